#pragma once

#include <anneal/detail/text/row_reader.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace anneal::detail::inline parsing {

using index_list = std::vector<std::size_t>;

/// A document as rows of cells, without blank rows.
class table {
 public:
  using row = std::span<const std::string_view>;

  /// Of a list, which is far longer than it is wide, `samples_lists` holds only the first rows.
  explicit table(const document& source, bool samples_lists = false)
      : source_{source}, reader_{source} {
    const std::size_t enough = samples_lists ? sample_size : source.text().size();
    while (!reader_.rest().empty()) {
      // DIMACS's comments look like rows with a name.
      if (data_.size() >= enough + 2 * widest_ && (*this)[data_.back()][0] != "c") break;
      const bool is_comment = reader_.take(cells_);
      const std::size_t width = cells_.size() - starts_.back();
      if (width == 0) continue;
      if (!is_comment) data_.push_back(size()), widest_ = (std::max)(widest_, width);
      starts_.push_back(cells_.size());
      // Room for as many cells as the first rows promise saves growing.
      if (size() == sample_size && widest_ > (samples_lists ? sample_size : 0))
        cells_.reserve(cells_.size() * (2 + reader_.rest().size() /
                                                (source.text().size() - reader_.rest().size())));
    }
    if (!data_.empty() && is_end_mark((*this)[data_.back()])) data_.pop_back();
    drop_margin();
  }

  [[nodiscard]] const document& source() const { return source_; }
  [[nodiscard]] char delimiter() const { return reader_.delimiter(); }
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t widest() const { return widest_ - margin_; }
  [[nodiscard]] std::size_t margin() const { return margin_; }
  row operator[](std::size_t i) const {
    const row cells = row{cells_}.subspan(starts_[i], starts_[i + 1] - starts_[i]);
    return cells.subspan(margin_ < cells.size() && cells[0].empty() ? margin_ : 0);
  }

  /// The rows that are not comments.
  [[nodiscard]] const index_list& data() const { return data_; }
  [[nodiscard]] bool is_comment(std::size_t i) const {
    return !std::ranges::binary_search(data_, i);
  }

  /// Beyond the end of its row a cell is empty, but still tells which line it is on.
  [[nodiscard]] std::string_view cell(std::size_t i, std::size_t column) const {
    return cell_of((*this)[i], column);
  }
  static std::string_view cell_of(row cells, std::size_t column) {
    return column < cells.size() ? cells[column] : cells[0].substr(0, 0);
  }

  static std::string unquoted(std::string_view cell) {
    std::string plain{cell};
    replace_all(plain, "\"\"", "\"");
    return plain;
  }

  static bool is_end_mark(row cells) { return cells.size() == 1 && upper(cells[0]) == "EOF"; }

  /// Reads on from the line that row `i` begins on, to the document's end.
  [[nodiscard]] row_reader reader_at(std::size_t i) const {
    const std::string_view text = source_.text();
    const auto at = static_cast<std::size_t>(cells_[starts_[i]].data() - text.data());
    row_reader reader = reader_;
    reader.resume_at(text.substr(at == 0 ? 0 : text.rfind('\n', at - 1) + 1));
    return reader;
  }

  /// The decimal mark of the cells that `for_each_cell(visit)` offers.
  [[nodiscard]] char decimal_of(auto for_each_cell) const {
    decimal_detector marks;
    const char needed = delimiter() == ',' ? '"' : ',';  // Or no cell can hold a comma.
    if (delimiter() == ';' || source_.text().find(needed) != std::string_view::npos)
      for_each_cell([&](std::string_view cell) { marks.consider(cell); });
    return marks.verdict(source_, delimiter() == ';');
  }

  [[noreturn]] void fail(std::size_t i, const std::string& cause) const {
    source_.fail((*this)[i][0], cause);
  }

 private:
  /// Columns to the left that are empty in every row, as a spreadsheet leaves them.
  void drop_margin() {
    std::size_t empty = data_.empty() ? 0 : SIZE_MAX;
    for (std::size_t k = 0; k < data_.size() && empty > 0; ++k) {
      const row cells = (*this)[data_[k]];
      const auto first = std::ranges::find_if_not(cells, &std::string_view::empty);
      empty = (std::min)(empty, static_cast<std::size_t>(first - cells.begin()));
    }
    if (empty == 0) return;
    // In an upper triangle, whose last row begins later, one of them may be the blank diagonal's.
    const bool is_triangle = cell(data_.back(), empty).empty() &&
                             any_number(cell(data_[0], empty)).value_or(0) != 0 &&
                             data_.size() + empty - widest_ <= 1;
    margin_ = is_triangle ? empty - 1 : empty;
  }

  const document& source_;
  row_reader reader_;
  cell_list cells_;
  index_list starts_{0};
  index_list data_;
  std::size_t widest_ = 0;
  std::size_t margin_ = 0;
};

}  // namespace anneal::detail::inline parsing
