#pragma once

#include <anneal/parallel/checkpoint.hpp>
#include <anneal/result.hpp>
#include <anneal/tsp/metric.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace anneal::tsp {

/// The cities in the order visited, and the route's length in the problem's own units.
using solution = result<std::vector<city>, double>;

struct solver_options {
  int chains = 1;   ///< Each has the whole budget, and they pool what they find.
  int threads = 0;  ///< 0 for one for each core. Under a step budget it cannot change the result.
  std::vector<city> start{};  ///< A route to improve. The result is never longer.
  std::optional<anneal::checkpoint> checkpoint{};
  std::function<void(const progress&)> on_progress{};  ///< Called between rounds.
  /// Called with the best route so far, when an exception is about to leave the solver.
  std::function<void(const progress&, const std::vector<city>&)> on_failure{};
  /// If set, the set-up also finds what `lower_bound` would, in at most a third of the time, and
  /// passes it here. A route that meets it is optimal, and ends the search as a target does.
  std::function<void(double)> on_bound{};
};

}  // namespace anneal::tsp
