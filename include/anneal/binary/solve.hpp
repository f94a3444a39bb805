#pragma once

#include <anneal/annealer.hpp>  // Programs may count on getting it from here.
#include <anneal/binary/detail/solver.hpp>
#include <anneal/binary/model.hpp>
#include <anneal/binary/solver_options.hpp>

namespace anneal::binary {

/// Finds an assignment of low energy. It removes the variables that can be settled exactly, and
/// picks the layout, the lanes and the number of rounds from the model and the budget.
///
/// `limits.steps` counts one replica's proposals, and `limits.time` includes the set-up. Without
/// either it makes 10,000 for each variable.
template <class Weight>
solution<Weight> solve(const model<Weight>& problem, const options& limits = {},
                       const solver_options& how = {}) {
  return detail::solver<Weight>{problem, budget{limits}, how}.run();
}

}  // namespace anneal::binary
