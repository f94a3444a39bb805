#include <anneal/anneal.hpp>

#include <vector>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace paper_policies_test {

using namespace anneal;
using namespace support;

/// Ends epochs at the given energies, and returns how many the rule asked for.
int epochs_until_equilibrium(epoch_match rule, const std::vector<double>& energies) {
  progress now;
  int epochs = 0;
  for (auto more = rule.remaining(now); more > 0; more = rule.remaining(now)) {
    now.stage = now.stage + counts{more, more, 0};
    now.energy = energies.at(static_cast<std::size_t>(epochs++));
  }
  return epochs;
}

TEST_CASE("an epoch is compared with every earlier one, absolutely or relatively") {
  const std::vector<double> lengths{100, 200, 300, 215, 101, 7};
  CHECK(epochs_until_equilibrium({.tolerance = 1, .relative = false}, lengths) == 5);
  CHECK(epochs_until_equilibrium({.tolerance = 0.1}, lengths) ==
        4);  // A rise does not count as near.
  CHECK(epochs_until_equilibrium({.max_epochs = 1}, lengths) == 1);
  CHECK(epochs_until_equilibrium({.tolerance = 0, .max_epochs = 6}, lengths) == 6);
}

TEST_CASE("epochs count accepted or attempted swaps, and a frozen state cannot hold one open") {
  const auto counted = [](double temperature, const epoch_match& rule) {
    return annealer{priced_flip{}, temperature_list{temperature, temperature}, rule}
        .run(ring{})
        .counts;
  };
  CHECK(counted(10, {.max_epochs = 1}).accepted == 100);
  CHECK(counted(10, {.accepted_only = false, .max_epochs = 1}).steps == 100);
  CHECK(counted(0, {.max_epochs = 1, .patience = 7}).steps == 700);
  CHECK_ERROR(std::invalid_argument, "epoch_match.swaps", counted(1, {.swaps = 0}));
}

TEST_CASE("a perturbation moves only the temperatures above one") {
  for (const double shift : {1.0, -1.0}) {
    std::vector<double> seen;
    annealer{priced_flip{}, perturbed{temperature_list{5, 1.5, 1, 0.5}, shift}}.run(
        ring{}, {.steps = 100},
        on_stage{[&](const progress& now) { seen.push_back(now.temperature); }});
    CHECK(seen == std::vector{5 + shift, 1.5 + shift, 1.0, 0.5});
  }
}

TEST_CASE("the start temperature takes the given rise with the given probability") {
  CHECK(std::exp(-4150 / temperature_for(4150, 0.99)) == doctest::Approx(0.99));
}

TEST_CASE("subdividing closes in on the temperature where the energy drops") {
  const auto temperatures = [](const temperature_list& list) {
    std::vector<double> all;
    while (const auto next = list.temperature({.stages = std::ssize(all)})) all.push_back(*next);
    return all;
  };
  const auto list = subdivide(16, 6, [&](const temperature_list& trial) {
    auto energies = temperatures(trial);
    for (double& e : energies) e = e > 5.5 ? 100 : 0;
    return energies;
  });
  CHECK(temperatures(list) == std::vector<double>{16, 8, 6, 5, 4, 0});
}

TEST_CASE("uphill_when_stuck climbs only after its patience has run out") {
  const auto found = annealer{[](int& x, auto&) { ++x; },
                              uphill_when_stuck{9, threshold_accepting{}}, geometric{5, 5}}
                         .run(0, [](int x) { return x; }, {.steps = 100});
  CHECK(found.counts.uphill == 10);
}

}  // namespace paper_policies_test
