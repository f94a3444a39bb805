#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <string>
#include <vector>

#include "problems.hpp"

namespace bench {

/// Times `ours` and `theirs` in turn, so that both meet the same noise, and reports the median
/// ratio of their times. Each makes `steps` proposals and returns its best energy.
void side_by_side(benchmark::State& state, double steps, auto ours, auto theirs) {
  const auto timed = [&](const char* name, auto run) {
    const auto start = std::chrono::steady_clock::now();
    state.counters[std::string{name} + "_best"] = static_cast<double>(run());
    return std::chrono::duration<double, std::nano>{std::chrono::steady_clock::now() - start}
        .count();
  };
  std::vector<double> ratios;
  std::vector<double> times;
  while (state.KeepRunning()) {
    times.push_back(timed("our", ours));
    ratios.push_back(times.back() / timed("their", theirs));
  }
  state.counters["our_ns_per_step"] = median(times) / steps;
  state.counters["time_ratio"] = median(ratios);
}

}  // namespace bench
