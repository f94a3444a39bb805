#pragma once

#include <anneal/options.hpp>
#include <anneal/tsp/detail/solver.hpp>
#include <anneal/tsp/instance.hpp>
#include <anneal/tsp/solver_options.hpp>

namespace anneal::tsp {

/// Finds a short tour by annealing over large steps, which is what `limits.steps` counts. Without a
/// budget it takes one from the number of cities. `limits.time` includes the set-up.
inline solution solve(const instance& cities, const options& limits = {},
                      const solver_options& how = {}) {
  limits.validate();
  return detail::solver{cities, limits, how}.run();
}

}  // namespace anneal::tsp
