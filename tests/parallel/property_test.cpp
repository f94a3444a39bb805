#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"
#include "support/spins.hpp"

namespace property_test {

using namespace anneal;
using namespace support;

/// Stops, throws and resumes at random, and holds each result against the plain facts.
void check_random_runs(const auto& solver, const auto& energy, auto driver) {
  default_engine rng{7};
  for (int trial = 0; trial < 12; ++trial) {
    ring start;
    for (int& spin : start.spins) spin = 2 * uniform_index(rng, 2) - 1;
    options limits{.steps = uniform_index(rng, std::int64_t{1} << uniform_index(rng, 12)),
                   .seed = rng()};
    if (uniform_index(rng, 4) == 0) limits.stall = 1 + uniform_index(rng, 200);
    if (uniform_index(rng, 4) == 0) limits.target = static_cast<double>(energy(start)) - 9;
    driver.chains = 1 + uniform_index(rng, 4);
    driver.threads = 1;
    const scratch dir;
    const auto run = [&](const char* name, const stage_hook& hook) {
      auto found = solver.run(start, energy, limits, driver, checkpoint{.path = dir / name}, hook);
      CHECK(found.energy == energy(found.best));
      CHECK(found.energy <= energy(start));
      return found;
    };
    const auto unbroken = run("unbroken", never_stop);
    for (int fits = 0; fits < 3; ++fits) {
      const std::int64_t at = uniform_index(rng, *limits.steps + 1);
      run("broken", stop_after(at / 2));
      error_of([&] {
        run("broken", each_stage([&](const progress& now) {
              if (now.steps >= at) throw std::domain_error("the user's own");
            }));
      });
    }
    const auto resumed = run("broken", never_stop);
    CHECK(resumed.best == unbroken.best);
    CHECK(resumed.counts == unbroken.counts);
    CHECK(resumed.reason == unbroken.reason);
  }
}

template <class Energy, std::int64_t Offset = 0>
Energy energy_as(const ring& r) {
  return static_cast<Energy>(r.energy() + Offset);
}

// Each driver meets each style of move and each kind of energy.
TEST_CASE("any run returns its state's energy, is no worse than its start, and resumes exactly") {
  const annealer all_styles{
      mix{weighted{1, priced_flip{}}, weighted{1, undoable_flip{}}, weighted{1, mutating_flip{}}}};
  const annealer journalled{mix{weighted{1, priced_flip{}}, weighted{1, redoable_flip{}}}};
  constexpr auto huge = energy_as<std::int64_t, std::int64_t{1} << 62>;
  check_random_runs(all_styles, huge, independent{});
  check_random_runs(all_styles, huge, tempering{});
  check_random_runs(all_styles, huge, population{});
  check_random_runs(journalled, &energy_as<float>, independent{});
  check_random_runs(journalled, &energy_as<float>, tempering{});
  check_random_runs(journalled, &energy_as<float>, population{});
}

TEST_CASE("the winner is chosen by its exact energy, and observers hear of its progress") {
  constexpr std::int64_t base = std::int64_t{1} << 62;
  std::int64_t lowest = INT64_MAX;
  const auto energy = [&](const order& items) {
    lowest = std::min(lowest, base + tangle(items) / 8);
    return base + tangle(items) / 8;
  };
  counts heard;
  double hottest = 0;
  order announced;
  const auto found =
      minimize(shuffled(30), energy, swap_items{}, {.steps = 9000},
               independent{.chains = 9, .threads = 1}, each_stage([&](const progress& now) {
                 heard = heard + now.stage;
                 hottest = std::max(hottest, now.temperature);
               }),
               on_best{[&](const progress&, const order& best) { announced = best; }});
  CHECK(found.energy == lowest);
  CHECK(energy(announced) == found.energy);
  CHECK(heard.steps == 9000);
  CHECK(heard.uphill > 0);
  CHECK(hottest > 0);
}

}  // namespace property_test
