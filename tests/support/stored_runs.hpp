#pragma once

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include <string>

#include "support/orders.hpp"

namespace support {

/// The runs whose checkpoints are in tests/fixtures. Each is given a `checkpoint` and an observer,
/// and returns its best energy and its steps. Change none of them.
inline void for_each_stored_run(auto visit) {
  using namespace anneal;
  const auto of = [](auto solver, auto start, auto energy, options limits, auto driver) {
    return [=](const checkpoint& file, const stage_hook& hook, bool stop_at_once) {
      anneal::stop_source source;
      if (stop_at_once) source.request_stop();
      options given = limits;
      given.stop = source.get_token();
      const auto found = solver.run(start, energy, given, driver, file, hook);
      return std::pair{static_cast<double>(found.energy), found.counts.steps};
    };
  };
  const annealer swaps{swap_items{}};
  const order_energy energy = tangle;
  const options limits{.steps = 20'000, .seed = 3};
  visit("independent", of(swaps, shuffled(30), energy, limits, independent{.chains = 2}));
  visit("tempering", of(swaps, shuffled(30), energy, limits, tempering{.chains = 3}));
  visit("population", of(swaps, shuffled(30), energy, limits, population{.chains = 3}));
  visit("timed",
        of(swaps, shuffled(30), energy, {.steps = 20'000, .time = seconds{1000}}, independent{}));
  visit("policies", of(annealer{swap_items{}, late_acceptance{}, reheating{huang{}, 900}},
                       shuffled(30), energy, limits, independent{}));
  const constrained zero_first{energy, [](const order& items) { return items[0]; }};
  visit("constrained", of(swaps, shuffled(30), zero_first, limits, keep_best{3}));
  const auto bowl = [](const std::vector<double>& x) {
    return x[0] * x[0] + x[1] * x[1] * x[1] * x[1];
  };
  visit("reals", of(annealer{real_step{2, -9, 9}, modified_lam{}}, std::vector{8.0, -7.0}, bowl,
                    limits, independent{}));
}

}  // namespace support
