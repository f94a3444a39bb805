#pragma once

// What the layouts of a table have in common.

#include <anneal/tsp/detail/io/columns.hpp>
#include <anneal/tsp/read_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace anneal::tsp::detail {

using index_list = std::vector<std::size_t>;

/// For recognising a layout, before the decimal mark is known.
inline std::optional<double> any_number(std::string_view cell) {
  const auto value = anneal::detail::parse_number(cell, '.');
  return value ? value : anneal::detail::parse_number(cell, ',');
}

inline bool is_whole(std::string_view cell) {
  const auto value = anneal::detail::parse_plain(cell);
  return value && *value >= 0 && *value < 0x1p53 && *value == std::floor(*value);
}

/// Whether these rows are numbered in order, from 0 or 1.
inline bool begin_with_their_numbers(const table& rows, const index_list& data) {
  if (data.empty()) return false;
  double next = rows[data[0]][0] == "0" ? 0 : 1;
  return std::ranges::all_of(data, [&](std::size_t i) { return any_number(rows[i][0]) == next++; });
}

inline bool is_total_word(std::string_view cell) {
  return std::ranges::any_of(words_of(cell), [](const std::string& word) {
    return is_among(" TOTAL TOTALS TOTALE SUM SUMME SUMA GESAMT ALL MEAN AVERAGE COUNT ", word);
  });
}

/// Whether the last of `data` only sums up the others: it is called so, or has no name where they
/// have one, and each of its numbers is the sum, the mean or the count of its column.
inline bool ends_in_total(const table& rows, const index_list& data) {
  if (data.size() < 3) return false;
  const auto last = rows[data.back()];
  if (std::ranges::none_of(last, is_total_word) && !(last[0].empty() && !rows[data[0]][0].empty()))
    return false;
  const auto count = static_cast<double>(data.size() - 1);
  for (std::size_t column = 0; column < last.size(); ++column) {
    const auto given = any_number(last[column]);
    if (!given) continue;
    double sum = 0;
    for (std::size_t k = 0; k + 1 < data.size(); ++k)
      sum += any_number(rows.cell(data[k], column)).value_or(0);
    const auto is_near = [&](double value) {
      return std::abs(*given - value) <= 1e-3 * std::abs(value);
    };
    if (!is_near(sum) && !is_near(sum / count) && *given != count) return false;
  }
  return true;
}

/// Such as "m" or "[km]", or nothing. A mistyped number must not pass for one.
inline bool is_unit(std::string_view cell) {
  constexpr std::string_view known =
      " UNIT UNITS TEXT STRING STR INT INTEGER FLOAT DOUBLE NUMBER IN M KM CM MM MI FT PX S H MIN "
      "MINUTES "
      "SECONDS HOURS METRES METERS METRE METER KILOMETRES KILOMETERS MILES FEET KG EUR USD N E "
      "NORTH EAST DD DECIMAL "
      "DEG DEGREE DEGREES RAD RADIANS \xc2\xb0 \xc2\xb0N \xc2\xb0\x45 ";
  if (cell.starts_with('[') || cell.starts_with('('))
    return !words_of(cell).empty() || cell.size() < 4;
  return std::ranges::none_of(cell, anneal::detail::is_digit) &&
         std::ranges::all_of(words_of(cell),
                             [&](const std::string& word) { return is_among(known, word); });
}

/// The decimal mark of the cells that `for_each_cell(visit)` offers.
char decimal_of(const table& rows, const read_options& how, auto for_each_cell) {
  if (how.decimal != decimal_mark::automatic) return static_cast<char>(how.decimal);
  anneal::detail::decimal_detector marks;
  for_each_cell([&](std::string_view cell) { marks.consider(cell); });
  return marks.verdict(rows.source(), rows.delimiter() == ';');
}

}  // namespace anneal::tsp::detail
