#include "knapsack.hpp"

#include <limits>

suite::cases suite::knapsack() {
  using namespace sack;
  const auto with = [](int weight, std::int64_t steps) {
    const toggle move{static_cast<double>(weight)};
    return make_case("mknapcb5, weight " + std::to_string(weight), steps, near_to(-59187), {80},
                     empty_sack, move, move);
  };
  return {with(1, 30'000), with(1, 2'000'000), with(10, 2'000'000)};
}

suite::cases suite::forbidden_knapsack() {
  using namespace sack;
  const auto toggle_items = [](packing& p, auto& rng) { toggle{}.change(p, rng); };
  const auto with = [&](const std::string& name, double price) {
    const auto energy = [price](const packing& p) { return p.excess() > 0 ? price : p.loss(); };
    return make_case("mknapcb5, overfull costs " + name, 1'000'000, near_to(-59187), {100},
                     empty_sack, energy, toggle_items);
  };
  return {with("1e6", 1e6), with("1e100", 1e100),
          with("the largest double", std::numeric_limits<double>::max()),
          with("infinity", HUGE_VAL)};
}

suite::constrained_case suite::constrained_knapsack() {
  using namespace sack;
  return make_constrained(
      "knapsack", 2'000'000, near_to(-59187), {0.1, 0.3, 0.5, 1, 3, 10, 100}, empty_sack,
      &packing::loss, &packing::excess,
      [](double weight) { return std::pair{toggle{weight}, toggle{weight}}; },
      [](double) { return toggle{}; });
}
