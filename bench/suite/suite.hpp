#pragma once

// The suite of users' problems. Each file beside this one is a family: ordinary code on the public
// API, followed by the cases that it adds. A problem that another benchmark shares is in a header,
// where comments in brackets mark the lines that bench-terms counts.

#include <anneal/anneal.hpp>
#include <anneal/report/findings.hpp>

#include <cstdint>
#include <fstream>
#include <functional>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace suite {

/// The hand-picked ranges that the default is held against: five starts, from four times `middle`
/// to a quarter of it, each falling by four factors.
struct grid {
  double middle;
  std::array<double, 4> falls{2, 6, 30, 1000};
};

struct target {
  double best_known;
  /// A difference too small to count. It is added to both gaps before they are divided.
  double slack;
};

/// A twentieth of a percent is within the noise of a few dozen runs.
inline target near_to(double best_known) { return {best_known, std::abs(best_known) * 0.0005}; }

/// The price of breaking a hard rule, where it stands for "never".
inline constexpr std::int64_t forbidden = 1'000'000'000;

/// A run's best energy, and what the library had to say about it.
struct traced_run {
  double energy;
  std::vector<anneal::finding> findings;
  std::vector<std::string> warnings;
};

struct test_case {
  std::string name;
  std::int64_t steps;
  target aim;
  grid ranges;
  /// The best energy of one run, under a range.
  std::function<double(anneal::geometric, std::uint64_t seed)> run;
  /// The same run under the default schedule, which it records in the trace.
  std::function<traced_run(anneal::trace&, std::uint64_t seed)> run_traced;
  /// The best energy under the default schedule, with another budget.
  std::function<double(std::int64_t steps, std::uint64_t seed)> run_for;
};

using cases = std::vector<test_case>;

/// `start_from(rng)` makes each seed's start, and `energy_from(rng)` its instance.
test_case make_varied_case(std::string name, std::int64_t steps, target aim, grid ranges,
                           auto start_from, auto energy_from, auto move) {
  const auto run_with = [=](auto annealer, const anneal::options& limits, auto&... observers) {
    anneal::default_engine rng{limits.seed, 1};
    auto start = start_from(rng);
    return annealer.run(std::move(start), energy_from(rng), limits, observers...);
  };
  const auto run = [=](anneal::geometric range, std::uint64_t seed) {
    return static_cast<double>(
        run_with(anneal::annealer{move, range}, {.steps = steps, .seed = seed}).energy);
  };
  const auto run_for = [=](std::int64_t budget, std::uint64_t seed) {
    return static_cast<double>(
        run_with(anneal::annealer{move}, {.steps = budget, .seed = seed}).energy);
  };
  const auto run_traced = [=](anneal::trace& trace, std::uint64_t seed) {
    const auto result = run_with(anneal::annealer{move}, {.steps = steps, .seed = seed}, trace);
    return traced_run{static_cast<double>(result.energy), anneal::findings(trace), result.warnings};
  };
  return {std::move(name), steps, aim, ranges, run, run_traced, run_for};
}

/// The same with one instance for all seeds.
test_case make_case(std::string name, std::int64_t steps, target aim, grid ranges, auto start_from,
                    auto energy, auto move) {
  return make_varied_case(
      std::move(name), steps, aim, ranges, start_from, [energy](auto& /*rng*/) { return energy; },
      move);
}

/// `constrained` against the default schedule under penalties of hand-picked weights.
struct constrained_case {
  std::string name;
  target aim;
  std::array<double, 7> weights;
  // Each gives the cost of a run's best state, if that is feasible.
  std::function<std::optional<double>(double weight, std::uint64_t seed)> by_hand;
  std::function<std::optional<double>(double violation_scale, std::uint64_t seed)> by_library;
};

/// `penalised(weight)` gives an energy and a move; `move_for(scale)` gives the move for
/// `constrained`.
constrained_case make_constrained(std::string name, std::int64_t steps, target aim,
                                  std::array<double, 7> weights, auto start_from, auto cost,
                                  auto violation, auto penalised, auto move_for) {
  const auto judge = [=](const auto& best) {
    return std::invoke(violation, best) == 0 ? std::optional<double>{std::invoke(cost, best)}
                                             : std::nullopt;
  };
  const auto by_hand = [=](double weight, std::uint64_t seed) {
    anneal::default_engine rng{seed, 1};
    const auto [energy, move] = penalised(weight);
    return judge(
        anneal::minimize(start_from(rng), energy, move, {.steps = steps, .seed = seed}).best);
  };
  const auto by_library = [=](double scale, std::uint64_t seed) {
    anneal::default_engine rng{seed, 1};
    const anneal::constrained problem{
        cost, [=](const auto& s) { return scale * std::invoke(violation, s); }};
    return judge(
        anneal::minimize(start_from(rng), problem, move_for(scale), {.steps = steps, .seed = seed})
            .best);
  };
  return {std::move(name), aim, weights, by_hand, by_library};
}

/// A warm start: where `steps` of annealing over `range` lead from a cold one, the same each time.
auto warmed(auto start_from, auto energy, auto move, anneal::geometric range, std::int64_t steps) {
  anneal::default_engine rng;
  auto best = anneal::annealer{move, range}.run(start_from(rng), energy, {.steps = steps}).best;
  return [best = std::move(best)](anneal::default_engine& /*rng*/) { return best; };
}

inline constexpr anneal::geometric descent{1e-9, 1e-9};

inline std::vector<int> shuffled(std::vector<int> items, anneal::default_engine& rng) {
  for (std::size_t i = items.size(); i > 1; --i)
    std::swap(items[i - 1], items[anneal::uniform_index(rng, i)]);
  return items;
}

/// Starts that are the numbers below `count` in any order.
inline auto permutations(std::size_t count) {
  std::vector<int> items(count);
  std::iota(items.begin(), items.end(), 0);
  return [items](anneal::default_engine& rng) { return shuffled(items, rng); };
}

/// A benchmark file, read up to just after `heading`.
inline std::ifstream data_file(const std::string& name, const std::string& heading = "") {
  std::ifstream in{ANNEAL_DATA_DIR "/" + name};
  for (std::string word; word != heading && in >> word;) {
  }
  if (!in) throw std::runtime_error("cannot read " ANNEAL_DATA_DIR "/" + name);
  return in;
}

cases job_shop();
cases flow_shop();
cases colouring();
cases routing();
cases knapsack();
cases timetable();
cases weighted_jobs();
cases real_functions();
cases assignment();
cases max_cut();
cases tours();
cases bin_packing();
cases partitioning();
cases atoms();
cases sudoku();
cases ruin_and_recreate();
cases low_autocorrelation();
cases satisfiability();
cases bisection();
cases medians();
cases arrangement();
cases course_timetables();
cases long_course_timetable();
cases exam_timetables();
cases forbidden_knapsack();
cases schaffer();
cases golfers();
cases lessons();
cases floorplan();
cases phylogeny();
cases unit_commitment();
cases peak_fitting();
cases segmentation();

constrained_case constrained_routing(std::size_t fleet_size);
constrained_case constrained_knapsack();
constrained_case constrained_timetable();

struct family {
  std::string name;
  cases (*make)();
};

/// Those that the default schedule and the findings are made on.
inline std::vector<family> families() {
  return {{"job shop", job_shop},
          {"flow shop", flow_shop},
          {"colouring", colouring},
          {"routing", routing},
          {"knapsack", knapsack},
          {"timetable", timetable},
          {"weighted jobs", weighted_jobs},
          {"real functions", real_functions},
          {"QAP", assignment},
          {"max-cut", max_cut},
          {"tours", tours},
          {"bin packing", bin_packing},
          {"partitioning", partitioning},
          {"atoms", atoms},
          {"sudoku", sudoku},
          {"ruin and recreate", ruin_and_recreate},
          {"autocorrelation", low_autocorrelation},
          {"satisfiability", satisfiability},
          {"bisection", bisection},
          {"medians", medians},
          {"arrangement", arrangement},
          {"courses", course_timetables},
          {"exams", exam_timetables},
          {"forbidden states", forbidden_knapsack},
          {"Schaffer", schaffer},
          {"golfers", golfers},
          {"lessons", lessons}};
}

/// Those that nothing is tuned on, which show how the defaults do on a stranger's problem.
/// Their best known energies are from long runs over geometric ranges.
inline std::vector<family> set_aside_families() {
  return {{"floorplan", floorplan},
          {"phylogeny", phylogeny},
          {"unit commitment", unit_commitment},
          {"peak fitting", peak_fitting},
          {"segmentation", segmentation}};
}

/// Those that take too long to run unless they are asked for by their whole name.
inline std::vector<family> long_families() { return {{"comp07", long_course_timetable}}; }

/// The demands fill 83 % of 30 vehicles, and 96 % of 26.
inline std::vector<constrained_case> constrained_cases() {
  return {constrained_routing(30), constrained_routing(26), constrained_knapsack(),
          constrained_timetable()};
}

}  // namespace suite
