#pragma once

// Permutation flow shop: every job passes the machines in one order. The energy is the makespan.

#include <algorithm>

#include "suite.hpp"

namespace suite {

struct flow_line {
  static constexpr std::size_t jobs = 50;
  static constexpr std::size_t machines = 20;

  std::array<std::array<int, machines>, jobs> times{};

  int operator()(const std::vector<int>& order) const {
    std::array<int, machines> free_at{};
    for (const int job : order) {
      int now = 0;
      for (std::size_t m = 0; m < machines; ++m)
        now = free_at[m] = std::max(now, free_at[m]) + times[static_cast<std::size_t>(job)][m];
    }
    return free_at.back();
  }
};

}  // namespace suite
