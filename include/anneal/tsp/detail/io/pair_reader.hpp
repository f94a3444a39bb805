#pragma once

#include <anneal/tsp/detail/io/distance_table.hpp>
#include <anneal/tsp/detail/io/table_layout.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// A sparse list is held as a matrix, so its memory is not linear in the file.
inline constexpr std::size_t most_cities_in_sparse_list = 4096;

/// Whether, without known headings, the first two of three columns name the same few things, and
/// no two rows the same pair.
inline bool looks_like_pairs(const table& rows, const table_layout& layout) {
  if (layout.width != 3 || layout.data.size() < 3) return false;
  const bool are_named = !is_number(rows[layout.data[0]][0]);
  const auto is_name = [](std::string_view cell) {
    return !cell.empty() && !is_no_road_word(cell) &&
           std::ranges::none_of(cell, anneal::detail::is_digit);
  };
  if (!are_named &&
      std::ranges::all_of(layout.data, [&](std::size_t i) { return is_name(rows.cell(i, 2)); }))
    return false;  // They are points on a grid.
  std::set<std::string_view> firsts;
  std::set<std::string_view> all;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  double highest = 0;
  for (const std::size_t i : layout.data) {
    const std::pair ends{rows[i][0], rows.cell(i, 1)};
    for (const auto end : {ends.first, ends.second}) {
      if (are_named ? is_number(end) : !is_whole(end)) return false;
      highest = (std::max)(highest, any_number(end).value_or(0));
      all.insert(end);
    }
    firsts.insert(ends.first);
    if (!pairs.insert(ends).second && !are_named) return false;
    if (all.size() > layout.data.size() + 1 ||
        (!are_named && firsts.size() == pairs.size() && pairs.size() > most_cities_in_sparse_list))
      return false;
  }
  const bool is_complete = 2 * pairs.size() >= all.size() * (all.size() - 1);
  return are_named || (firsts.size() < pairs.size() &&
                       (is_complete || highest <= static_cast<double>(all.size())));
}

/// The columns of a list of pairs and their distances, if the table is one.
inline std::optional<columns> find_pairs(const table& rows, const table_layout& layout,
                                         const read_options& how) {
  columns at = how.columns.empty() ? layout.named() : columns::from_list(how.columns);
  if (!how.columns.empty()) return at.are_pairs() ? std::optional{at} : std::nullopt;
  if (at.complete() || how.format == file_format::points) return std::nullopt;
  if (!at.are_pairs()) {
    if (!looks_like_pairs(rows, layout)) return std::nullopt;
    at = {};
    at.from = 0, at.to = 1;
  }
  index_list numeric;
  for (std::size_t column = 0; column < layout.width; ++column) {
    const bool is_index =
        column == at.id || (layout.header && rows.cell(*layout.header, column).empty());
    if (column != at.from && column != at.to && !is_index &&
        layout.mostly(column, [](auto cell) { return is_number(cell) || is_no_road_word(cell); }))
      numeric.push_back(column);
  }
  if (numeric.size() != 1 || !at.rival.empty())
    rows.fail(layout.data[0],
              "this is a list of pairs, but " + std::to_string(numeric.size()) +
                  " columns could be the distance; name them, as in --columns from,to,-,distance");
  at.distance = numeric[0];
  return at;
}

/// Cities that are numbers come in their order, and others as they are first met.
inline reading read_pairs(const table& rows, const table_layout& layout, const columns& at,
                          const read_options& how) {
  std::map<std::string_view, city> number_of;
  std::vector<std::string_view> labels;
  for (const std::size_t i : layout.data) {
    layout.require_width(i, how);
    for (const std::size_t column : {*at.from, *at.to}) {
      const auto label = rows.cell(i, column);
      if (label.empty()) rows.fail(i, "a pair needs two cities");
      if (number_of.try_emplace(label).second) labels.push_back(label);
    }
  }
  const std::size_t size = labels.size();
  if (size > most_cities_in_sparse_list && 4 * layout.data.size() < size * size)
    rows.fail(layout.data[0],
              "a list that leaves most pairs out may have at most 4,096 cities, not " +
                  std::to_string(size));
  const bool are_numbers = std::ranges::all_of(labels, is_whole);
  if (are_numbers) {
    std::ranges::sort(labels, {}, [](auto label) { return std::pair{any_number(label), label}; });
  }
  city count = 0;
  const auto is_new = [&](std::size_t k) {
    return k == 0 || !are_numbers || any_number(labels[k]) != any_number(labels[k - 1]);
  };
  std::vector<std::string> names;
  for (std::size_t k = 0; k < size; ++k) {
    if (is_new(k)) names.push_back(table::unquoted(labels[k])), ++count;  // 1 and 1.0 are one city.
    number_of[labels[k]] = count - 1;
  }

  const char decimal = decimal_of(rows, how, [&](auto consider) {
    for (const std::size_t i : layout.data) consider(rows.cell(i, *at.distance));
  });
  distance_table distances{rows.source(), count, how};
  for (const std::size_t i : layout.data)
    distances.set(number_of[rows.cell(i, *at.from)], number_of[rows.cell(i, *at.to)],
                  rows.cell(i, *at.distance), decimal);
  reading read =
      std::move(distances).finish("a list of " + std::to_string(layout.data.size()) +
                                      " distances between " + std::to_string(count) + " cities",
                                  /*is_list=*/true);
  (are_numbers ? read.found.ids : read.found.names) = std::move(names);
  return read;
}

}  // namespace anneal::tsp::detail
