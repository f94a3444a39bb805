#pragma once

// One machine, and jobs whose weights span three orders of magnitude. The energy is the weighted
// sum of their completion times, whose minimum Smith's rule (1956) gives.

#include <algorithm>
#include <cmath>

#include "suite.hpp"

namespace suite {

struct backlog {
  struct job {
    double time, weight;
  };
  std::vector<job> jobs;

  backlog(std::size_t count, std::uint64_t seed) : jobs(count) {
    anneal::default_engine rng{seed};
    for (auto& [time, weight] : jobs) {
      time = 1 + anneal::uniform_index(rng, 100);
      weight = std::round(std::pow(1000, anneal::uniform_real(rng)));
    }
    std::ranges::sort(jobs, {}, [](const job& j) { return j.time / j.weight; });
  }

  double operator()(const std::vector<int>& order) const {
    double now = 0, total = 0;
    for (const int next : order) {
      const auto [time, weight] = jobs[static_cast<std::size_t>(next)];
      total += weight * (now += time);
    }
    return total;
  }
};

}  // namespace suite
