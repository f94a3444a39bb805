#include <anneal/anneal.hpp>
#include <anneal/terms.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <numbers>
#include <vector>

#include "support/check.hpp"
#include "support/reals.hpp"

namespace real_step_test {

using namespace anneal;
using namespace support;

double median_energy(const landscape& f, std::size_t size, std::int64_t steps) {
  return median_of_five([&](std::uint64_t seed) {
    return minimize(scattered(size, seed), f, real_step{size, -5, 5},
                    {.steps = steps, .seed = seed})
        .energy;
  });
}

TEST_CASE("a smooth valley takes few steps, however narrow or bent") {
  CHECK(median_energy(turned(ellipsoid), 8, 2000) < 1e-8);
  CHECK(median_energy(rosenbrock, 8, 2000) < 1e-8);
  CHECK(median_energy([](const reals& x) { return 1e-200 * rosenbrock(x); }, 4, 1500) < 1e-208);
  CHECK(median_energy([](const reals& x) { return 1e200 * rosenbrock(x); }, 4, 1500) < 1e192);
}

TEST_CASE("an energy that is coarsely rounded still shows its slopes") {
  const auto rounded = [](const reals& x) { return std::round(1e4 * rosenbrock(x)) / 1e4; };
  CHECK(median_energy(rounded, 8, 3000) < 0.01);
}

TEST_CASE("independent axes are each searched from end to end") {
  CHECK(median_energy(rastrigin, 10, 2000) < 1e-2);
}

TEST_CASE("the bowl under turned ripples is found, and the tip of a turned cone") {
  // A descent from a random point ends near 40, and the next best minima are at 0.995.
  CHECK(median_energy(turned(rastrigin), 5, 20'000) < 1.5);
  const auto cone = [](const reals& x) { return std::sqrt(std::sqrt(ellipsoid(x))); };
  CHECK(median_energy(turned(cone), 4, 6000) < 1e-4);
}

TEST_CASE("a minimum is found on a bound, and beside a forbidden region") {
  const auto slope = [](const reals& x) {
    return 15 + x[0] - x[1] + x[2] + std::pow(x[0] + x[3] + 4, 2);
  };
  CHECK(median_energy(slope, 4, 600) < 1e-9);
  for (const double forbidden : {HUGE_VAL, std::nan(""), 1e30, 1e308}) {
    const landscape walled = [=](const reals& x) {
      return x[0] + x[1] > 1 ? forbidden : std::pow(x[0] - 1, 2) + std::pow(x[1] - 1, 2);
    };
    CHECK(minimize(reals{-3, 2}, walled, real_step{2, -5, 5}, {.steps = 4000}).energy ==
          doctest::Approx(0.5));
  }
}

TEST_CASE("in many dimensions it descends after annealing, and in very many it walks") {
  const landscape chain = [](const reals& x) {
    double sum = std::pow(x[0] - 1, 2);
    for (std::size_t i = 1; i < x.size(); ++i) sum += std::pow(x[i] - x[i - 1], 2);
    return sum;
  };
  CHECK(minimize(scattered(45, 0), chain, real_step{45, -5, 5}, {.steps = 12'000}).energy < 1e-9);

  std::int64_t terms = 0;
  const auto bowl = sum_over(2000, [&](const auto& x, std::size_t i) {
    ++terms;
    return (x[i] - 1) * (x[i] - 1);
  });
  const auto found =
      annealer{real_step{2000, -5, 5}, greedy{}}.run(scattered(2000, 0), bowl, {.steps = 100'000});
  CHECK(found.energy < 20);  // It starts near 12,000.
  CHECK(terms < 10 * found.counts.steps);
}

TEST_CASE("it works where other moves change its vector, or the rest of the state") {
  const mix same_vector{weighted{1, real_step{5, -5, 5}}, weighted{1, swap_items{}}};
  CHECK(minimize(scattered(5, 0), landscape{rosenbrock}, same_vector, {.steps = 10'000}).energy <
        1e-8);

  struct parts {
    reals x;
    std::vector<int> unrelated;
  };
  // The second move changes the energy at every step, by far more than the valley's floor does.
  const auto energy = [f = turned(ellipsoid)](const parts& s) { return f(s.x) + s.unrelated[0]; };
  const auto sinks = [](std::vector<int>& level, auto& /*rng*/) { --level[0]; };
  const mix both{weighted{9, on_member{&parts::x, real_step{3, -5, 5}}},
                 weighted{1, on_member{&parts::unrelated, sinks}}};
  const auto found =
      annealer{both, greedy{}}.run(parts{scattered(3, 0), {0}}, energy, {.steps = 20'000});
  CHECK(turned(ellipsoid)(found.best.x) < 1e-6);
}

TEST_CASE("it does without some outcomes, or all") {
  struct forgetful : real_step {
    int heard = 0;
    void observe(const outcome& last) {
      if (++heard % 23 != 0) real_step::observe(last);
    }
  };
  const landscape valley = turned(ellipsoid);
  CHECK(minimize(scattered(4, 0), valley, forgetful{{4, -5, 5}}, {.steps = 8000}).energy < 1e-8);

  const landscape bowl = [](const reals& x) { return x[0] * x[0] + x[1] * x[1]; };
  CHECK(minimize(reals{3, 4}, bowl, best_of{3, real_step{2, -5, 5}, bowl}, {.steps = 2000}).energy <
        1e-3);
}

/// A descent with eight proposals out at once. Each round tells `told` of them, picked at random.
double with_late_outcomes(const landscape& f, reals x, int steps, std::size_t told,
                          std::uint64_t seed) {
  real_step move{x.size(), -5, 5};
  move.begin_stage({.budget_steps = static_cast<double>(steps)});
  default_engine rng{seed};
  std::vector<std::pair<reals, real_step::draw>> out;
  for (double energy = f(x);;) {
    while (out.size() < 8) {
      reals trial = x;
      move(trial, rng);
      out.emplace_back(trial, move.last_draw());
    }
    for (std::size_t k = 0; k < told; ++k) {
      std::swap(out.back(), out[uniform_index(rng, out.size())]);
      const double found = f(out.back().first), delta = found - energy;
      if (delta <= 0) x = out.back().first, energy = found;
      move.recall(out.back().second);
      move.observe({delta, energy, delta <= 0});
      out.pop_back();
      if (--steps == 0) return energy;
    }
  }
}

TEST_CASE("400 rounds of eight late outcomes do as well as 1,600 steps") {
  const landscape cusp = [](const reals& x) {
    double sum = 0;
    for (const double v : x) sum += std::sqrt(std::abs(v));
    return sum;
  };
  for (const landscape& f : {turned(ellipsoid), turned(cusp)}) {
    const double late = median_of_five([&](std::uint64_t seed) {
      return with_late_outcomes(f, scattered(10, seed), 3200, 8, seed);
    });
    CHECK(late <= median_energy(f, 10, 1600) + 1e-8);
  }
  CHECK(with_late_outcomes(turned(ellipsoid), scattered(5, 0), 6000, 1, 0) < 1e-8);
}

TEST_CASE("an equality with a tolerance is solved, and one without is warned about") {
  const landscape cost = [](const reals& x) { return x[0] + 2 * x[1] + 2 * x[2]; };
  const landscape off_sphere = [](const reals& x) { return std::hypot(x[0], x[1], x[2]) - 1; };
  const auto solve = [&](const reals& start, double tolerance, auto move) {
    return minimize(start, constrained{cost, equality{off_sphere, tolerance}}, move,
                    {.steps = 30'000});
  };
  const auto found = solve({1, 0, 0}, 1e-6, real_step{3, -2, 2});
  CHECK(std::abs(off_sphere(found.best)) <= 1e-6);
  CHECK(found.energy == doctest::Approx(-3).epsilon(1e-4));
  CHECK(found.warnings.empty());

  const auto jiggle = [](reals& x, auto& rng) {
    for (double& v : x) v += 0.1 * (uniform_real(rng) - 0.5);
  };
  for (const reals& start : {reals{1, 0, 0}, reals{2, 0, 0}})
    check_contains(solve(start, 0, jiggle).warnings.at(0), "anneal::equality");

  const equality<landscape> first_is_zero{[](const reals& x) { return x[0]; }, 0.5};
  CHECK(first_is_zero(reals{-0.5}) == 0);
  CHECK(first_is_zero(reals{-2}) == 1.5);
  CHECK(std::isnan(first_is_zero(reals{std::nan("")})));
  CHECK_ERROR(std::invalid_argument, "tolerance", equality(cost, -1));
}

TEST_CASE("a vertex of several inequalities is found") {
  // Problem g06 of Liang et al. (2006), whose feasible region is a thin crescent.
  const constrained g06{
      [](const reals& x) { return std::pow(x[0] - 10, 3) + std::pow(x[1] - 20, 3); },
      [](const reals& x) { return std::fmax(0, 10 - std::hypot(x[0] - 5, x[1] - 5)); },
      [](const reals& x) { return std::fmax(0, std::hypot(x[0] - 6, x[1] - 5) - 9.1); }};
  const auto found =
      minimize(reals{50, 50}, g06, real_step{{13, 0}, {100, 100}}, {.steps = 30'000});
  CHECK(found.feasible);
  CHECK(found.energy == doctest::Approx(-6961.81388).epsilon(1e-4));
}

}  // namespace real_step_test
