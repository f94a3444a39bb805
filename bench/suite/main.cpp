// The default schedule against the best of 20 geometric ranges, and `constrained` against the best
// of seven weights. Each winner is picked on some seeds and run again on fresh ones.
//
// Usage: bench-suite [PART_OF_A_NAME [LEAST_SEEDS]]
//        bench-suite growth [LEAST_SEEDS]    Does ten times the budget do better?

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <thread>

#include "suite.hpp"

namespace {

constexpr std::uint64_t picking_seeds = 1'000'000;

/// `run(seed)` for each of `count` seeds, on all cores.
auto for_seeds(std::uint64_t first, int count, auto run) {
  std::vector<decltype(run(first))> values(static_cast<std::size_t>(count));
  std::atomic<std::size_t> next = 0;
  std::vector<std::thread> threads(std::max(1U, std::thread::hardware_concurrency()));
  for (std::thread& thread : threads) {
    thread = std::thread{[&] {
      for (std::size_t i = next++; i < values.size(); i = next++) values[i] = run(first + i);
    }};
  }
  for (std::thread& thread : threads) thread.join();
  return values;
}

double mean_over(std::uint64_t first, int count, auto run) {
  const auto values = for_seeds(first, count, run);
  return std::accumulate(values.begin(), values.end(), 0.0) / count;
}

/// Tries every setting on a few seeds, and the best four on twice as many more.
template <class Setting>
Setting pick(const std::vector<Setting>& settings, int seeds, auto gap) {
  std::vector<std::pair<double, Setting>> tried;
  for (const Setting& s : settings) tried.emplace_back(gap(s, picking_seeds, seeds), s);
  std::ranges::sort(tried, {}, &std::pair<double, Setting>::first);
  tried.resize(4);
  for (auto& [sum, s] : tried) sum += 2 * gap(s, 2 * picking_seeds, 2 * seeds);
  return std::ranges::min(tried, {}, &std::pair<double, Setting>::first).second;
}

double ratio_of(double gap, double other, const suite::target& aim) {
  return (std::max(gap, 0.0) + aim.slack) / (std::max(other, 0.0) + aim.slack);
}

/// Cheap cases get more seeds.
int seeds_for(std::int64_t steps, int least) {
  if (steps >= 100'000'000) return 10;
  return std::clamp(static_cast<int>(3'000'000 / steps), least, std::max(least, 200));
}

/// The runs of some kind, and those that got a finding or a warning. Each case weighs the same.
struct notice_rate {
  double runs = 0, noticed = 0;

  void add(const suite::traced_run& run, double weight) {
    runs += weight;
    noticed += run.findings.empty() && run.warnings.empty() ? 0 : weight;
  }
  [[nodiscard]] double percent() const { return runs > 0 ? 100 * noticed / runs : 0; }
};

/// A bad run ends above twice the tuned gap.
struct notices {
  notice_rate bad, good;
};

double compare(const std::string& family, const suite::test_case& test, int least_seeds,
               notices& seen) {
  const auto gap = [&](anneal::geometric range, std::uint64_t first, int count) {
    return mean_over(first, count, [&](auto seed) { return test.run(range, seed); }) -
           test.aim.best_known;
  };
  std::vector<anneal::geometric> ranges;
  for (const double times : {4.0, 2.0, 1.0, 0.5, 0.25}) {
    const double start = times * test.ranges.middle;
    for (const double fall : test.ranges.falls) ranges.push_back({start, start / fall});
  }
  const int seeds = seeds_for(test.steps, least_seeds);
  const auto best = pick(ranges, std::max(1, seeds / 8), gap);
  const double tuned = gap(best, 0, seeds);
  const auto by_default = [&](std::uint64_t seed) {
    anneal::trace trace;
    return test.run_traced(trace, seed);
  };
  double automatic = 0;
  for (const suite::traced_run& run : for_seeds(0, seeds, by_default)) {
    const double own = run.energy - test.aim.best_known;
    automatic += own / seeds;
    (ratio_of(own, tuned, test.aim) > 2 ? seen.bad : seen.good).add(run, 1.0 / seeds);
  }
  const double ratio = ratio_of(automatic, tuned, test.aim);
  std::printf("| %s | %s | %.0e | %.3g to %.3g | %.4g | %.4g | %.2f |\n", family.c_str(),
              test.name.c_str(), static_cast<double>(test.steps), best.start, best.end, tuned,
              automatic, ratio);
  std::fflush(stdout);
  return ratio;
}

void compare_all(const char* title, const std::vector<suite::family>& families,
                 const std::string& part, int seeds) {
  std::printf(
      "\n%s\n\n| family | case | steps | best range | its gap | automatic | ratio "
      "|\n|---|---|---|---|---|---|---|\n",
      title);
  double logs = 0, worst = 0, count = 0;
  notices seen;
  for (const auto& [name, make] : families) {
    if (name.find(part) == std::string::npos) continue;
    for (const auto& test : make()) {
      const double ratio = compare(name, test, seeds, seen);
      logs += std::log(std::max(ratio, 0.5));  // One large win must not hide many small losses.
      worst = std::max(worst, ratio);
      ++count;
    }
  }
  if (count == 0) return;
  std::printf("\ngeometric mean %.2f, worst %.2f\n", std::exp(logs / count), worst);
  std::printf(
      "%.1f %% of runs end above twice the tuned gap; %.0f %% of those get a finding or warning, "
      "and %.1f %% of the others\n",
      100 * seen.bad.runs / count, seen.bad.percent(), seen.good.percent());
}

/// The default on each family's shortest case, with a tenth of its budget, all of it, and ten
/// times.
void compare_budgets(const std::vector<suite::family>& families, int least_seeds) {
  std::puts(
      "\n| family | steps | gap with a tenth | with all | with ten times |\n|---|---|---|---|---|");
  for (const auto& [name, make] : families) {
    const suite::test_case test = std::ranges::min(make(), {}, &suite::test_case::steps);
    std::printf("| %s | %.0e |", name.c_str(), static_cast<double>(test.steps));
    for (const std::int64_t steps : {test.steps / 10, test.steps, test.steps * 10}) {
      const double mean = mean_over(0, seeds_for(steps, least_seeds),
                                    [&](auto seed) { return test.run_for(steps, seed); });
      std::printf(" %.4g |", mean - test.aim.best_known);
    }
    std::puts("");
    std::fflush(stdout);
  }
}

/// An infeasible result makes a mean infinite.
void compare(const suite::constrained_case& test, int seeds) {
  const auto gap_by = [&](const auto& run) {
    return [&](double setting, std::uint64_t first, int count) {
      return mean_over(first, count,
                       [&](auto seed) { return run(setting, seed).value_or(HUGE_VAL); }) -
             test.aim.best_known;
    };
  };
  const double weight =
      pick(std::vector(test.weights.begin(), test.weights.end()), seeds / 3, gap_by(test.by_hand));
  // The winner's infeasible runs are left out, which favours it.
  double sum = 0;
  int feasible = 0;
  for (const auto cost :
       for_seeds(0, seeds, [&](auto seed) { return test.by_hand(weight, seed); })) {
    sum += cost.value_or(0);
    feasible += int{cost.has_value()};
  }
  const double tuned = sum / feasible - test.aim.best_known;
  std::printf("| %s | %g | %d of %d | %.4g |", test.name.c_str(), weight, feasible, seeds, tuned);
  for (const double scale : {1.0, 1e-6, 1e6}) {
    const double gap = gap_by(test.by_library)(scale, 0, seeds);
    std::printf(" %.4g (%.2f) |", gap, ratio_of(gap, tuned, test.aim));
  }
  std::puts("");
}

}  // namespace

int main(int argc, char** argv) {
  using namespace suite;
  const std::string part = argc > 1 ? argv[1] : "";
  const int seeds = argc > 2 ? std::max(3, std::stoi(argv[2])) : 24;
  if (part == "growth") {
    compare_budgets(families(), seeds);
    compare_budgets(set_aside_families(), seeds);
    return 0;
  }
  compare_all("The families that the schedule was made on", families(), part, seeds);
  compare_all("The families that were set aside", set_aside_families(), part, seeds);
  for (const family& slow : long_families()) {
    if (slow.name == part) compare_all("A long run", {slow}, part, seeds);
  }
  if (std::string{"constraints"}.find(part) == std::string::npos) return 0;
  std::puts(
      "\n| problem | best weight | feasible | its gap | constrained | violation times 1e-6 | times "
      "1e6 "
      "|\n|---|---|---|---|---|---|---|");
  for (const auto& test : constrained_cases()) compare(test, seeds);
}
