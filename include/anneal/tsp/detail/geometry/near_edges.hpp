#pragma once

#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/detail/geometry/orthant_search.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace anneal::tsp::detail {

/// Each edge once, from rows of `width` neighbours for each city. A negative one is none.
inline city_pairs edges_in_rows(std::span<const city> rows, std::size_t width) {
  const auto row_of = [&](city c) {
    return rows.subspan(static_cast<std::size_t>(c) * width, width);
  };
  city_pairs edges;
  edges.reserve(rows.size());
  for (city a = 0; static_cast<std::size_t>(a) * width < rows.size(); ++a) {
    for (const city b : row_of(a)) {
      if (b > a || (b >= 0 && std::ranges::count(row_of(b), a) == 0)) edges.emplace_back(a, b);
    }
  }
  return edges;
}

template <std::size_t Count, std::size_t Dimensions>
city_pairs edges_by_orthant(const kd_tree<Dimensions>& tree, thread_pool& threads) {
  using search = orthant_search<Dimensions, Count>;
  std::vector<city> rows(tree.items().size() * search::width);
  tree.for_each_leaf(threads, [&](auto leaf) {
    const search around{tree, leaf};
    for (std::size_t i = leaf.begin; i < leaf.end; ++i)
      around.write(i, &rows[static_cast<std::size_t>(tree.items()[i].id) * search::width]);
  });
  return edges_in_rows(rows, search::width);
}

/// Edges from each city to the two or, if `thorough`, three nearest in each quadrant, which links
/// clusters too. Without coordinates, to the twenty that are cheapest with their penalties.
inline city_pairs near_edges(const instance& cities, const indexed<double>& penalty, bool thorough,
                             thread_pool& threads) {
  const auto all = identity(cities.size());
  if (cities.points().empty()) {
    const auto width = (std::min)(std::size_t{20}, all.size() - 1);
    return edges_in_rows(
        nearest_by_scan(all.size(), width,
                        [&](std::size_t a, std::size_t b) {
                          return static_cast<double>(cities.distance(all[a], all[b])) +
                                 penalty[all[b]];
                        }),
        width);
  }
  return with_tree(cities, all, threads, [&](const auto& tree) {
    return thorough ? edges_by_orthant<3>(tree, threads) : edges_by_orthant<2>(tree, threads);
  });
}

}  // namespace anneal::tsp::detail
