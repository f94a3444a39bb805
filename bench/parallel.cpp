// What threads gain, what checkpoints cost, and how the drivers compare at equal total steps.

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include "side_by_side.hpp"

namespace {

const anneal::annealer flips{anneal::binary::flip{}};

auto gset(const std::string& name) {
  return bench::load_cut(bench::benchmark_files(name + ".txt").at(0));
}

void two_threads_against_one(benchmark::State& state) {
  const auto start = gset("G22");
  constexpr int steps = 100'000'000;
  const auto on = [&](int threads) {
    return [&, threads] {
      return flips.run(start, {.steps = steps}, anneal::independent{2, threads}).energy;
    };
  };
  bench::side_by_side(state, 2.0 * steps, on(2), on(1));
}

/// Saves a hundred times as often as the default does.
void checkpoint_against_none(benchmark::State& state) {
  const auto start = gset("G70");
  constexpr int steps = 500'000'000;
  const anneal::checkpoint file{.path = "bench.checkpoint", .every = anneal::seconds{0.6}};
  const auto saving = [&] {
    const auto energy = flips.run(start, {.steps = steps}, file).energy;
    std::filesystem::remove(file.path);
    return energy;
  };
  bench::side_by_side(state, steps, saving,
                      [&] { return flips.run(start, {.steps = steps}).energy; });
}

template <class Driver>
void mean_cut(benchmark::State& state) {
  const auto start = gset("G" + std::to_string(state.range(0)));
  const auto chains = static_cast<int>(state.range(1));
  double cuts = 0;
  for (std::uint64_t seed = 0; state.KeepRunning(); ++seed) {
    const anneal::options limits{.steps = std::int64_t{64'000} / chains * start.size(),
                                 .seed = seed};
    cuts -= static_cast<double>(flips.run(start, limits, Driver{.chains = chains}).energy);
  }
  state.counters["cut"] = benchmark::Counter{cuts, benchmark::Counter::kAvgIterations};
}

BENCHMARK(two_threads_against_one)->Iterations(9);
BENCHMARK(checkpoint_against_none)->Iterations(5);
BENCHMARK(mean_cut<anneal::independent>)->ArgsProduct({{11, 14, 22, 55}, {1, 16}})->Iterations(8);
BENCHMARK(mean_cut<anneal::tempering>)->ArgsProduct({{11, 14, 22, 55}, {16}})->Iterations(8);
BENCHMARK(mean_cut<anneal::population>)->ArgsProduct({{11, 14, 22, 55}, {16}})->Iterations(8);

}  // namespace

BENCHMARK_MAIN();
