// Long runs on QAP, max-cut and tours: the default schedule against a geometric range for each
// instance, which was the best of 25 on other seeds.
//
// Usage: bench-automatic [PART_OF_A_PATH [SEEDS]]

#include <anneal/anneal.hpp>
#include <anneal/tsp/greedy_tour.hpp>

#include <cstdio>
#include <future>
#include <map>

#include "problems.hpp"
#include "tsp/classic.hpp"

namespace {

const std::map<std::string, anneal::geometric> best_ranges{
    {"nug12", {30.8, 20.6}},       {"chr25a", {251, 31.4}},   {"bur26a", {4560, 182}},
    {"nug30", {77.4, 0.774}},      {"tai50a", {4670, 584}},   {"sko100a", {133, 5.31}},
    {"tai100b", {3.47e6, 34'700}}, {"tho150", {11'000, 110}}, {"G11", {0.375, 0.25}},
    {"G14", {1.29, 0.162}},        {"G22", {1.81, 0.226}},    {"G55", {0.883, 0.11}},
    {"G70", {0.533, 0.0213}},      {"kroA200", {87.1, 10.9}}, {"pcb442", {133, 16.6}},
    {"pr1002", {155, 6.19}}};

void compare(const bench::benchmark_file& file, const auto& start, const auto& move,
             std::int64_t steps, unsigned seeds) {
  const auto mean_gap = [&](auto cooling) {
    double sum = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
      const auto found = anneal::annealer{move, cooling}.run(start, {.steps = steps, .seed = seed});
      sum += 100 * std::abs(std::abs(static_cast<double>(found.energy)) / file.best_known - 1);
    }
    return sum / seeds;
  };
  const anneal::geometric range = best_ranges.at(file.name);
  auto beside = std::async(std::launch::async, mean_gap, range);
  const double automatic = mean_gap(anneal::automatic{});
  const double tuned = beside.get();
  const double allowed = 1.25 * tuned + 0.05;
  std::printf("| %s | %.3g to %.3g | %.3f | %.3f | %.3f%s |\n", file.name.c_str(), range.start,
              range.end, tuned, allowed, automatic, automatic > allowed ? " (over)" : "");
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) {
  const auto seeds = static_cast<unsigned>(argc > 2 ? std::stoi(argv[2]) : 10);
  std::puts("| instance | best range | its gap | the aim | automatic |\n|---|---|---|---|---|");
  for (const auto& file : bench::benchmark_files(argc > 1 ? argv[1] : "/")) {
    if (!best_ranges.contains(file.name)) continue;
    if (file.path.ends_with(".dat")) {
      compare(file, bench::load_layout(file), anneal::qap::swap_in_turn{}, 20'000'000, seeds);
    } else if (file.path.ends_with(".txt")) {
      const auto start = bench::load_cut(file);
      compare(file, start, anneal::binary::flip{}, std::int64_t{10'000} * start.size(), seeds);
    } else {
      const auto start = anneal::tsp::greedy_tour(bench::load_tsp(file.name));
      compare(file, start, examples::classic_moves(start.instance()),
              std::int64_t{5000} * start.size(), seeds);
    }
  }
}
