// The default schedule against the best of a 5-by-5 grid of geometric ranges, chosen for each
// instance at equal steps and then run again on fresh seeds.
//
// Usage: bench-automatic [PART_OF_A_PATH [SEEDS]]

#include <anneal/anneal.hpp>
#include <anneal/tsp/greedy_tour.hpp>

#include <cstdio>

#include "problems.hpp"
#include "tsp/classic.hpp"

namespace {

/// The mean size of a delta in a random walk, which anchors the grid.
double mean_delta(auto state, auto move) {
  anneal::default_engine rng;
  constexpr int samples = 200'000;
  double sum = 0;
  for (int i = 0; i < samples; ++i) {
    const auto proposal = move.propose(state, rng);
    sum += std::abs(static_cast<double>(proposal.delta));
    if (anneal::uniform_index(rng, 2) == 0) move.apply(state, proposal);
  }
  return sum / samples;
}

void compare(const bench::benchmark_file& file, const auto& start, const auto& move, double scale,
             std::int64_t steps, int seeds) {
  const auto mean_gap = [&](auto cooling, int first_seed, int count) {
    double sum = 0;
    for (int seed = first_seed; seed < first_seed + count; ++seed) {
      const auto found = anneal::annealer{move, cooling}.run(
          start, {.steps = steps, .seed = static_cast<std::uint64_t>(seed)});
      sum += 100 * std::abs(std::abs(static_cast<double>(found.energy)) / file.best_known - 1);
    }
    return sum / count;
  };
  anneal::geometric best;
  double lowest = HUGE_VAL;
  for (const double hot : {1.0, 0.5, 0.25, 0.125, 0.0625}) {
    for (const double fall : {1.5, 3.0, 8.0, 25.0, 100.0}) {
      const anneal::geometric range{scale * hot, scale * hot / fall};
      if (const double gap = mean_gap(range, 1000, 3); gap < lowest) lowest = gap, best = range;
    }
  }
  const double tuned = mean_gap(best, 0, seeds);
  const double automatic = mean_gap(anneal::automatic{}, 0, seeds);
  const double allowed = 1.25 * tuned + 0.05;
  std::printf("| %s | %.3g to %.3g | %.3f | %.3f | %.3f%s |\n", file.name.c_str(), best.start,
              best.end, tuned, allowed, automatic, automatic > allowed ? " (over)" : "");
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) {
  const int seeds = argc > 2 ? std::stoi(argv[2]) : 10;
  std::puts("| instance | best range | its gap, % | allowed | automatic |\n|---|---|---|---|---|");
  for (const auto& file : bench::benchmark_files(argc > 1 ? argv[1] : "/")) {
    if (file.path.ends_with(".dat")) {
      const auto start = bench::load_layout(file);
      compare(file, start, anneal::qap::swap_in_turn{},
              mean_delta(start, anneal::qap::swap_in_turn{}), 20'000'000, seeds);
    } else if (file.path.ends_with(".txt")) {
      const auto start = bench::load_cut(file);
      compare(file, start, anneal::binary::flip{}, mean_delta(start, anneal::binary::flip{}),
              std::int64_t{10'000} * start.size(), seeds);
    } else if (file.name == "kroA200" || file.name == "pcb442" || file.name == "pr1002") {
      const auto start = anneal::tsp::greedy_tour(bench::load_tsp(file.name));
      compare(file, start, examples::classic_moves(start.instance()),
              static_cast<double>(start.energy()) / start.size(), std::int64_t{5000} * start.size(),
              seeds);
    }
  }
}
