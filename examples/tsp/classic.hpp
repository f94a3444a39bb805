#pragma once

#include <anneal/anneal.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/or_opt.hpp>
#include <anneal/tsp/two_opt.hpp>

#include <algorithm>

namespace examples {

inline constexpr int classic_neighbours = 8;
inline constexpr double classic_or_opts = 2;  // To each 2-opt move.

/// Under small moves, tours melt and freeze at much the same fractions of their mean edge on most
/// instances.
inline constexpr anneal::geometric classic_edges{0.7, 0.04};

inline auto classic_moves(const anneal::tsp::instance& cities, int neighbours = classic_neighbours,
                          double or_opts = classic_or_opts) {
  const anneal::tsp::neighbours nearby{cities, neighbours};
  return anneal::mix{anneal::weighted{1, anneal::tsp::neighbour_two_opt{nearby}},
                     anneal::weighted{or_opts, anneal::tsp::or_opt{nearby}}};
}

/// A greedy tour gives the mean edge.
inline anneal::geometric classic_range(const anneal::tsp::tour& greedy,
                                       anneal::geometric in_edges = classic_edges) {
  const double edge = std::max(1.0, std::abs(static_cast<double>(greedy.energy()))) / greedy.size();
  return {.start = in_edges.start * edge, .end = in_edges.end * edge};
}

}  // namespace examples
