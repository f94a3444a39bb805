#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>

#include <bit>
#include <limits>
#include <numeric>
#include <vector>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/reals.hpp"
#include "support/spins.hpp"

namespace automatic_test {

using namespace anneal;
using namespace support;

/// A ferromagnet on a 24 by 24 torus: it orders at T = 2.27 (Onsager), and its least energy is
/// -1152.
auto magnet(int strength = 1) {
  std::vector<binary::edge<int>> bonds;
  for (int i = 0; i < 576; ++i) {
    bonds.push_back({i, (i + 24) % 576, -strength});
    bonds.push_back({i, i / 24 * 24 + (i + 1) % 24, -strength});
  }
  return binary::ising(576, bonds);
}

auto scrambled(const auto& model) {
  default_engine rng;
  std::vector<int> values(576);
  for (int& v : values) v = uniform_index(rng, 2);
  return binary::assignment{model, values};
}

const annealer flips{binary::flip{}};

TEST_CASE("the default range spans a known phase transition, and is reported") {
  const auto found = flips.run(scrambled(magnet()), {.steps = 500'000});
  CHECK(found.energy == -1152);
  CHECK(found.temperatures.start > 2.27);
  CHECK(found.temperatures.start < 6);
  CHECK(found.temperatures.end < 2);
  CHECK(found.temperatures.end > 0.25);
}

TEST_CASE("the default schedule is indifferent to the energy's scale and offset") {
  const auto plain = flips.run(scrambled(magnet()), {.steps = 100'000});
  const auto scaled =
      flips.run(scrambled(magnet(1 << 20)),
                [](const auto& x) { return x.energy() + 1'000'000'000'000; }, {.steps = 100'000});
  CHECK(scaled.counts == plain.counts);
  CHECK(scaled.temperatures.start / (1 << 20) == doctest::Approx(plain.temperatures.start));
}

TEST_CASE("a warm start is refined without being melted") {
  std::vector<int> values(576);
  for (std::size_t i = 0; i < 2; ++i) values[i] = 1;
  const binary::assignment start{magnet(), values};
  const auto highest_energy = [&](const automatic& cooling) {
    double highest = -HUGE_VAL;
    const on_stage watch{[&](const progress& now) { highest = std::max(highest, now.energy); }};
    CHECK(annealer{binary::flip{}, cooling}.run(start, {.steps = 400'000}, watch).energy == -1152);
    return highest;
  };
  CHECK(highest_energy(automatic{}) < -1000);
  CHECK(highest_energy(automatic{false}) > -800);
}

TEST_CASE("small costs are annealed although hard penalties or infinities hide them") {
  // Nineteen moves in twenty break a rule; the other flips a spin.
  using guarded = std::pair<ring, bool>;
  const auto move = [](guarded& g, auto& rng) {
    if (uniform_index(rng, 20) > 0) {
      g.second = !g.second;
    } else {
      mutating_flip{}(g.first, rng);
    }
  };
  for (const double penalty : {1e3, 1e12, HUGE_VAL}) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const auto energy = [&](const guarded& g) {
        return g.first.energy() + (g.second ? penalty : 0);
      };
      const auto found = minimize(guarded{}, energy, move, {.steps = 200'000, .seed = seed});
      CHECK(found.energy == ring::ground_energy);
      CHECK(found.temperatures.end < 10);
    }
  }
}

TEST_CASE("a forbidden state may be priced at any height") {
  // Any five of twenty items may be taken; the dearest five are worth 90.
  const auto run_at = [](double price, std::uint64_t seed) {
    const auto energy = [=](unsigned taken) {
      double worth = 0;
      for (unsigned item = 0; item < 20; ++item) worth += (taken >> item & 1U) * (item + 1.0);
      return std::popcount(taken) > 5 ? price : -worth;
    };
    const auto toggle = [](unsigned& taken, auto& rng) {
      for (int count = uniform_index(rng, 2); count >= 0; --count)
        taken ^= 1U << uniform_index(rng, 20);
    };
    return minimize(0U, energy, toggle, {.steps = 20'000, .seed = seed});
  };
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const auto refused = run_at(HUGE_VAL, seed);
    CHECK(refused.energy == -90);
    for (const double price : {1e6, 1e100, std::numeric_limits<double>::max()})
      CHECK(run_at(price, seed).counts == refused.counts);
  }
}

TEST_CASE("a tiny term that breaks ties does not take the budget from the real cost") {
  using tied = std::pair<order, ring>;
  const auto energy = [](const tied& t) { return tangle(t.first) + 1e-6 * t.second.energy(); };
  const auto move = [](tied& t, auto& rng) {
    uniform_index(rng, 2) == 0 ? swap_items{}(t.first, rng) : mutating_flip{}(t.second, rng);
  };
  int with_ties = 0;
  int without = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const options limits{.steps = 200'000, .seed = seed};
    const tied start{shuffled(40), {}};
    with_ties += tangle(minimize(start, energy, move, limits).best.first);
    without += minimize(start, [](const tied& t) { return tangle(t.first); }, move, limits).energy;
  }
  CHECK(with_ties < 1.12 * without);
}

TEST_CASE("a function that is rugged at every scale is heated, though its descent never ends") {
  const auto schaffer = [](const std::vector<double>& x) {
    double sum = 0;
    for (std::size_t i = 1; i < x.size(); ++i) {
      const double radius = std::hypot(x[i - 1] + x[i], x[i] - x[0] / 2);
      sum += std::sqrt(radius) * (1 + std::pow(std::sin(50 * std::pow(radius, 0.2)), 2));
    }
    return sum * sum;
  };
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const std::vector start(8, 3.0);
    const options limits{.steps = 60'000, .seed = seed};
    const shrinking_step move;
    const auto found = minimize(start, schaffer, move, limits);
    CHECK(found.temperatures.start > 1);
    CHECK(found.energy < annealer{move, greedy{}}.run(start, schaffer, limits).energy / 2);
  }
}

TEST_CASE("no scale of energy makes the schedule give a temperature that is not a number") {
  for (const double unit : {5e-324, 1e-300, 1e300, 1e305}) {
    for (const std::int64_t steps : {300, 3000, 30'000}) {
      const auto energy = [=](const ring& r) { return unit * r.energy(); };
      const auto found = minimize(ring{}, energy, mutating_flip{}, {.steps = steps});
      CHECK(found.energy < energy(ring{}));
    }
  }
}

TEST_CASE("cycles that find nothing better grow longer") {
  std::vector<double> reheats;
  double before = 0;
  const auto watch = each_stage([&](const progress& now) {
    if (now.fraction > 0.15 && now.temperature > 1.5 * before) reheats.push_back(now.fraction);
    before = now.temperature;
  });
  CHECK(annealer{priced_flip{}}.run(ring{}, {.steps = 1'000'000}, watch).energy ==
        ring::ground_energy);
  REQUIRE(reheats.size() >= 2);
  reheats.push_back(1);
  for (std::size_t i = 2; i < reheats.size(); ++i)
    CHECK(reheats[i] - reheats[i - 1] > 1.8 * (reheats[i - 1] - reheats[i - 2]));
}

TEST_CASE("a pass slows down while the energy falls faster than the survey foretold") {
  std::vector<detail::reading> readings;
  for (int i = 0; i < 50; ++i) readings.push_back({-0.1 * i, 0.1, 1000, 0.001, 1});
  const detail::cooling_plan plan{readings, 1e6};
  const auto halfway_when_losing = [&](double heat) {
    detail::slow_cooling cooling{plan, 1, {}};
    for (int stage = 1; stage <= 500; ++stage)
      cooling.advance(plan, {.temperature = 1, .lost = heat}, {.fraction = stage / 1000.0}, 0.001);
    return cooling.along();
  };
  CHECK(halfway_when_losing(0) == doctest::Approx((1 + detail::tuning::skipped) / 2));
  CHECK(halfway_when_losing(100) < 0.3);
}

TEST_CASE("a schedule is told when the weights leap, and the default then heats again") {
  struct listener {
    std::vector<double>* factors;
    static double temperature(const progress& /*now*/) { return 1; }
    void observe_reweighting(double factor) const { factors->push_back(factor); }
  };
  const auto never_kept = [](const order& items) { return 1 + items[0]; };
  const auto leaps_of = [](auto violation) {
    std::vector<double> factors;
    annealer{swap_items{}, perturbed{listener{&factors}, 0}}.run(
        shuffled(20), constrained{tangle, violation}, {.steps = 5000});
    return factors;
  };
  CHECK(leaps_of(never_kept) == std::vector{10.0, 10.0});
  CHECK(leaps_of(constraint{"fixed", never_kept, 3}).empty());

  double before = 0;
  double highest_leap = 0;
  const auto watch = each_stage([&](const progress& now) {
    if (now.fraction > 0.59 && now.fraction < 0.62)
      highest_leap = std::max(highest_leap, now.temperature / before);
    before = now.temperature;
  });
  minimize(shuffled(20), constrained{tangle, never_kept}, swap_items{}, {.steps = 100'000}, watch);
  CHECK(highest_leap > 9);
}

TEST_CASE("a warm start in a trap ends no worse than a cold start") {
  const auto trapped =
      annealer{swap_items{}, greedy{}}.run(shuffled(40), tangle, {.steps = 20'000}).best;
  const auto total_from = [](const order& start) {
    int total = 0;
    for (std::uint64_t seed = 0; seed < 8; ++seed)
      total += minimize(start, tangle, swap_items{}, {.steps = 60'000, .seed = seed}).energy;
    return total;
  };
  CHECK(total_from(trapped) < 1.05 * total_from(shuffled(40)));
  CHECK(total_from(trapped) < 8 * 0.97 * tangle(trapped));
}

TEST_CASE("a descent that needs the whole budget is not thrown away by a melt") {
  const auto total_under = [](auto policy) {
    int total = 0;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      total += annealer{swap_items{}, policy}
                   .run(shuffled(150), tangle, {.steps = 20'000, .seed = seed})
                   .energy;
    }
    return total;
  };
  CHECK(total_under(automatic{}) < 1.05 * total_under(greedy{}));
}

TEST_CASE("harm from a melt that the move cannot undo is noticed, and the run goes on gently") {
  using fragile = std::pair<order, int>;
  const auto energy = [](const fragile& f) { return tangle(f.first) + 100 * f.second; };
  const auto move = [](fragile& f, auto& rng) {
    if (uniform_index(rng, 20) > 0) return swap_items{}(f.first, rng);
    ++f.second;  // A crack, which nothing mends.
  };
  const auto gentle_stages_of = [&](const automatic& cooling) {
    int stages = 0;
    double before = 0;
    const auto watch = each_stage([&](const progress& now) {
      stages += int{before > 0 && now.temperature == detail::tuning::heating_step * before};
      before = now.temperature;
      if (now.fraction > 0.25) CHECK(now.energy < tangle(shuffled(30)));
    });
    annealer{move, cooling}.run(fragile{shuffled(30), 0}, energy, {.steps = 100'000}, watch);
    return stages;
  };
  CHECK(gentle_stages_of(automatic{}) > 3);
  CHECK(gentle_stages_of(automatic{false}) == 0);
}

TEST_CASE("real vectors cross barriers before they are polished") {
  const auto eggholder = [](const std::vector<double>& p) {
    const double x = p[0], y = p[1] + 47;
    return -y * std::sin(std::sqrt(std::abs(x / 2 + y))) - x * std::sin(std::sqrt(std::abs(x - y)));
  };
  int deepest = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const auto found = minimize(std::vector{0.0, 0.0}, eggholder, real_step{2, -512, 512},
                                {.steps = 30'000, .seed = seed});
    deepest += found.energy < -956.9 ? 1 : 0;  // The published minimum, -959.64, or the next.
  }
  CHECK(deepest >= 8);
}

TEST_CASE("a narrow valley is followed at any angle") {
  const auto valley = [](const std::vector<double>& x) {
    const double along = x[0] + x[1] + x[2] - 1, across = x[0] - x[1], up = x[0] + x[1] - 2 * x[2];
    return along * along + 1e4 * across * across + 1e8 * up * up;
  };
  CHECK(
      minimize(std::vector{4.0, 3.0, -2.0}, valley, real_step{3, -5, 5}, {.steps = 20'000}).energy <
      1e-12);
}

/// Keeps its own copy of the state, which a jump would leave behind.
struct shadowing_flip {
  ring shadow;

  flip propose(const ring& /*unused*/, auto& rng) const {
    return priced_flip::propose(shadow, rng);
  }
  void apply(ring& r, const flip& f) {
    priced_flip::apply(shadow, f);
    priced_flip::apply(r, f);
  }
};

TEST_CASE("the state is never replaced behind the back of a move that may follow it") {
  CHECK(annealer{shadowing_flip{}}.run(ring{}, {.steps = 20'000, .check = true}).energy ==
        ring::ground_energy);
}

TEST_CASE("modified Lam holds the acceptance at 44 % through the middle of the run") {
  counts middle;
  annealer{binary::flip{}, modified_lam{}}.run(scrambled(magnet()), {.steps = 500'000},
                                               on_stage{[&](const progress& now) {
                                                 if (now.fraction > 0.2 && now.fraction < 0.6)
                                                   middle = middle + now.stage;
                                               }});
  CHECK(static_cast<double>(middle.accepted) / static_cast<double>(middle.steps) ==
        doctest::Approx(0.44).epsilon(0.01));
}

TEST_CASE("Huang's schedule follows the variance, and ends when all is frozen") {
  huang cooling{0.7};
  const auto after_stage = [&](double temperature, double sigma) {
    for (const double energy : {-sigma, sigma}) cooling.observe({.energy = energy});
    return cooling.temperature({.stages = 1, .temperature = temperature}).value();
  };
  CHECK(after_stage(HUGE_VAL, 3) == 60);
  CHECK(after_stage(60, 3) == 30);
  CHECK(after_stage(1, 7) == doctest::Approx(std::exp(-0.1)));
  const auto found = annealer{priced_flip{}, huang{}}.run(ring{});
  CHECK(found.reason == stop_reason::schedule_end);
  CHECK(found.energy == ring::ground_energy);
}

TEST_CASE("reheating answers a stall with heat that fades") {
  reheating cooling{geometric{2, 2}, 100, 4};
  CHECK(cooling.temperature({.steps = 0, .best_energy = 9}) == 2);
  CHECK(cooling.temperature({.steps = 90, .best_energy = 8}) == 2);
  CHECK(cooling.temperature({.steps = 180, .best_energy = 8}) == 2);
  CHECK(cooling.temperature({.steps = 190, .best_energy = 8}) == 8);
  CHECK(cooling.temperature({.steps = 215, .best_energy = 8}) == 4);
  CHECK(cooling.temperature({.steps = 260, .best_energy = 8}) == 2);
}

TEST_CASE("an adaptive mix favours the move that helps, and never drops the other") {
  int useless = 0;
  const adaptive_mix moves{[](int& x, auto&) { --x; }, [&](int& x, auto&) { ++useless, ++x; }};
  annealer{moves, greedy{}}.run(0, [](int x) { return x; }, {.steps = 20'000});
  CHECK(useless > 800);
  CHECK(useless < 1400);
}

}  // namespace automatic_test
