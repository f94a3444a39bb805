// The combinations that anneal-study compares, registered with Google Benchmark.

#include <anneal/study/google_benchmark.hpp>

#include "side_by_side.hpp"
#include "study/studies.hpp"

int main(int argc, char** argv) {
  const auto jobs =
      bench::shipped_combinations({{"kroA100", anneal::tsp::tour{bench::load_tsp("kroA100")}}});
  anneal::study::register_benchmarks(jobs, {.steps = 200'000});
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
