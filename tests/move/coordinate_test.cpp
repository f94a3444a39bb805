#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/reals.hpp"
#include "support/scratch.hpp"

namespace coordinate_test {

using namespace anneal;
using namespace support;

constexpr double largest = std::numeric_limits<double>::max();

auto solve(const reals& start, const landscape& f, const real_step& move, std::int64_t steps) {
  return minimize(start, f, move, {.steps = steps});
}

TEST_CASE("real steps stay in their box, and adapt to axes of any scale") {
  const auto energy = [](const reals& x) {
    REQUIRE((x[0] >= -1e6 && x[0] <= 1e6 && x[1] >= 0 && x[1] <= 1e-3 && x[2] == 2 && x[3] >= 1));
    return std::pow(x[0] - 12345.678, 2) + std::pow(1e6 * x[1] - 7, 2) + x[3];
  };
  const real_step move{{-1e6, 0, 2, 1}, {1e6, 1e-3, 2, 9}};
  CHECK(solve({0, 5e-4, 2, 5}, energy, move, 3000).energy < 1 + 1e-6);
}

TEST_CASE("a bound may be huge or infinite, and the minimum at any scale") {
  for (const double bound : {1e15, 1e25, 1e30, largest, HUGE_VAL}) {
    for (const double unit : {1e-6, 1.0, 1e9}) {
      for (const double lower : {0.0, -bound}) {
        INFO(lower, " to ", bound, " in units of ", unit);
        const auto valley = [=](const reals& x) {
          return std::pow(x[0] / unit - 3, 2) + 10 * std::pow((x[0] - x[1]) / unit + 2, 2);
        };
        CHECK(solve({1, 1}, valley, real_step{2, lower, bound}, 5000).energy < 1e-8);
      }
    }
  }
}

TEST_CASE("a wide box is searched all over, though the energy is flat about the start") {
  const auto distant = [](const reals& x) { return std::pow(x[0] / 6e23 - 1, 2) + x[1] * x[1]; };
  CHECK(solve({0, 1}, distant, real_step{{0, -2}, {1e24, 2}}, 2000).energy < 1e-8);
}

TEST_CASE("without bounds, values stay finite, and one that makes no difference stays modest") {
  const real_step move{3, -HUGE_VAL, HUGE_VAL};
  const auto two_of_three = [](const reals& x) { return rosenbrock({x[0], x[1]}); };
  CHECK(std::abs(solve({0, 0, 0}, two_of_three, move, 20'000).best[2]) < 1e9);
  const auto bottomless = [](const reals& x) {
    REQUIRE(std::ranges::all_of(x, [](double v) { return std::isfinite(v); }));
    return x[0];
  };
  CHECK(solve({0, 0, 0}, bottomless, move, 5000).energy < -1e100);
}

TEST_CASE("integers reach both bounds, and the ends of their type") {
  const auto slope = [](const auto& x) { return 1.0 * x[0] - x[1] + std::abs(x[2] - 3.0); };
  CHECK(minimize(std::vector{0, 0, 0}, slope, real_step{3, -7.5, 9}, {.steps = 300}).best ==
        std::vector{-7, 9, 3});
  using bytes = std::array<std::uint8_t, 3>;
  CHECK(minimize(bytes{9, 9, 9}, slope, real_step{3, -HUGE_VAL, HUGE_VAL}, {.steps = 900}).best ==
        bytes{0, 255, 3});
  const auto rises = [](const std::vector<std::int64_t>& x) { return -static_cast<double>(x[0]); };
  CHECK(minimize(std::vector<std::int64_t>{0}, rises, real_step{1, 0, HUGE_VAL}, {.steps = 3000})
            .energy < -9.2e18);
}

TEST_CASE("floats stay in a box whose bounds they cannot hold, and the result can start a run") {
  const auto slope = [](const std::vector<float>& x) {
    REQUIRE((double{x[0]} >= 0.7 && double{x[1]} <= 1.1));
    return x[0] - x[1];
  };
  const real_step move{2, 0.7, 1.1};
  const auto found = minimize(std::vector{1.0F, 1.0F}, slope, move, {.steps = 2000});
  CHECK(found.best == std::vector{std::nextafter(0.7F, 1.0F), std::nextafter(1.1F, 1.0F)});
  CHECK(minimize(found.best, slope, move, {.steps = 100}).best == found.best);
}

TEST_CASE("kinds mix, where the best of each depends on the others") {
  const real_step move{coordinate::real(-5, 5), coordinate::logarithmic(1e-12, 1e3),
                       coordinate::integer(1, 40), coordinate::choice({64, 3, 17, -2, 8})};
  const auto energy = [](const reals& x) {
    const double toll = x[3] == 17 ? 0 : 0.5 + std::abs(x[3]) / 100;
    return toll + std::pow(x[0] - x[3] / 20, 2) + std::pow(std::log10(x[1]) + x[2] / 3, 2) +
           std::pow(x[2] - 27, 2) / 50;
  };
  const reals best = solve({0, 1, 1, 64}, energy, move, 5000).best;
  CHECK(best[0] == doctest::Approx(0.85));
  CHECK(1e9 * best[1] == doctest::Approx(1));
  CHECK(best[2] == 27);
  CHECK(best[3] == 17);
}

TEST_CASE("bad variables and starts are refused with the reason") {
  using refusal = std::invalid_argument;
  CHECK_ERROR(refusal, "lower <= upper", real_step(2, 1.0, 0.0));
  CHECK_ERROR(refusal, "lower <= upper", coordinate::real(0, std::nan("")));
  CHECK_ERROR(refusal, "a number between", coordinate::real(HUGE_VAL, HUGE_VAL));
  CHECK_ERROR(refusal, "positive lower bound", coordinate::logarithmic(0, 1));
  CHECK_ERROR(refusal, "whole number", coordinate::integer(0.2, 0.8));
  CHECK_ERROR(refusal, "at least one value", coordinate::choice({}));
  CHECK_ERROR(refusal, "at least one variable", real_step(std::vector<coordinate>{}));

  const auto step_from = [](auto start, const coordinate& only) {
    default_engine rng;
    real_step{only}(start, rng);
  };
  CHECK_ERROR(refusal, "another dimension", step_from(reals{0, 0}, coordinate::real(0, 1)));
  CHECK_ERROR(refusal, "outside", step_from(reals{7}, coordinate::real(0, 1)));
  CHECK_ERROR(refusal, "finite", step_from(reals{HUGE_VAL}, coordinate::real(0, HUGE_VAL)));
  CHECK_ERROR(refusal, "whole number", step_from(reals{0.5}, coordinate::integer(0, 1)));
  CHECK_ERROR(refusal, "one of its values", step_from(reals{2}, coordinate::choice({1, 3})));
  CHECK_ERROR(refusal, "cannot hold", step_from(std::vector{1}, coordinate::choice({1, 2.5})));
}

/// Random variables, with a start and a test of each value.
struct random_space {
  std::vector<coordinate> variables;
  std::vector<std::function<bool(double)>> allows;
  reals start;

  explicit random_space(default_engine& rng) {
    const std::array widths{0.0, 1.0, 6.0, 1e9, 1e30, HUGE_VAL};
    for (int left = 1 + uniform_index(rng, 5); left > 0; --left) {
      const double low = 1 + uniform_index(rng, 3), high = low + widths[uniform_index(rng, 6U)];
      const unsigned kind = uniform_index(rng, 4U);
      variables.push_back(
          std::array{coordinate::real(-high, high), coordinate::logarithmic(low, high),
                     coordinate::integer(low, high), coordinate::choice({low, 2, -0.5})}[kind]);
      allows.emplace_back([=](double v) {
        if (kind == 3) return v == low || v == 2 || v == -0.5;
        return std::isfinite(v) && v >= (kind == 0 ? -high : low) && v <= high &&
               (kind != 2 || v == std::round(v));
      });
      start.push_back(low);
    }
  }
};

TEST_CASE("any mix of variables keeps its values under constraints, heat, chains and pauses") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    default_engine rng{seed, 1};
    const random_space space{rng};
    const landscape cost = [&](const reals& x) {
      double sum = 0;
      for (std::size_t i = 0; i < x.size(); ++i) {
        if (!space.allows[i](x[i])) FAIL("variable ", i, " was given ", x[i]);
        sum += std::abs(x[i] - 4.2) + std::sin(x[i] * x[0]);
      }
      return sum;
    };
    const landscape excess = [&](const reals& x) {
      return seed % 2 == 0 ? 0 : std::fmax(0, x[0] - 3.5);
    };
    const auto run = [&](auto... extras) {
      return minimize(space.start, constrained{cost, excess}, real_step{space.variables},
                      {.steps = 2000, .seed = seed}, independent{.chains = 2, .threads = 1},
                      extras...);
    };
    const auto whole = run();
    CHECK(whole.feasible);
    CHECK(whole.energy == cost(whole.best));

    const scratch dir;
    const checkpoint file{.path = dir / "run"};
    REQUIRE(run(file, stop_after(1 + uniform_index(rng, 1500))).reason == stop_reason::observer);
    const auto resumed = run(file, never_stop);
    CHECK(resumed.best == whole.best);
    CHECK(resumed.counts == whole.counts);
  }
}

}  // namespace coordinate_test
