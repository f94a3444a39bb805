#include <anneal/anneal.hpp>
#include <anneal/binary/sweep.hpp>
#include <anneal/parallel.hpp>

#include "support/check.hpp"
#include "support/models.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace replicas_test {

using namespace anneal;
using namespace support;
using binary::instruction_set;
using doctest::Approx;

void advance(binary::sweep& move, auto& x, std::int64_t steps, auto rule, double temperature,
             default_engine& rng) {
  while (steps > 0) steps -= move.advance(x, steps, rule, temperature, rng, nullptr).steps;
}

/// Metropolis's rule as a user would write it, without a quantile.
struct plain_metropolis {
  static double threshold(double temperature, auto& rng) {
    return -temperature * std::log(uniform_real(rng));
  }
};

template <class Weight>
void check_lanes(std::int64_t largest, int lanes) {
  const auto model = random_qubo<Weight>(300, 900, largest);
  const binary::replicas start{model, {}, 1};
  REQUIRE(start.lanes() == lanes);
  const auto after = [&](instruction_set instructions, std::int64_t steps_a_call) {
    auto x = start;
    binary::sweep move{1, instructions};
    default_engine rng;
    for (double temperature = 1.0 * static_cast<double>(largest);
         temperature > 0.2 * static_cast<double>(largest); temperature *= 0.7) {
      for (std::int64_t made = 0; made < 700; made += steps_a_call)
        advance(move, x, steps_a_call, metropolis{}, temperature, rng);
    }
    return x;
  };
  auto expected = after(instruction_set::portable, 700);
  CHECK(expected.energy() < start.energy());
  for (int lane = 0; lane < lanes; ++lane) {
    const Weight error = expected.energy(lane) - model.energy(expected.values(lane));
    CHECK(std::abs(static_cast<double>(error)) < 1e-9);
  }
  for (const auto instructions :
       {instruction_set::baseline, instruction_set::avx2, instruction_set::avx512}) {
    if (instructions > binary::widest_instruction_set()) continue;
    auto found = after(instructions, 7);
    CHECK(detail::bytes_of(found) == detail::bytes_of(expected));
  }
}

TEST_CASE(
    "lanes of every width keep exact energies, the same under every instruction set and any "
    "pauses") {
  check_lanes<std::int64_t>(9, 64);
  check_lanes<std::int64_t>(2000, 32);
  check_lanes<std::int64_t>(100'000'000, 16);
  check_lanes<std::int64_t>(100'000'000'000'000, 8);
  check_lanes<double>(99, 8);
}

TEST_CASE("lanes are as narrow as the largest delta allows, in the weights' common unit") {
  for (const auto& [weight, lanes] :
       {std::pair<std::int64_t, int>{127, 64}, {128, 32}, {32767, 32}, {32768, 16}}) {
    // Each weight is too wide for the lanes, and only the deltas fit.
    const auto model = binary::qubo<std::int64_t>(
        3, {{0, 0, -5 * weight}, {1, 1, -5 * weight}, {0, 1, 10 * weight}, {2, 2, 5}});
    binary::replicas x{model};
    CHECK(x.lanes() == lanes);
    binary::sweep move;
    default_engine rng;
    advance(move, x, 3000, metropolis{}, 1e9, rng);
    for (int lane = 0; lane < lanes; ++lane) CHECK(x.energy(lane) == model.energy(x.values(lane)));
  }
}

/// Compares each lane, and each with the next, with enumeration.
void check_boltzmann(const auto& model, auto rule, double temperature) {
  constexpr int sweeps = 4000;
  std::array<double, 8> exact{};
  for (unsigned code = 0; code < 8; ++code)
    exact[code] = std::exp(-static_cast<double>(model.energy(bits_of(code, 3))) / temperature);
  const double total = std::accumulate(exact.begin(), exact.end(), 0.0);
  binary::replicas x{model};
  binary::sweep move;
  default_engine rng;
  std::vector<std::array<double, 8>> seen(static_cast<std::size_t>(x.lanes()));
  std::array<double, 64> pairs{};
  for (int sample = 0; sample < sweeps; ++sample) {
    advance(move, x, 3 * 4, rule, temperature, rng);
    for (std::size_t lane = 0, before = 0; lane < seen.size(); lane += lane % 8 == 1 ? 7 : 1) {
      const auto v = x.values(static_cast<int>(lane));
      const auto code = static_cast<unsigned>(v[0] + 2 * v[1] + 4 * v[2]);
      seen[lane][code] += 1.0 / sweeps;
      if (lane % 8 == 1)
        pairs[8 * before + code] += 8.0 / static_cast<double>(seen.size()) / sweeps;
      before = code;
    }
  }
  // Five deviations of so many samples, which are not quite independent.
  const auto check_share = [&](double share, double chance, double samples) {
    CHECK(std::abs(share - chance) < 6 * std::sqrt(chance / samples));
  };
  for (std::size_t code = 0; code < 64; ++code) {
    check_share(pairs[code], exact[code / 8] * exact[code % 8] / (total * total),
                sweeps * static_cast<double>(seen.size()) / 8);
    for (std::size_t lane = 0; lane < seen.size() && code < 8; lane += lane % 8 == 1 ? 7 : 1)
      check_share(seen[lane][code], exact[code] / total, sweeps);
  }
}

TEST_CASE("each lane samples Boltzmann's distribution, independently of the next") {
  const auto whole =
      binary::qubo<int>(3, {{0, 0, -2}, {1, 1, 1}, {2, 2, -1}, {0, 1, -3}, {1, 2, 4}, {0, 2, 2}});
  check_boltzmann(whole, metropolis{}, 2);
  check_boltzmann(whole, barker{}, 2);
  check_boltzmann(binary::qubo<double>(3, {{0, 0, -0.7}, {0, 1, 1.1}, {1, 2, -0.9}, {2, 2, 0.3}}),
                  plain_metropolis{}, 0.6);
  check_boltzmann(binary::qubo<double>(3, {{0, 0, -0.7}, {0, 1, 1.1}, {1, 2, -0.9}, {2, 2, 0.3}}),
                  metropolis{}, 0.6);
}

TEST_CASE("rises too rare for any table of thresholds are taken as often as they should be") {
  // One time in 22,026. Each such variable is set back by the next sweep.
  std::vector<binary::edge<int>> terms;
  for (int i = 0; i < 100; ++i) terms.push_back({i, i, 1});
  binary::replicas x{binary::qubo(100, terms), {std::vector(100, 0)}};
  binary::sweep move;
  default_engine rng;
  double ones = 0;
  constexpr int sweeps = 6000;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    advance(move, x, 100, metropolis{}, 0.1, rng);
    for (int lane = 0; lane < 64; ++lane) ones += static_cast<double>(x.energy(lane));
  }
  CHECK(std::abs(ones / (sweeps * 6400 * std::exp(-10)) - 1) < 0.15);
}

TEST_CASE("a rule's quantile is that of its thresholds") {
  const auto check = [](auto rule) {
    default_engine rng;
    int above = 0;
    for (int i = 0; i < 20'000; ++i)
      above += rule.threshold(3, rng) > 3 * rule.quantile(0.2) ? 1 : 0;
    return above / 20'000.0;
  };
  for (const double share :
       {check(metropolis{}), check(barker{}), check(tsallis{1.4}), check(tsallis{0.5})})
    CHECK(std::abs(share - 0.2) < 0.01);
}

TEST_CASE("the default schedule finds a batch's range, and drivers and checkpoints take it") {
  // A ferromagnet on a 16 by 16 torus, which orders at T = 2.27 (Onsager).
  std::vector<binary::edge<int>> bonds;
  for (int i = 0; i < 256; ++i)
    bonds.insert(bonds.end(), {{i, (i + 16) % 256, -1}, {i, i / 16 * 16 + (i + 1) % 16, -1}});
  const binary::replicas start{binary::ising(256, bonds)};
  const auto run = [&](const checkpoint& file, const stage_hook& hook) {
    return annealer{binary::sweep{0.5}}.run(start, {.steps = 100'003},
                                            independent{.chains = 2, .threads = 1}, file, hook);
  };
  const scratch dir;
  auto unbroken = run({.path = dir / "whole"}, never_stop);
  CHECK(unbroken.energy == -512);
  CHECK(unbroken.counts.steps == 100'003);
  CHECK((unbroken.temperatures.start > 2.27 && unbroken.temperatures.end < 2));
  for (const std::int64_t steps : {777, 40'001})
    CHECK(run({.path = dir / "run"}, stop_after(steps)).reason == stop_reason::observer);
  auto resumed = run({.path = dir / "run"}, never_stop);
  CHECK(resumed.counts == unbroken.counts);
  CHECK(detail::bytes_of(resumed.best) == detail::bytes_of(unbroken.best));
}

}  // namespace replicas_test
