#pragma once

// Job shop: the state lists each job once for each of its operations, in the order that they are
// put on their machines (Bierwirth, 1995). Any such list is a valid schedule.

#include <algorithm>

#include "suite.hpp"

namespace suite {

struct workshop {
  struct operation {
    std::size_t machine;
    int time;
  };
  static constexpr std::size_t most = 20;
  std::size_t jobs = 0;
  std::size_t machines = 0;
  std::vector<operation> operations;  // Job by job.

  /// Starts that are valid lists in any order.
  [[nodiscard]] auto any_sequence() const {
    std::vector<int> sequence;
    for (std::size_t k = 0; k < operations.size(); ++k)
      sequence.push_back(static_cast<int>(k / machines));
    return [sequence](anneal::default_engine& rng) { return shuffled(sequence, rng); };
  }

  int operator()(const std::vector<int>& sequence) const {
    std::array<std::size_t, most> done{};
    std::array<int, most> job_free{};
    std::array<int, most> machine_free{};
    for (const int listed : sequence) {
      const auto job = static_cast<std::size_t>(listed);
      const auto [machine, time] = operations[job * machines + done[job]++];
      job_free[job] = machine_free[machine] = std::max(job_free[job], machine_free[machine]) + time;
    }
    return std::ranges::max(job_free);
  }
};

}  // namespace suite
