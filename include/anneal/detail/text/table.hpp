#pragma once

#include <anneal/detail/text/document.hpp>
#include <anneal/detail/text/numbers.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace anneal::detail {

/// A document as rows of cells. Blank rows are left out, and so are the empty cells and the comment
/// that end a row.
class table {
 public:
  using row = std::span<const std::string_view>;

  /// So many rows of data are enough to tell a layout by.
  static constexpr std::size_t sample_size = 200;

  explicit table(const document& source)
      : source_{source}, delimiter_{likeliest_delimiter(source.text())} {
    for (auto rest = source.text(); !rest.empty();) {
      std::string_view line = first_line(rest);
      const bool is_comment = is_comment_line(trim(line), delimiter_);
      if (is_comment) {
        rest.remove_prefix(line.size());  // A stray quotation mark must not reach the next line.
        split_row(line, delimiter_, cells_);
      } else if (!take_row(rest, delimiter_, cells_)) {
        source.fail(cells_.back(), "a quotation mark is never closed");
      }
      while (cells_.size() > starts_.back() && cells_.back().empty()) cells_.pop_back();
      if (cells_.size() == starts_.back()) continue;
      starts_.push_back(cells_.size());
      comments_.push_back(is_comment);
    }
    drop_margin();
  }

  [[nodiscard]] const document& source() const { return source_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  row operator[](std::size_t i) const {
    return row{cells_}.subspan(starts_[i] + margin_, starts_[i + 1] - starts_[i] - margin_);
  }

  /// Whether the row begins with "# ". It has cells all the same, since it may be the header.
  [[nodiscard]] bool is_comment(std::size_t i) const { return comments_[i]; }

  /// Beyond the end of its row a cell is empty, but still tells which line it is on.
  [[nodiscard]] std::string_view cell(std::size_t i, std::size_t column) const {
    return column < (*this)[i].size() ? (*this)[i][column] : (*this)[i][0].substr(0, 0);
  }

  [[nodiscard]] std::string text(std::size_t i, std::size_t column) const {
    return unquoted(cell(i, column));
  }

  static std::string unquoted(std::string_view cell) {
    std::string plain{cell};
    replace_all(plain, "\"\"", "\"");
    return plain;
  }

  [[noreturn]] void fail(std::size_t i, const std::string& cause) const {
    source_.fail((*this)[i][0], cause);
  }

 private:
  static std::string_view first_line(std::string_view text) {
    return text.substr(0, text.find('\n'));
  }

  /// But in "# | x | y" the mark is a heading, and in "#7" or "#N/A" part of a cell.
  static bool is_comment_line(std::string_view line, char delimiter) {
    if (delimiter != ' ') line = trim(line.substr(0, line.find(delimiter)));
    return line == "#" ? delimiter == ' ' : line.starts_with("# ") || line.starts_with("#\t");
  }

  /// Columns to the left that are empty in every row, as a spreadsheet leaves them.
  void drop_margin() {
    std::size_t empty = size() > 0 ? SIZE_MAX : 0;
    for (std::size_t i = 0; i < size() && empty > 0; ++i) {
      const row cells = (*this)[i];
      empty = (std::min)(
          empty, static_cast<std::size_t>(
                     std::ranges::find_if_not(cells, &std::string_view::empty) - cells.begin()));
    }
    // In an upper triangle the first is the blank diagonal, and the last row begins later.
    const bool is_triangle =
        empty > 0 && (*this)[size() - 1][empty].empty() && (*this)[0].size() == size() + empty;
    margin_ = is_triangle ? empty - 1 : empty;
  }

  /// Takes one row off `rest`. A space as the delimiter stands for any run of blanks.
  static bool split_row(std::string_view& rest, char delimiter,
                        std::vector<std::string_view>& cells) {
    const auto ends_cell = [&](char c) {
      return c == '\n' || (delimiter == ' ' ? is_blank(c) : c == delimiter);
    };
    for (char ended = 0; ended != '\n' && !rest.empty();) {
      while (!rest.empty() && (rest.front() == ' ' || (rest.front() == '\t' && delimiter != '\t')))
        rest.remove_prefix(1);
      std::size_t size = 0;
      const bool quoted = rest.starts_with('"');
      if (quoted) {
        for (size = rest.find('"', 1); size < rest.size() - 1 && rest[size + 1] == '"';)
          size = rest.find('"', size + 2);
        cells.push_back(trim(rest.substr(1, size - 1)));
        if (size == std::string_view::npos) return false;
      }
      while (size < rest.size() && !ends_cell(rest[size])) ++size;
      if (!quoted) cells.push_back(trim(rest.substr(0, size)));
      ended = size < rest.size() ? rest[size] : '\n';
      rest.remove_prefix((std::min)(size + 1, rest.size()));
    }
    return true;
  }

  /// The line up to a comment that follows its last number, as in "0,5 # depot". The mark is part
  /// of a name in "0,5,Shop # 2", "0,5,# 2" and "45 # 2,0,5".
  static std::string_view without_remark(std::string_view line, char delimiter) {
    const std::size_t mark = line.find('#');
    if (mark == std::string_view::npos || mark == 0 || !is_blank(line[mark - 1])) return line;
    const auto cells_of = [&](std::string_view part) {
      std::vector<std::string_view> cells;
      if (!split_row(part, delimiter, cells)) cells.clear();
      return cells;
    };
    const std::string_view data = line.substr(0, mark);
    const std::string_view remark = line.substr(mark);
    const auto before = cells_of(trim(data));
    if (before.empty() || !is_number(before.back())) return line;
    const bool begins_cell =
        data.find(delimiter, data.find_last_not_of(" \t")) != std::string_view::npos;
    const bool is_remark = delimiter == ' '
                               ? is_comment_line(remark, delimiter)
                               : !begins_cell && std::ranges::none_of(cells_of(remark), is_number);
    return is_remark ? data : line;
  }

  /// As `split_row`, but without a comment that ends the row.
  static bool take_row(std::string_view& rest, char delimiter,
                       std::vector<std::string_view>& cells) {
    const std::string_view line = first_line(rest);
    std::string_view data = without_remark(line, delimiter);
    if (data.size() == line.size()) return split_row(rest, delimiter, cells);
    rest.remove_prefix(line.size());
    return split_row(data, delimiter, cells);
  }

  /// How many of the first rows it gives numbers: two or more count double.
  static int score_of(char delimiter, std::string_view text, bool heeds_hashed) {
    int score = 0;
    std::vector<std::string_view> cells;
    for (std::size_t rows = 0; rows < sample_size && !text.empty();) {
      const std::string_view line = first_line(text);
      if (!heeds_hashed && trim(line).starts_with('#')) {
        text.remove_prefix(line.size());
        continue;
      }
      cells.clear();
      if (!take_row(text, delimiter, cells)) break;
      // Blanks must not win by the numbers in a comment, as in "0,0,5 # 1 of 3".
      if (delimiter == ' ' && !heeds_hashed)
        cells.erase(std::ranges::find(cells, std::string_view{"#"}), cells.end());
      const auto numbers = std::ranges::count_if(cells, is_number);
      score += numbers >= 2 ? 2 : numbers == 1 && cells.size() > 1 ? 1 : 0;
      if (std::ranges::any_of(line, is_digit)) ++rows;
    }
    return score;
  }

  /// Lines that begin with '#' have a say only if no others do, as when each id is like "#7".
  static char likeliest_delimiter(std::string_view text) {
    char best = ' ';
    int most = 0;
    for (const bool heeds_hashed : {false, true}) {
      for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
        const int score = score_of(delimiter, text, heeds_hashed);
        if (score > most) most = score, best = delimiter;
      }
      if (most > 0) break;
    }
    return best;
  }

  const document& source_;
  char delimiter_;
  std::vector<std::string_view> cells_;
  std::vector<std::size_t> starts_{0};
  std::vector<bool> comments_;
  std::size_t margin_ = 0;
};

}  // namespace anneal::detail
