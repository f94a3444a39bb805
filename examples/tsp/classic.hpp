#pragma once

#include <anneal/anneal.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/or_opt.hpp>
#include <anneal/tsp/two_opt.hpp>

#include <algorithm>

namespace examples {

inline auto classic_moves(const anneal::tsp::instance& cities) {
  const anneal::tsp::neighbours nearby{cities};
  return anneal::mix{anneal::weighted{1, anneal::tsp::neighbour_two_opt{nearby}},
                     anneal::weighted{2, anneal::tsp::or_opt{nearby}}};
}

/// Under small moves, tours melt and freeze at much the same fractions of their mean edge on most
/// instances, so a greedy tour gives the scale.
inline anneal::geometric classic_range(const anneal::tsp::tour& greedy) {
  const double edge = std::max(1.0, std::abs(static_cast<double>(greedy.energy()))) / greedy.size();
  return {.start = 0.7 * edge, .end = 0.04 * edge};
}

}  // namespace examples
