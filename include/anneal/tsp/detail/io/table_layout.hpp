#pragma once

#include <anneal/tsp/detail/io/columns.hpp>
#include <anneal/tsp/read_options.hpp>

#include <algorithm>
#include <map>
#include <optional>

namespace anneal::tsp::detail {

/// Finds where a table's data begins, and whether it holds points or a matrix.
class table_layout {
 public:
  std::optional<std::size_t> header;
  std::vector<std::size_t> data;  ///< The rows that are cities.
  std::size_t width = 0;          ///< Of most of them.

  explicit table_layout(const table& rows) : rows_{rows} {
    width = usual_width();
    std::size_t first = 0;
    for (; first < rows.size() && !begins_data(first); ++first) {
      if (header && named_.complete()) {
        if (!is_comment(first)) break;
      } else if (rows[first].size() > 1) {
        header = first;
        const bool commented = rows.delimiter() == ' ' && rows[first][0] == "#";
        named_ = columns::from_headings(rows[first].subspan(commented ? 1 : 0));
      }
    }
    if (header && !named_.complete() &&
        (rows[*header].size() + 1 < width || rows[*header].size() > width))
      header.reset();
    for (std::size_t i = first; i < rows.size(); ++i) {
      const bool end_mark =
          i + 1 == rows.size() && rows[i].size() == 1 && anneal::detail::upper(rows[i][0]) == "EOF";
      if (!is_comment(i) && !end_mark) data.push_back(i);
    }
    if (data.size() > 1 && rows[data[0]].size() == 1 && !named_.complete()) take_count();
    if (data.empty())
      rows.source().fail(
          {}, "there are no cities: expected TSPLIB, rows of coordinates, or a square matrix");
  }

  /// What the header says the columns are.
  [[nodiscard]] const columns& named() const { return named_; }

  /// 1 if each row of a matrix begins with its label, else 0.
  [[nodiscard]] std::size_t label_width() const {
    const bool corner = header && rows_[*header][0].empty();
    const auto is_label = [&](std::size_t i) {
      return !is_number(rows_[i][0]) && !is_diagonal_mark(rows_[i][0]);
    };
    return corner || is_label(data.back()) ? 1 : 0;
  }

  [[nodiscard]] bool is_matrix() const {
    if (named_.complete()) return false;
    const std::size_t labels = label_width();
    const std::size_t size = data.size();
    if (width != size + labels) return false;
    if (size > 3) return true;
    for (std::size_t i = 0; i < size; ++i) {
      const auto cell = rows_.cell(data[i], labels + i);
      if (!is_diagonal_mark(cell) && anneal::detail::parse_number(cell, '.') != 0.0) return false;
    }
    const bool labelled_alike =
        header && labels == 1 && rows_[*header].back() == rows_[data.back()][0];
    if (size == 2 && !labelled_alike) {
      rows_.fail(data[0],
                 "this could be two points or a matrix; say which with --format points or --format "
                 "matrix");
    }
    return true;
  }

  static bool is_diagonal_mark(std::string_view cell) { return cell.empty() || cell == "-"; }

 private:
  [[nodiscard]] std::size_t numbers_in(std::size_t i) const {
    return static_cast<std::size_t>(std::ranges::count_if(rows_[i], is_number));
  }

  [[nodiscard]] std::size_t usual_width() const {
    std::map<std::size_t, int, std::greater<>> counts;
    for (std::size_t i = 0; i < (std::min)(rows_.size(), std::size_t{200}); ++i) {
      if (numbers_in(i) > 0 && !rows_[i][0].starts_with('#')) ++counts[rows_[i].size()];
    }
    return counts.empty() ? 0 : std::ranges::max_element(counts, {}, [](const auto& entry) {
                                  return entry.second;
                                })->first;
  }

  [[nodiscard]] bool is_comment(std::size_t i) const {
    return rows_[i][0].starts_with('#') &&
           (rows_[i].size() != width || numbers_in(i) < 2 || rows_[i][0] == "#");
  }

  /// A faulty first row must count as data, or its city would be dropped as a title.
  [[nodiscard]] bool begins_data(std::size_t i) const {
    if (is_comment(i) || is_numbered_header(i)) return false;
    const std::size_t numbers = numbers_in(i);
    const bool mostly_numbers = numbers > 0 && (numbers == rows_[i].size() || 2 * numbers > width);
    const bool prose = rows_.delimiter() == ' ' && !is_number(rows_[i][0]) &&
                       is_number(rows_[rows_.size() - 1][0]) && numbers < 2;
    return mostly_numbers ||
           (numbers > 0 && !prose && (rows_[i].size() == width || rows_.delimiter() != ' '));
  }

  /// The top row of a matrix whose labels are numbers: an empty corner, then the rows' own labels.
  [[nodiscard]] bool is_numbered_header(std::size_t i) const {
    if (is_number(rows_[i][0]) || rows_[i].size() != rows_.size() - i || rows_[i].size() < 2)
      return false;
    for (std::size_t k = 1; k < rows_[i].size(); ++k) {
      if (rows_[i][k] != rows_[i + k][0]) return false;
    }
    return true;
  }

  /// A lone number above the data is the number of cities.
  void take_count() {
    const auto claimed = anneal::detail::parse_number(rows_[data[0]][0], '.');
    if (claimed != static_cast<double>(data.size() - 1)) {
      rows_.fail(data[0], "this row is neither a city nor the number of cities, which is " +
                              std::to_string(data.size() - 1));
    }
    data.erase(data.begin());
    width = (std::max)(width, rows_[data[0]].size());
  }

  const table& rows_;
  columns named_;
};

}  // namespace anneal::tsp::detail
