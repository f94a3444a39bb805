// Capacitated routing as one list of all customers, in which each 0 is a return to the depot.

#include <algorithm>

#include "customers.hpp"

namespace {

using suite::customers;
using visits = std::vector<int>;
constexpr std::size_t vehicles = 30;

int length(const visits& plan) {
  const auto& distance = customers::get().distance;
  int total = 0;
  std::size_t at = 0;
  for (const int next : plan) {
    total += distance[at][static_cast<std::size_t>(next)];
    at = static_cast<std::size_t>(next);
  }
  return total + distance[at][0];
}

int overload(const visits& plan) {
  const auto& demand = customers::get().demand;
  int total = 0;
  int load = 0;
  for (const int next : plan) {
    const int mask = next == 0 ? -1 : 0;  // A branch here would be mispredicted.
    total += std::max(0, load - customers::capacity) & mask;
    load = (load & ~mask) + demand[static_cast<std::size_t>(next)];
  }
  return total + std::max(0, load - customers::capacity);
}

struct penalised {
  double weight;
  double operator()(const visits& plan) const { return length(plan) + weight * overload(plan); }
};

visits any_plan(anneal::default_engine& rng) {
  visits plan(customers::places - 1 + vehicles - 1);
  std::iota(plan.begin(), plan.begin() + customers::places - 1, 1);
  return suite::shuffled(plan, rng);
}

const anneal::mix moves{anneal::weighted{1, anneal::swap_items{}},
                        anneal::weighted{1, anneal::insert_item{}},
                        anneal::weighted{1, anneal::reverse_items{}}};

}  // namespace

suite::cases suite::routing() {
  const penalised energy{100};
  const auto aim = near_to(customers::best_known);
  return {make_case("X-n101-k25", 30'000, aim, {50}, any_plan, energy, moves),
          make_case("X-n101-k25", 500'000, aim, {100}, any_plan, energy, moves),
          make_case("X-n101-k25, warm", 500'000, aim, {100},
                    warmed(any_plan, energy, moves, descent, 200'000), energy, moves)};
}

suite::constrained_case suite::constrained_routing() {
  return make_constrained(
      "routing", 500'000, near_to(customers::best_known), {3, 10, 30, 100, 300, 1000, 10'000},
      any_plan, length, overload, [](double weight) { return std::pair{penalised{weight}, moves}; },
      [](double) { return moves; });
}
