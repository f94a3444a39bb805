#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/report/trace.hpp>

#include <set>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace constrained_test {

using namespace anneal;
using namespace support;

// A knapsack with two limits, small enough to enumerate. A state has a bit for each item.
constexpr unsigned items = 14;

int total(unsigned taken, unsigned stride, unsigned modulus) {
  unsigned sum = 0;
  for (unsigned i = 0; i < items; ++i) sum += (taken >> i & 1) * (1 + (i + 1) * stride % modulus);
  return static_cast<int>(sum);
}
int profit(unsigned taken) { return total(taken, 37, 53); }
int loss(unsigned taken) { return -profit(taken); }
int overweight(unsigned taken) { return std::max(0, total(taken, 11, 29) - 80); }
int overfull(unsigned taken) { return std::max(0, total(taken, 7, 31) - 90); }

/// The profits of all feasible states, highest first.
std::vector<int> feasible_profits() {
  std::vector<int> all;
  for (unsigned taken = 0; taken < 1U << items; ++taken) {
    if (overweight(taken) + overfull(taken) == 0) all.push_back(profit(taken));
  }
  std::ranges::sort(all, std::greater{});
  return all;
}

void toggle(unsigned& taken, default_engine& rng) { taken ^= 1U << uniform_index(rng, items); }

struct priced_toggle {
  struct proposal {
    unsigned bit;
    int delta;
  };
  int (*value)(unsigned) = loss;

  proposal propose(unsigned taken, auto& rng) const {
    const unsigned bit = 1U << uniform_index(rng, items);
    return {bit, value(taken ^ bit) - value(taken)};
  }
  static void apply(unsigned& taken, const proposal& p) { taken ^= p.bit; }
};

struct undoable_toggle {
  static auto change(unsigned& taken, auto& rng) {
    const auto made = priced_toggle{}.propose(taken, rng);
    undo(taken, made);
    return made;
  }
  static void undo(unsigned& taken, const priced_toggle::proposal& p) { taken ^= p.bit; }
};

/// Prices the violations too, in a unit that rounds.
struct fully_priced_toggle {
  struct proposal : priced_toggle::proposal {
    std::array<double, 2> violation_delta;
  };
  double unit;

  proposal propose(unsigned taken, auto& rng) const {
    const auto p = priced_toggle{}.propose(taken, rng);
    return {p,
            {unit * (overweight(taken ^ p.bit) - overweight(taken)),
             unit * (overfull(taken ^ p.bit) - overfull(taken))}};
  }
  static void apply(unsigned& taken, const proposal& p) { taken ^= p.bit; }
};

auto limits_in(double unit) {
  const auto scaled = [unit](auto excess) { return [=](unsigned s) { return unit * excess(s); }; };
  return constrained{loss, constraint{"weight", scaled(overweight)},
                     constraint{"volume", scaled(overfull)}};
}

TEST_CASE("every style of move finds the constrained optimum, whatever the violation's scale") {
  const int optimum = -feasible_profits()[0];
  for (const double unit : {1e-7, 0.1, 1e7}) {
    const auto check = [&](auto move) {
      for (const unsigned start : {0U, (1U << items) - 1}) {
        const auto found = minimize(start, limits_in(unit), move, {.steps = 30'000, .check = true});
        CHECK(found.feasible);
        CHECK(overweight(found.best) + overfull(found.best) == 0);
        CHECK(found.energy == optimum);
      }
    };
    check(&toggle);
    check(priced_toggle{});
    check(undoable_toggle{});
    check(fully_priced_toggle{unit});
  }
}

TEST_CASE("the best is the cheapest feasible state visited, and the search crosses both ways") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    int cheapest = 0, crossings = 0;
    bool was_feasible = true;
    const auto watched = [&](unsigned& taken, default_engine& rng) {
      const bool feasible = overweight(taken) + overfull(taken) == 0;
      if (feasible) cheapest = std::min(cheapest, loss(taken));
      crossings += std::exchange(was_feasible, feasible) != feasible ? 1 : 0;
      toggle(taken, rng);
    };
    const auto found = minimize(0U, limits_in(1), watched, {.steps = 2000, .seed = seed});
    CHECK(found.feasible);
    CHECK(found.energy <= cheapest);
    CHECK(crossings > 10);
  }
}

TEST_CASE("if nothing is feasible the result says so, and names what is broken") {
  const auto underweight = [](unsigned s) { return std::max(0, 100 - total(s, 11, 29)); };
  const auto found =
      minimize(0U, constrained{loss, constraint{"too light", underweight}, overweight}, &toggle,
               {.steps = 20'000, .target = 0});
  CHECK(!found.feasible);
  CHECK(found.reason == stop_reason::steps);
  CHECK(found.violation == 20);
  CHECK(found.violations ==
        std::vector<std::pair<std::string, double>>{{"too light", underweight(found.best)},
                                                    {"constraint 2", overweight(found.best)}});
}

TEST_CASE("a problem with no cost at all is annealed on its violation") {
  const auto nothing = [](const order&) { return 0; };
  const auto found =
      minimize(shuffled(30), constrained{nothing, tangle}, swap_items{}, {.steps = 50'000});
  CHECK(found.violation <
        annealer{swap_items{}, greedy{}}.run(shuffled(30), tangle, {.steps = 50'000}).energy);
}

TEST_CASE("a constraint that low weights never meet is met once they leap") {
  // A planted colouring in five colours, where every vertex would rather have the first.
  using colours = std::array<int, 60>;
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  for (default_engine rng; edges.size() < 260;) {
    const std::size_t a = uniform_index(rng, 60U), b = uniform_index(rng, 60U);
    if (a % 5 != b % 5) edges.emplace_back(a, b);
  }
  const auto sum = [](const colours& c) { return std::accumulate(c.begin(), c.end(), 0); };
  const auto clashes = [&](const colours& c) {
    return std::ranges::count_if(edges, [&](auto e) { return c[e.first] == c[e.second]; });
  };
  const auto recolour = [](colours& c, auto& rng) {
    const std::size_t vertex = uniform_index(rng, c.size());
    c[vertex] = uniform_index(rng, 5);
  };
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const auto found =
        minimize(colours{}, constrained{sum, clashes}, recolour, {.steps = 60'000, .seed = seed});
    feasible += found.feasible && clashes(found.best) == 0 ? 1 : 0;
  }
  CHECK(feasible == 10);
}

TEST_CASE("a fixed weight acts as a penalty written by hand") {
  const annealer solver{toggle, geometric{30, 1}};
  const auto by_hand = [](unsigned taken) { return loss(taken) + 2.5 * overweight(taken); };
  const auto found =
      solver.run(0U, constrained{loss, constraint{"weight", overweight, 2.5}}, {.steps = 5000});
  CHECK(found.counts == solver.run(0U, by_hand, {.steps = 5000}).counts);
  CHECK(found.feasible);
}

TEST_CASE("a fixed weight stays as given, beside one that leaps, and after a checkpoint") {
  const scratch dir;
  const auto never_kept = [](unsigned taken) { return 1 + overfull(taken); };
  for (const auto& [weight, stop] : {std::pair{3, 2000}, {7, 5000}}) {
    const constrained problem{profit, constraint{"fixed", overweight, weight}, never_kept};
    trace run;
    maximize(0U, problem, toggle, {.steps = 5000}, run, stop_after(stop),
             checkpoint{.path = dir / "run"});
    CHECK((run.points()[0].steps > 2000) == (weight == 7));
    CHECK(run.points().back().weights.at(1) > run.points()[0].weights.at(1));
    for (const trace_point& p : run.points()) CHECK(p.weights.at(0) == weight);
  }
}

TEST_CASE("a weight that is not positive and finite is refused by name") {
  for (const double bad : {0.0, -1.0, HUGE_VAL, std::nan("")}) {
    check_contains(error_of<std::invalid_argument>(
                       [&] { return constrained{loss, constraint{"load", overweight, bad}}; }),
                   "the weight of load");
  }
}

TEST_CASE("a negative violation and a wrong violation_delta are refused by name") {
  const constraint slack{"slack", [](unsigned) { return -1; }};
  CHECK_ERROR(std::invalid_argument, "slack is negative",
              minimize(0U, constrained{loss, slack}, &toggle));
  CHECK_ERROR(move_error, "violation_delta",
              minimize((1U << items) - 1, limits_in(1), fully_priced_toggle{2}));
}

TEST_CASE("maximize and keep_best give the best feasible states, with drivers and checkpoints") {
  auto expected = feasible_profits();
  expected.resize(4);
  const auto check = [&](const auto& found) {
    CHECK(found.energy == expected[0]);
    std::vector<int> profits;
    std::set<unsigned> distinct;
    for (const auto& [state, score] : found.top) {
      CHECK(score == profit(state));
      profits.push_back(score);
      distinct.insert(state);
    }
    CHECK(profits == expected);
    CHECK(distinct.size() == 4);
  };
  const auto run = [](const auto&... extras) {
    return maximize(0U, constrained{profit, overweight, overfull}, priced_toggle{profit},
                    {.steps = 100'000}, keep_best{4}, extras...);
  };
  check(run());
  const scratch dir;
  const tempering chains{.chains = 3, .threads = 1};
  const auto unbroken = run(chains, checkpoint{.path = dir / "whole"}, never_stop);
  check(unbroken);
  CHECK(run(chains, checkpoint{.path = dir / "run"}, stop_after(9000)).reason ==
        stop_reason::observer);
  const auto resumed = run(chains, checkpoint{.path = dir / "run"}, never_stop);
  check(resumed);
  CHECK(resumed.counts == unbroken.counts);
}

TEST_CASE("a fall in the violation is a new best, whatever the cost does") {
  for (const double rise : {0.0, 1.0}) {
    reheating heat{geometric{1, 1}, 10};
    restart_from_best restarts{geometric{1, 1}, 10};
    diminishing_returns patience{10};
    const auto has_given_up = [&](int steps, int violation) {
      const progress now{
          .steps = steps, .best_energy = -rise * violation, .best_violation = 1.0 * violation};
      restarts.temperature(now);
      return std::tuple{heat.temperature(now) > 1, restarts.returns_to_best(true),
                        patience.stage_ended(now) == verdict::stop};
    };
    for (int stage = 0; stage < 9; ++stage)
      CHECK(has_given_up(10 * stage, 9 - stage) == std::tuple{false, false, false});
    CHECK(has_given_up(90, 1) == std::tuple{true, true, true});
  }
  double told = -1;
  const auto found = minimize((1U << items) - 1, limits_in(1), &toggle, {.steps = 2},
                              on_stage{[&](const progress& now) { told = now.best_violation; }});
  CHECK(found.violation > 0);
  CHECK(told == found.violation);
}

TEST_CASE("maximize takes an unsigned score, and stops at a target in its terms") {
  const auto score = [](unsigned s) { return static_cast<std::size_t>(profit(s)); };
  const auto found = maximize(0U, score, &toggle, {.target = 200});
  CHECK(found.reason == stop_reason::target);
  CHECK(found.energy == profit(found.best));
  CHECK(found.energy >= 200);
  CHECK(found.energy < 260);
}

TEST_CASE(
    "a mutation that observes is told the whole of each delta, and the part that is penalty") {
  struct hop {
    int from = 0, to = 0;

    static double penalty(int x) { return 0.5 * std::max(0, x - 3); }
    void operator()(int& x, default_engine& rng) {
      from = x;
      x = to = uniform_index(rng, 9);
    }
    void observe(const outcome& last) const {
      const auto [delta, energy, accepted] = last;
      CHECK(delta == to + penalty(to) - from - penalty(from));
      CHECK(last.penalty == penalty(accepted ? to : from));
      CHECK(energy - last.penalty == (accepted ? to : from));
    }
  };
  const constraint low{"low", [](int x) { return std::max(0, x - 3); }, 0.5};
  annealer{hop{}, geometric{4, 1}}.run(0, constrained{[](int x) { return x; }, low},
                                       {.steps = 200});
}

}  // namespace constrained_test
