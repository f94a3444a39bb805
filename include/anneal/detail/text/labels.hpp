#pragma once

// Headings, names and totals: the cells of a table that are not its data.

#include <anneal/detail/text/table.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace anneal::detail::inline parsing {

/// The words of a heading in capitals, such as CUSTOMER and LAT in "customerLat".
inline std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_letter = [&](char c) { return is_lower(c) || is_upper(c) || (c & 0x80) != 0; };
  for (char before = ' '; const char c : heading.substr(0, 100)) {
    if (is_letter(c) && (!is_letter(before) || (is_lower(before) && is_upper(c))))
      words.emplace_back();
    if (is_letter(c)) words.back() += upper({&c, 1});
    before = c;
  }
  return words;
}

/// Whether the cells that `cell_of` gives for these items count up from 0 or 1.
template <class Cell = std::identity>
bool count_up(const auto& items, Cell cell_of = {}) {
  double next = !items.empty() && any_number(cell_of(items[0])) == 0.0 ? 0 : 1;
  return std::ranges::all_of(items, [&](auto item) { return any_number(cell_of(item)) == next++; });
}

/// Such as "m" or "[km]", or nothing. A mistyped number must not pass for one.
inline bool is_unit(std::string_view cell) {
  constexpr std::string_view known =
      " UNIT UNITS TEXT STRING STR INT INTEGER FLOAT DOUBLE NUMBER IN M KM CM MM MI FT PX S H MIN "
      "MINUTES SECONDS HOURS METRES METERS METRE METER KILOMETRES KILOMETERS MILES FEET KG EUR USD "
      "N E NORTH EAST DD DECIMAL DEG DEGREE DEGREES RAD RADIANS \xc2\xb0 \xc2\xb0N \xc2\xb0\x45 ";
  if (cell.starts_with('[') || cell.starts_with('('))
    return !words_of(cell).empty() || cell.size() < 4;
  return std::ranges::none_of(cell, is_digit) &&
         std::ranges::all_of(words_of(cell),
                             [&](const std::string& word) { return is_among(known, word); });
}

inline bool is_total_word(std::string_view cell) {
  return std::ranges::any_of(words_of(cell), [](const std::string& word) {
    return is_among(" TOTAL TOTALS TOTALE SUM SUMME SUMA GESAMT ALL MEAN AVERAGE COUNT ", word);
  });
}

/// Whether the last of `data` only sums up the others: it is called so, or has no name where they
/// have one, and each of its numbers is the sum, the mean or the count of its column.
inline bool ends_in_total(const table& rows, std::span<const std::size_t> data) {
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
    const auto is_near = [&](double x) { return std::abs(*given - x) <= 1e-3 * std::abs(x); };
    if (!is_near(sum) && !is_near(sum / count) && *given != count) return false;
  }
  return true;
}

/// What a row's name shares with its column's. R makes "New.York" of "New York", and "X1" of "1".
inline std::string label_key(std::string_view label) {
  std::string key = upper(label);
  std::erase_if(key, [](char c) { return c == '.' || c == ' ' || c == '-' || c == '_'; });
  return key.size() > 1 && key[0] == 'X' && is_digit(key[1]) ? key.substr(1) : key;
}

/// For a description: two names so alike that one may be a slip, if there are such.
inline std::string note_on_twins(const std::vector<std::string>& names) {
  std::map<std::string, std::string_view> seen;
  for (const std::string& name : names) {
    if (const auto [twin, is_new] = seen.try_emplace(label_key(name), name); !is_new)
      return ", keeping " + in_quotes(twin->second) + " and " + in_quotes(name) + " apart";
  }
  return "";
}

struct label_matches {
  index_list columns;                         ///< For each name that has one, in the names' order.
  std::optional<std::string_view> ambiguous;  ///< A name that took the first of several.
};

/// Gives each name its own heading. Exact spellings go first, as "1-11" and "11-1" share a key.
inline label_matches match_labels(table::row names, table::row headings) {
  label_matches matches;
  std::vector<std::optional<std::size_t>> column_of(names.size());
  std::vector<bool> is_taken(headings.size());
  const auto match_by = [&](auto key_of) {
    std::multimap<std::string, std::size_t> untaken;
    for (std::size_t k = 0; k < headings.size(); ++k) {
      if (!is_taken[k]) untaken.emplace(key_of(headings[k]), k);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string key{key_of(names[i])};
      const auto found = untaken.lower_bound(key);
      if (column_of[i] || found == untaken.end() || found->first != key) continue;
      column_of[i] = found->second;
      is_taken[found->second] = true;
      untaken.erase(found);
      if (untaken.contains(key)) matches.ambiguous = names[i];
    }
  };
  match_by(std::identity{});
  match_by(label_key);
  for (const auto& column : column_of) {
    if (column) matches.columns.push_back(*column);
  }
  return matches;
}

}  // namespace anneal::detail::inline parsing
