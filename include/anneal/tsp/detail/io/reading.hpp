#pragma once

#include <anneal/detail/text/layouts.hpp>
#include <anneal/detail/text/records.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read_options.hpp>

#include <string>

namespace anneal::tsp::detail {

using namespace anneal::detail::parsing;

/// A problem, and what its file was taken to be.
struct reading {
  problem found;
  std::string description;
};

/// The rows of a table that are cities or pairs: not their count above, nor their total below.
struct city_rows : records {
  fitting found;
  bool has_total = false;

  explicit city_rows(const table& rows) : records{rows, columns::from_headings} {
    if (data.empty() || (width == 0 && !named.are_known())) {
      found = {fit::none, rows.source().text(), "there are no cities"};
      return;
    }
    const table::row top = rows[data[0]];
    const bool is_count = top.size() == 1 && data.size() > 1 && !named.are_known();
    const bool counts_rest = any_number(top.back()) == static_cast<double>(data.size() - 1);
    if (is_count || (counts_rest && top.size() == 2 && width == 3 && data.size() > 3))
      data.erase(data.begin());
    if ((has_total = ends_in_total(rows, data))) data.pop_back();
    found = {named.are_known() ? fit::confirmed : fit::shape, rows[data[0]][0]};
    if (is_count && !counts_rest)
      found = {fit::none, top[0],
               "this row is neither a city nor the number of cities, which is " +
                   std::to_string(data.size())};
  }
};

}  // namespace anneal::tsp::detail
