#pragma once

#include <anneal/parallel/checkpoint.hpp>
#include <anneal/result.hpp>
#include <anneal/tsp/metric.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace anneal::tsp {

/// The cities in the order visited, and the tour's length.
using solution = result<std::vector<city>, length>;

struct solver_options {
  int chains = 1;   ///< Each has the whole budget, and they pool what they find.
  int threads = 0;  ///< 0 for one for each core. Under a step budget it cannot change the result.
  std::optional<anneal::checkpoint> checkpoint{};
  std::function<void(const progress&)> on_progress{};  ///< Called between rounds.
};

}  // namespace anneal::tsp
