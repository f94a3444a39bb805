#pragma once

#include <anneal/tsp/detail/io/distance_table.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// A sparse list is held as a matrix, so its memory is not linear in the file.
inline constexpr std::size_t most_cities_in_sparse_list = 4096;

/// Whether, without known headings, the first two of three columns name the same few things, and
/// no two rows the same pair.
inline bool looks_like_pairs(const table& rows, const city_rows& layout) {
  if (layout.width != 3 || layout.data.size() < 3) return false;
  const bool are_named = !is_number(rows[layout.data[0]][0]);
  const auto ends_in_name = [&](std::size_t i) {
    return !is_entry(rows.cell(i, 2)) && std::ranges::none_of(rows.cell(i, 2), is_digit);
  };
  if (!are_named && std::ranges::all_of(layout.data, ends_in_name))
    return false;  // Points on a grid.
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

/// Cities that are numbers come in their order, and others as they are first met.
inline reading read_pairs(const table& rows, const city_rows& layout, const columns& at,
                          const read_options& how) {
  std::map<std::string_view, city> number_of;
  std::vector<std::string_view> labels;
  for (const std::size_t i : layout.data) {
    if (how.columns.empty()) layout.require_width(i);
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
  if (are_numbers)
    std::ranges::sort(labels, {}, [](auto label) { return std::pair{any_number(label), label}; });
  std::vector<std::string> names;
  for (std::size_t k = 0; k < size; ++k) {
    if (k == 0 || !are_numbers || any_number(labels[k]) != any_number(labels[k - 1]))
      names.push_back(table::unquoted(labels[k]));  // 1 and 1.0 are one city.
    number_of[labels[k]] = static_cast<city>(names.size() - 1);
  }
  const auto count = static_cast<city>(names.size());
  const char decimal = layout.decimal_in({*at.distance});
  distance_table distances{rows.source(), count, how};
  for (const std::size_t i : layout.data)
    distances.set(number_of[rows.cell(i, *at.from)], number_of[rows.cell(i, *at.to)],
                  rows.cell(i, *at.distance), decimal);
  const std::string listed =
      "a list of " + std::to_string(layout.data.size()) + " distances between ";
  reading read =
      std::move(distances).finish(listed + std::to_string(count) + " cities", /*is_list=*/true);
  read.description += note_on_twins(names);
  (are_numbers ? read.found.ids : read.found.names) = std::move(names);
  return read;
}

/// False if the table is no list of pairs.
inline bool offer_pairs(layouts<reading>& all, const table& rows, const city_rows& layout,
                        const read_options& how) {
  columns at = how.columns.empty() ? layout.named : columns::from_list(how.columns);
  fitting found = layout.found;
  if (how.columns.empty()) {
    if (at.complete() || how.format == file_format::points ||
        (!at.are_pairs() && !looks_like_pairs(rows, layout)))
      return false;
    if (!at.are_pairs()) at = {}, at.from = 0, at.to = 1;
    const index_list numeric = layout.weights(at);
    if (!numeric.empty()) at.distance = numeric[0];
    if (found.fault.empty() && (numeric.size() != 1 || !at.rival.empty()))
      found.fault = "this is a list of pairs, but " + std::to_string(numeric.size()) +
                    " columns could be the distance; name them, as in read_options.columns = "
                    "from,to,-,distance";
  }
  if (at.are_pairs())
    all.offer("a list of pairs", "read_options.columns = from,to,distance", found,
              [&, at] { return read_pairs(rows, layout, at, how); });
  return at.are_pairs();
}

}  // namespace anneal::tsp::detail
