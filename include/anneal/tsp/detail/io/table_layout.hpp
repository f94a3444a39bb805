#pragma once

#include <anneal/tsp/detail/io/rows.hpp>
#include <anneal/tsp/read_options.hpp>

#include <algorithm>
#include <map>
#include <optional>

namespace anneal::tsp::detail {

/// Finds the header and the data of a table that has a row for each point or pair.
class table_layout {
 public:
  std::optional<std::size_t> header;
  std::optional<std::size_t> units;
  bool has_total = false;
  index_list data;        ///< The rows that are cities.
  std::size_t width = 0;  ///< Of most of them.

  explicit table_layout(const table& rows) : rows_{rows} {
    width = usual_width();
    std::size_t first = 0;
    for (; first < rows.size() && !begins_data(first); ++first) {
      if (header && is_known() && !overrules_comment(first)) {
        if (!is_comment(first) && !gives_units(first)) break;
        if (!is_comment(first)) units = first;
      } else if (header && rows[first].size() == rows[*header].size() &&
                 std::ranges::all_of(rows[first], is_unit)) {
        units = first;
      } else if (rows[first].size() > 1) {
        take_header(first);
      }
    }
    if (header && !is_known() && (rows[*header].size() + 1 < width || rows[*header].size() > width))
      header.reset();
    for (std::size_t i = first; i < rows.size(); ++i) {
      const bool end_mark =
          i + 1 == rows.size() && rows[i].size() == 1 && anneal::detail::upper(rows[i][0]) == "EOF";
      if (!is_comment(i) && !end_mark) data.push_back(i);
    }
    if (data.size() > 1 && rows[data[0]].size() == 1 && !is_known()) take_count();
    if (data.size() > 3 && width == 3 && rows[data[0]].size() == 2 &&
        any_number(rows[data[0]][1]) == static_cast<double>(data.size() - 1))
      data.erase(data.begin());  // The numbers of cities and of pairs.
    if ((has_total = ends_in_total(rows, data))) data.pop_back();
    if (data.empty())
      rows.source().fail(
          {},
          "there are no cities: expected TSPLIB, or points, pairs or a matrix in plain "
          "numbers, with no units or letters");
    match_mark_to_ids();
  }

  /// Comments that look like cities, whose absence the user should hear of.
  [[nodiscard]] std::size_t commented_out() const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i)
      count += rows_.is_comment(i) && !has_spaced_mark(i) && is_like_data(i) ? 1U : 0U;
    return count;
  }

  /// What the header says the columns are.
  [[nodiscard]] const columns& named() const { return named_; }

  [[nodiscard]] bool mostly(std::size_t column, auto holds) const {
    const std::size_t sample = (std::min)(data.size(), table::sample_size);
    std::size_t count = 0;
    for (std::size_t k = 0; k < sample; ++k) count += holds(rows_.cell(data[k], column)) ? 1U : 0U;
    return 2 * count >= sample;
  }

  void require_width(std::size_t i, const read_options& how) const {
    const std::size_t widest =
        header ? (std::max)(rows_[*header].size(), is_known() ? 0 : width) : width;
    if (rows_[i].size() <= widest || !how.columns.empty()) return;
    rows_.fail(i, "this row has " + std::to_string(rows_[i].size()) + " fields where " +
                      std::to_string(widest) +
                      " are expected; quote a field that holds the separator");
  }

 private:
  [[nodiscard]] bool is_known() const { return named_.complete() || named_.are_pairs(); }
  [[nodiscard]] bool gives_units(std::size_t i) const {
    if (!named_.complete()) return std::ranges::all_of(rows_[i], is_unit);
    const auto first = rows_.cell(i, named_.spherical() ? *named_.latitude : *named_.x);
    const auto second = rows_.cell(i, named_.spherical() ? *named_.longitude : *named_.y);
    return !first.empty() && !second.empty() && is_unit(first) && is_unit(second);
  }

  [[nodiscard]] std::size_t numbers_in(std::size_t i) const {
    return static_cast<std::size_t>(std::ranges::count_if(rows_[i], is_number));
  }

  [[nodiscard]] std::size_t usual_width() const {
    std::map<std::size_t, int, std::greater<>> counts;
    for (std::size_t i = 0, seen = 0; i < rows_.size() && seen < table::sample_size; ++i) {
      if (!rows_[i][0].starts_with('#') && numbers_in(i) > 0) ++counts[rows_[i].size()], ++seen;
    }
    return counts.empty() ? 0 : std::ranges::max_element(counts, {}, [](const auto& entry) {
                                  return entry.second;
                                })->first;
  }

  [[nodiscard]] bool is_comment(std::size_t i) const {
    return rows_.is_comment(i) ||
           (rows_[i][0].starts_with('#') && (!is_like_data(i) || rows_[i][0] == "#"));
  }

  [[nodiscard]] bool is_like_data(std::size_t i) const {
    return rows_[i].size() == width && numbers_in(i) >= 2;
  }

  /// A comment may describe the columns that a real header then names.
  [[nodiscard]] bool overrules_comment(std::size_t i) const {
    if (!header || !is_comment(*header) || is_comment(i)) return false;
    const columns named = columns::from_headings(rows_[i]);
    return named.complete() || named.are_pairs();
  }

  void take_header(std::size_t i) {
    const auto headings = rows_[i].subspan(has_spaced_mark(i) ? 1 : 0);
    const columns named = columns::from_headings(headings);
    // Prose may say "from" and "to", or "x and y". Degrees are never passed over.
    const bool fits =
        named.x && named.y ? (std::max)(*named.x, *named.y) < width : headings.size() == width;
    if (rows_.is_comment(i) && !fits && !named.latitude && !named.longitude) return;
    header = i;
    named_ = named;
  }

  [[nodiscard]] bool has_spaced_mark(std::size_t i) const {
    return rows_.is_comment(i) && rows_[i][0] == "#";
  }

  /// In "# x y" the mark heads a column, if there is one to spare that numbers the rows.
  void match_mark_to_ids() {
    if (header && has_spaced_mark(*header) && rows_[*header].size() == width &&
        begin_with_their_numbers(rows_, data))
      named_ = columns::from_headings(rows_[*header]);
  }

  /// A faulty first row must count as data, or its city would be dropped as a title.
  [[nodiscard]] bool begins_data(std::size_t i) const {
    if (is_comment(i)) return false;
    const std::size_t numbers = numbers_in(i);
    const bool mostly_numbers = numbers > 0 && (numbers == rows_[i].size() || 2 * numbers > width);
    const bool prose = rows_.delimiter() == ' ' && !is_number(rows_[i][0]) &&
                       is_number(rows_[rows_.size() - 1][0]) && numbers < 2;
    return mostly_numbers ||
           (numbers > 0 && !prose && (rows_[i].size() == width || rows_.delimiter() != ' '));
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
