#pragma once

#include <anneal/study/trial.hpp>

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

namespace anneal::study {

/// Registers each job as "instance / combination". Each iteration is one run under `limits` with
/// the next seed. Only this header needs Google Benchmark.
inline void register_benchmarks(const std::vector<job>& jobs, const options& limits) {
  for (const job& each : jobs) {
    const std::string name = each.instance + " / " + each.combination;
    benchmark::RegisterBenchmark(name.c_str(), [each, limits](benchmark::State& state) {
      double energy = 0;
      std::int64_t steps = 0;
      for (options next = limits; state.KeepRunning(); ++next.seed) {
        const trial done = each.run(next);
        energy += done.energy;
        steps += done.counts.steps;
      }
      state.counters["energy"] = benchmark::Counter{energy, benchmark::Counter::kAvgIterations};
      state.SetItemsProcessed(steps);
    });
  }
}

}  // namespace anneal::study
