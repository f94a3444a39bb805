#pragma once

#include <anneal/options.hpp>
#include <anneal/tsp/detail/search/solver.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/solver_options.hpp>

namespace anneal::tsp {

/// Finds a short route by annealing over large steps, which is what `limits.steps` counts. Without
/// a budget it takes one from the number of cities. `limits.time` includes the set-up.
inline solution solve(const problem& given, const options& limits = {},
                      const solver_options& how = {}) {
  return detail::solver{given, budget{limits}, how}.run();
}

}  // namespace anneal::tsp
