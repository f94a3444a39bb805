#pragma once

#include <anneal/tsp/detail/io/chart_finder.hpp>
#include <anneal/tsp/detail/io/distance_table.hpp>
#include <anneal/tsp/detail/io/label_matching.hpp>
#include <anneal/tsp/detail/io/matrix_layout.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Tries each way that a matrix is written against a table. A diagonal of zeros confirms a guess.
class matrix_finder {
 public:
  matrix_finder(const table& rows, const read_options& how) : rows_{rows}, how_{how} {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!is_comment(i) && !(rows[i].size() == 1 && upper(rows[i][0]) == "EOF"))
        kept_.push_back(i);
    }
  }

  std::optional<matrix_layout> find() {
    std::size_t first = 0;
    while (first < kept_.size() && !holds_distances(kept_[first])) ++first;
    if (first == kept_.size()) return std::nullopt;
    if (is_total_word(rows_[kept_.back()][0]) &&
        (ends_in_total(rows_, from(first)) || ends_in_total(rows_, from(first + 1))))
      kept_.pop_back();
    const bool insists = how_.format == file_format::matrix;
    if (!insists && is_headed_otherwise(first)) {
      if (is_plainly_a_matrix(guess(first, 0)))
        rows_.fail(kept_[first],
                   "these rows are a square with zeros on its diagonal, but the headings are not "
                   "those of a matrix; say which with --format matrix or with --columns");
      return std::nullopt;
    }
    for (const std::size_t header : {first - 1, first}) {
      if (header >= kept_.size() || how_.labels == false) continue;
      if (auto chart = find_chart(rows_, kept_[header], from(header + 1))) return chart;
    }
    // Under numbered labels, the first row of numbers is as long as the table.
    const bool is_square =
        rows_[kept_[first]].size() == kept_.size() - first && first + 1 < kept_.size();
    if (how_.labels == true) return confirmed(guess(is_square ? first + 1 : first, 1));
    if (is_square && how_.labels != false && has_empty_corner(first))
      return confirmed(guess(first + 1, 1));
    for (const bool needs_zeros : {true, false}) {
      if (auto layout = find_near(first, needs_zeros)) return confirmed(*std::move(layout));
    }
    if (insists) return guess(first, is_entry(rows_[kept_.back()][0]) ? 0 : 1);
    return std::nullopt;
  }

 private:
  using shape = matrix_layout::shape;

  static bool is_entry(std::string_view cell) {
    return cell.empty() || is_number(cell) || is_no_road_word(cell);
  }

  /// Without a space after it, the mark may begin a label, if the rows have labels.
  [[nodiscard]] bool is_comment(std::size_t i) const {
    const auto cells = rows_[i];
    if (!cells[0].starts_with('#') || cells[0] == "#" || is_no_road_word(cells[0]))
      return rows_.is_comment(i);
    const auto last = rows_[rows_.size() - 1];
    return rows_.is_comment(i) || cells.size() < 2 || !is_number(cells.back()) ||
           (is_entry(last[0]) && cells.size() < last.size());
  }

  [[nodiscard]] bool holds_distances(std::size_t i) const {
    const auto cells = rows_[i];
    const auto rest = cells.subspan(1);
    const bool is_prose = rows_.delimiter() == ' ' && cells.size() == 2 && cells[0].ends_with(':');
    return !is_prose && std::ranges::any_of(cells, is_number) &&
           2 * std::ranges::count_if(rest, is_entry) >=
               std::ssize(rest) + (rest.size() > 1 ? 1 : 0);
  }

  /// The row above the first numbers may begin a lower triangle, and those may be headings.
  [[nodiscard]] std::optional<matrix_layout> find_near(std::size_t first, bool needs_zeros) const {
    for (const std::size_t top : {first - 1, first, first + 1}) {
      if (top >= kept_.size() || (top < first && rows_[kept_[top]].size() > 2)) continue;
      for (std::size_t labels = 0; labels <= (how_.labels == false ? 0U : 1U); ++labels) {
        auto layout = guess(top, labels);
        if (top > first && !(needs_zeros && is_heading_or_count(layout))) continue;
        if (fits(layout, needs_zeros)) return layout;
      }
    }
    return std::nullopt;
  }

  /// Over numbered labels, rather than as the first cell of a blank diagonal.
  [[nodiscard]] bool has_empty_corner(std::size_t top) const {
    const auto headings = rows_[kept_[top]];
    return headings[0].empty() && headings.back() == rows_[kept_.back()][0] &&
           are_counted(guess(top + 1, 1));
  }

  /// As points or pairs are. But cities may be called X and Y, or Start and End.
  [[nodiscard]] bool is_headed_otherwise(std::size_t first) const {
    const std::string last_key = label_key(rows_[kept_.back()][0]);
    return std::ranges::any_of(std::span{kept_}.first(first), [&](std::size_t i) {
      if (rows_[i].size() + 2 < kept_.size() - first)
        return false;  // It is too short to head a matrix.
      const columns named = columns::from_headings(rows_[i]);
      return (named.complete() || named.are_pairs()) &&
             (last_key.empty() || std::ranges::count(rows_[i], last_key, label_key) == 0);
    });
  }

  [[nodiscard]] index_list from(std::size_t top) const {
    return {kept_.begin() + static_cast<std::ptrdiff_t>(top), kept_.end()};
  }

  [[nodiscard]] matrix_layout guess(std::size_t top, std::size_t labels) const {
    matrix_layout layout{&rows_, from(top), labels};
    if (top > 0) layout.header = kept_[top - 1];
    match_columns(layout);
    return layout;
  }

  /// Puts the columns in the rows' order, if every row has its name in the header.
  label_matches match_columns(matrix_layout& layout) const {
    const auto headings = layout.headings();
    if (layout.labels == 0 || headings.empty()) return {};
    std::vector<std::string_view> names;
    names.reserve(layout.body.size());
    for (const std::size_t i : layout.body) names.push_back(rows_[i][0]);
    label_matches found = match_labels(names, headings);
    if (found.columns.size() == layout.size() && !std::ranges::is_sorted(found.columns))
      layout.column_of = found.columns;
    return found;
  }

  /// Whether the row of numbers above the body is no row of data.
  [[nodiscard]] bool is_heading_or_count(const matrix_layout& layout) const {
    const auto above = rows_[*layout.header];
    if (above.size() == 1) return any_number(above[0]) == static_cast<double>(layout.size());
    const auto headings = layout.headings();
    const bool has_corner = above.size() > headings.size();
    if (headings.empty() || (has_corner && layout.labels == 0)) return false;
    return std::ranges::all_of(headings, is_whole) &&
           (layout.size() > 2 || (has_corner && !is_number(above[0])));
  }

  bool fits(matrix_layout& layout, bool needs_zeros) const {
    const std::size_t count = layout.body.size();
    const auto widths_are = [&](auto wanted) {
      for (std::size_t k = 0; k < count; ++k) {
        if (!wanted(k, rows_[layout.body[k]].size() - layout.labels)) return false;
      }
      return true;
    };
    const auto has_name = [&](std::size_t i) { return !is_entry(rows_[i][0]); };
    const bool are_named = has_name(layout.body.back()) && has_name(layout.body[0]);
    if (layout.labels == 0
            ? are_named
            : !are_named && (!needs_zeros || (count < 3 && layout.headings().empty())))
      return false;
    if (layout.labels == 1 && !are_named && layout.headings().empty() && !are_counted(layout))
      return false;
    const bool has_totals =
        layout.header && is_total_word(rows_[*layout.header].back()) && !layout.headings().empty();
    const std::size_t widest = count + (has_totals ? 1 : 0);
    if (count == 1 && layout.labels == 1 && match_columns(layout).columns.empty()) return false;
    const bool is_full = widths_are([&](std::size_t k, std::size_t width) {
      return (width >= count && width <= widest) || (k + 1 == count && width == k && k > 0);
    });
    if (is_full && (needs_zeros ? has_zero_diagonal(layout) : count > 3)) return true;
    if (count < 3) return false;
    if (!needs_zeros) {
      // Neither of these has a diagonal.
      if (layout.labels == 0 &&
          widths_are([](std::size_t k, std::size_t width) { return width == k + 1; }))
        return layout.form = shape::below, true;
      if (layout.labels == 0 &&
          widths_are([&](std::size_t k, std::size_t width) { return width == count - k; }))
        return layout.form = shape::above, true;
      return false;
    }
    // Blanks at the end of a row leave no trace, and three or four points must not pass for that.
    const bool is_ragged = !widths_are([&](std::size_t, std::size_t width) {
      return width + layout.labels == rows_[layout.body[0]].size();
    });
    const bool reaches_end =
        !widths_are([&](std::size_t, std::size_t width) { return width + 1 < count; });
    if (is_ragged && reaches_end &&
        widths_are([&](std::size_t, std::size_t width) { return width <= widest; }) &&
        has_zero_diagonal(layout))
      return true;
    layout.form = shape::upper;
    return widths_are([&](std::size_t k, std::size_t width) { return width == count - k; }) &&
           has_zero_diagonal(layout);
  }

  [[nodiscard]] bool are_counted(const matrix_layout& layout) const {
    return begin_with_their_numbers(rows_, layout.body);
  }

  static bool has_zero_diagonal(const matrix_layout& layout) {
    for (std::size_t i = 0; i < layout.size(); ++i) {
      const auto cell = layout.cell(i, i);
      if (!cell.empty() && !is_no_road_word(cell) && any_number(cell) != 0.0) return false;
    }
    return true;
  }

  /// Three points may have their zeros there by chance.
  static bool is_plainly_a_matrix(const matrix_layout& layout) {
    for (std::size_t i = 0; i < layout.size(); ++i) {
      if ((*layout.rows)[layout.body[i]].size() != layout.size() ||
          any_number(layout.cell(i, i)) != 0.0)
        return false;
    }
    return layout.size() > 3;
  }

  static bool has_zeros_astray(const matrix_layout& layout) {
    return layout.form == shape::square && !has_zero_diagonal(layout) &&
           std::ranges::all_of(layout.body, [&](std::size_t i) {
             return std::ranges::count_if((*layout.rows)[i],
                                          [](auto cell) { return any_number(cell) == 0.0; }) == 1;
           });
  }

  /// Settles what is still in doubt about a layout that fits.
  [[nodiscard]] matrix_layout confirmed(matrix_layout layout) const {
    const label_matches found = match_columns(layout);
    const std::size_t matches = found.columns.size();
    if (layout.labels == 1 && !layout.headings().empty() && matches < layout.size() &&
        (matches > 0 || !has_zero_diagonal(layout)) &&
        !(std::ranges::all_of(layout.headings(), is_whole) && has_zero_diagonal(layout)))
      rows_.fail(layout.body[0], "the rows and the columns of the matrix are labelled differently");
    if (found.ambiguous && !has_zero_diagonal(layout) &&
        (!layout.column_of.empty() || has_zeros_astray(layout)))
      rows_.fail(layout.body[0],
                 "the columns are in another order than the rows, and several are called " +
                     in_quotes(*found.ambiguous) + "; give each city a name of its own");
    if (layout.labels == 0 && !layout.headings().empty() && has_zeros_astray(layout))
      rows_.fail(layout.body[0],
                 "the zeros are off the diagonal, so the rows are in another order than the "
                 "columns; begin each row with its name");
    if (layout.size() == 2 && matches < 2 && how_.format != file_format::matrix)
      rows_.fail(layout.body[0],
                 "this could be two points or a matrix; say which with --format points or --format "
                 "matrix");
    const bool may_be_labelled = !how_.labels && layout.labels == 0 &&
                                 layout.form == shape::square && layout.headings().empty();
    if (!may_be_labelled || !begins_with_labels(layout)) return layout;
    return guess(kept_.size() - layout.size() + 1, 1);
  }

  /// With 0 in the corner, numbered labels look like the distances from one more city. They are
  /// that if the rest keeps the triangle inequality with them.
  [[nodiscard]] bool begins_with_labels(const matrix_layout& layout) const {
    const auto value = [&](std::size_t a, std::size_t b) {
      return any_number(layout.cell(a, b)).value_or(-1);
    };
    bool is_a_count = value(0, 1) <= 1;
    for (std::size_t k = 1; k < layout.size(); ++k) {
      if (!is_whole(layout.cell(0, k)) || value(0, k) != value(k, 0) ||
          (k > 1 && value(0, k) <= value(0, k - 1)))
        return false;
      is_a_count = is_a_count && (k == 1 || value(0, k) == value(0, k - 1) + 1);
    }
    std::size_t broken = 0;
    for (std::size_t a = 1; a < layout.size(); ++a) {
      for (std::size_t b = 1; b < a; ++b)
        broken += value(a, b) > value(0, a) + value(0, b) || value(a, b) < value(0, a) - value(0, b)
                      ? 1U
                      : 0U;
    }
    const std::size_t pairs = (layout.size() - 1) * (layout.size() - 2) / 2;
    if (layout.size() < 4 || broken == 0 ||
        (!is_a_count && (layout.size() < 6 || 2 * broken < pairs)))
      return false;
    if (is_a_count && layout.size() > 4) return true;
    rows_.fail(layout.body[0],
               "the first row and column may be labels or distances; say which with --labels first "
               "or --labels none");
  }

  const table& rows_;
  const read_options& how_;
  index_list kept_;  // All but comments.
};

}  // namespace anneal::tsp::detail
