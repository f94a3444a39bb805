#include <anneal/anneal.hpp>

#include <cmath>
#include <limits>
#include <memory>
#include <vector>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace energy_test {

using namespace anneal;
using namespace support;

constexpr double infinite = std::numeric_limits<double>::infinity();

const auto nudge = [](int& x, auto& rng) { x += 2 * uniform_index(rng, 2) - 1; };

struct gives_energy : priced_flip {
  static flip propose(const ring& r, auto& rng) {
    const flip f = priced_flip::propose(r, rng);
    return {f.site, r.energy() + f.delta};
  }
};

struct wrong_at_one_site : priced_flip {
  int calls = 0;
  flip propose(const ring& r, auto& rng) {
    const flip f = priced_flip::propose(r, rng);
    return {f.site, f.delta + (++calls > 100 && f.site == 7 ? 1000 : 0)};
  }
};

struct never_undoes : undoable_flip {
  static void undo(ring&, const flip&) {}
};

TEST_CASE("a move that gives the energy for the delta is caught without being asked") {
  const annealer cold{gives_energy{}, geometric{0.01, 0.01}};
  CHECK_ERROR(move_error, "gives_energy", cold.run(ring{}));
  CHECK_ERROR(move_error, "not the delta",
              cold.run(ring{}, [](const ring& r) { return 1.0 * r.energy(); }));
}

TEST_CASE("checked mode names the move that lied, even about a refused proposal") {
  const annealer mixed{mix{weighted{1, priced_flip{}}, weighted{1, wrong_at_one_site{}}}};
  CHECK_NOTHROW(mixed.run(ring{}, {.steps = 5000}));
  CHECK_ERROR(move_error, "wrong_at_one_site reported",
              mixed.run(ring{}, {.steps = 5000, .check = true}));
  CHECK_ERROR(move_error, "after undo",
              annealer{never_undoes{}, greedy{}}.run(ring{}, {.check = true}));
}

struct rarely_wrong : priced_flip {
  static flip propose(const ring& r, auto& rng) {
    const flip f = priced_flip::propose(r, rng);
    return {f.site, f.delta - (uniform_index(rng, 500) == 0 ? 1 : 0)};
  }
};

TEST_CASE("a move that misprices one proposal in 500 gets a warning, and a sound one none") {
  const auto check = [](auto energy) {
    const auto found = minimize(ring{}, energy, rarely_wrong{}, {.steps = 50'000});
    CHECK(found.energy == energy(found.best));
    REQUIRE(found.warnings.size() == 1);
    check_contains(found.warnings[0], "misprices");
  };
  check([](const ring& r) { return r.energy(); });
  check([](const ring& r) { return 1.0 * r.energy(); });
  CHECK(annealer{priced_flip{}}.run(ring{}, {.steps = 50'000}).warnings.empty());
}

TEST_CASE("those checks take under 1 % of the time") {
  for (const int cost : {10, 10'000}) {
    int evaluating = 0;
    int stepping = 0;
    const std::function energy = [&](const ring& r) { return evaluating += cost, r.energy(); };
    const std::function price = [&](const ring& r, std::size_t site) {
      return ++stepping, r.flip_delta(site);
    };
    struct timed_flip : priced_flip {
      decltype(price) delta;
      flip propose(const ring& r, default_engine& rng) const {
        const auto site = uniform_index(rng, ring::count);
        return {site, delta(r, site)};
      }
    };
    std::vector<int> spent;
    minimize(ring{}, energy, timed_flip{{}, price},
             {.steps = 300'000, .clock = [&] { return seconds{evaluating + stepping}; }},
             on_stage{[&](const progress&) { spent.push_back(evaluating); }});
    CHECK(spent.back() - spent.front() < stepping / 100);
    CHECK((spent.back() > spent.front()) == (cost == 10));
  }
}

TEST_CASE("copies of a state that share their data are named as the cause") {
  using shared = std::shared_ptr<ring>;
  const auto energy = [](const shared& r) { return r->energy(); };
  const auto mutate = [](shared& r, auto& rng) { mutating_flip{}(*r, rng); };
  struct priced {
    static flip propose(const shared& r, default_engine& rng) {
      return priced_flip::propose(*r, rng);
    }
    static void apply(shared& r, const flip& f) { priced_flip::apply(*r, f); }
  };
  const auto start = [] { return std::make_shared<ring>(); };
  check_contains(minimize(start(), energy, mutate, {.steps = 999}).warnings.at(0), "share their");
  CHECK_ERROR(move_error, "share their", minimize(start(), energy, mutate, {.check = true}));
  CHECK_ERROR(move_error, "share their", minimize(start(), energy, priced{}));
}

TEST_CASE("a noisy energy is not taken for one of those") {
  default_engine noise;
  const auto found = minimize(0, [&](int x) { return x * x + uniform_index(noise, 99); }, nudge,
                              {.steps = 2000, .check = true});
  check_contains(found.warnings.at(0), "noisy");
}

TEST_CASE("a jump that a move cannot hear of gets a warning") {
  struct remembering : priced_flip {
    int applied = 0;
    void apply(ring& r, const flip& f) { ++applied, priced_flip::apply(r, f); }
  };
  struct listening : remembering {
    static void state_replaced(const ring&) {}
  };
  const restart_from_best restarts{geometric{9, 9}, 20};
  check_contains(annealer{remembering{}, restarts}.run(ring{}, {.steps = 999}).warnings.at(0),
                 "state_replaced");
  CHECK(annealer{listening{}, restarts}.run(ring{}, {.steps = 999}).warnings.empty());
}

TEST_CASE("NaN and infinity never become the current energy") {
  for (const double wall : {std::nan(""), infinite}) {
    const auto energy = [&](int x) { return std::abs(x) > 5 ? wall : -x; };
    const auto found = annealer{nudge, temperature_list{infinite, 1}}.run(
        0, energy, {.steps = 2000},
        on_stage{[](const progress& now) { CHECK(std::isfinite(now.energy)); }});
    CHECK(found.best == 5);
  }
  CHECK_ERROR(std::invalid_argument, "NaN", minimize(0, [](int) { return std::nan(""); }, nudge));
}

template <class Energy>
struct priced_nudge {
  struct proposal {
    int to;
    double delta;
  };
  Energy energy;
  proposal propose(int x, auto& rng) const {
    int to = x;
    nudge(to, rng);
    return {to, detail::difference(energy(to), energy(x))};
  }
  static void apply(int& x, const proposal& p) { x = p.to; }
};

TEST_CASE("an infeasible start wanders until it is feasible") {
  const auto energy = [](int x) {
    return std::abs(x) < 8 ? infinite : std::abs(std::abs(x) - 20.0);
  };
  CHECK(minimize(0, energy, nudge, {.steps = 20'000}).energy == 0);
  CHECK(minimize(0, energy, priced_nudge<decltype(energy)>{energy}, {.steps = 20'000}).energy == 0);
}

TEST_CASE("a floating energy does not drift, even after a fall from a huge penalty") {
  const auto energy = [](int x) { return x == 0 ? 1e30 : 0.1 * std::abs(std::abs(x) - 9) + 0.7; };
  const auto found = annealer{priced_nudge<decltype(energy)>{energy}, geometric{0.3, 1e-3}}.run(
      0, energy, {}, on_stage{[](const progress& now) { REQUIRE(now.energy > 0.7 - 1e-9); }});
  CHECK(found.energy == 0.7);
}

TEST_CASE("integer energies stay exact, whether huge or unsigned") {
  const auto huge =
      minimize(0, [](int x) { return INT64_MAX - 100 + std::min(90, std::abs(x - 30)); }, nudge,
               {.steps = 5000});
  CHECK(huge.energy == INT64_MAX - 100);
  const auto size = minimize(0, [](int x) { return static_cast<std::size_t>(std::abs(x - 30)); },
                             nudge, {.steps = 5000});
  CHECK(size.best == 30);
}

TEST_CASE("the default schedule copes with flat landscapes and moves that change nothing") {
  const auto finite =
      on_stage{[](const progress& now) { REQUIRE(std::isfinite(now.temperature)); }};
  CHECK(minimize(0, [](int) { return 4.5; }, nudge, {.steps = 5000}, finite).energy == 4.5);
  CHECK(
      minimize(3, [](int x) { return x; }, [](int&, auto&) {}, {.steps = 5000}, finite).best == 3);
  for (int steps = 1; steps < 40; ++steps) {
    CHECK(minimize(0, [](int x) { return x * x; }, nudge, {.steps = steps}, finite).best == 0);
  }
}

TEST_CASE("the default schedule works when all energies are tiny or huge") {
  for (const double scale : {1e-290, 1e-12, 1.0, 1e290}) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const auto found = minimize(ring{}, [&](const ring& r) { return scale * r.energy(); },
                                  mutating_flip{}, {.steps = 20'000, .seed = seed});
      CHECK(found.best.energy() == ring::ground_energy);
    }
  }
}

}  // namespace energy_test
