// Max-cut on Gset at 10,000 sweeps through the default annealer: mean cut and proposals a second.

#include <anneal/anneal.hpp>

#include <benchmark/benchmark.h>

#include "problems.hpp"

int main(int argc, char** argv) {
  for (const auto& file : bench::benchmark_files("gset/")) {
    benchmark::RegisterBenchmark(file.name.c_str(), [start = bench::load_cut(file)](
                                                        benchmark::State& state) {
      const anneal::annealer annealer{anneal::binary::flip{}};
      const std::int64_t steps = std::int64_t{10'000} * start.size();
      double cuts = 0;
      for (std::uint64_t seed = 0; state.KeepRunning(); ++seed) {
        cuts -= static_cast<double>(annealer.run(start, {.steps = steps, .seed = seed}).energy);
      }
      state.counters["cut"] = benchmark::Counter{cuts, benchmark::Counter::kAvgIterations};
      state.SetItemsProcessed(steps * state.iterations());
    })->Iterations(10);
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
