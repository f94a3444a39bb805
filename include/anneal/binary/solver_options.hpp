#pragma once

#include <anneal/binary/model.hpp>
#include <anneal/parallel/checkpoint.hpp>
#include <anneal/result.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal {
class trace;
}

namespace anneal::binary {

struct solver_options {
  /// Each has the whole budget, and they pool what they find. 0 for one for each thread under a
  /// time budget, and otherwise one.
  int chains = 0;
  int threads = 0;  ///< 0 for one for each core. Under a step budget it cannot change the result.
  std::size_t samples = 1;                 ///< How many of the best distinct assignments to return.
  std::vector<std::vector<int>> starts{};  ///< Assignments to improve. The result is never worse.
  std::vector<std::pair<variable, int>> fixed{};  ///< Variables and the values to hold them at.
  /// Called by the first chain's thread after each of its stages.
  std::function<void(const progress&)> on_progress{};
  anneal::trace* trace = nullptr;  ///< Follows the first chain's last run.
  /// Saves the search, and resumes it if the file exists.
  std::optional<anneal::checkpoint> checkpoint{};
};

template <class Weight>
struct sample {
  std::vector<int> values;
  Weight energy;
  std::int64_t count = 0;  ///< Replicas that ended on it; 0 if it was only passed by or near.
};

/// `best` has a value, 0 or 1, for each variable. If no variable was left to anneal it is the
/// optimum, and `reason` is `schedule_end`.
template <class Weight>
struct solution : result<std::vector<int>, Weight> {
  std::vector<sample<Weight>> samples{};  ///< Lowest first.
  std::string method{};                   ///< What was chosen, in words.
  bool feasible = true;  ///< Whether `best` keeps all the constraints of a built model.
};

}  // namespace anneal::binary
