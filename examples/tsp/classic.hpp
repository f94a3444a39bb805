#pragma once

#include <anneal/anneal.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/or_opt.hpp>
#include <anneal/tsp/two_opt.hpp>

#include <algorithm>

namespace examples {

inline auto classic_moves(const anneal::tsp::instance& cities) {
  const anneal::tsp::neighbours near{cities};
  return anneal::mix{anneal::weighted{1, anneal::tsp::neighbour_two_opt{near}},
                     anneal::weighted{2, anneal::tsp::or_opt{near}}};
}

/// Annealing over small moves. Tours melt and freeze at the same fractions of their mean edge on
/// most instances, so a greedy tour gives the scale.
inline auto classic_annealer(const anneal::tsp::tour& greedy) {
  const double edge = std::max(1.0, std::abs(static_cast<double>(greedy.energy()))) / greedy.size();
  return anneal::annealer{classic_moves(greedy.instance()),
                          anneal::geometric{.start = 0.7 * edge, .end = 0.04 * edge}};
}

}  // namespace examples
