#pragma once

#include <anneal/tsp/detail/io/rows.hpp>

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace anneal::tsp::detail {

/// What a row's name shares with its column's. R makes "New.York" of "New York", and "X1" of "1".
inline std::string label_key(std::string_view label) {
  std::string key = anneal::detail::upper(label);
  std::erase_if(key, [](char c) { return c == '.' || c == ' ' || c == '-' || c == '_'; });
  return key.size() > 1 && key[0] == 'X' && anneal::detail::is_digit(key[1]) ? key.substr(1) : key;
}

struct label_matches {
  index_list columns;                         ///< For each name that has one, in the names' order.
  std::optional<std::string_view> ambiguous;  ///< A name that took the first of several.
};

/// Gives each name a heading of its own. Exact spellings go first, as "1-11" and "11-1" share a
/// key.
inline label_matches match_labels(std::span<const std::string_view> names,
                                  std::span<const std::string_view> headings) {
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

}  // namespace anneal::tsp::detail
