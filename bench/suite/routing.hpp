#pragma once

// Capacitated routing as one list of all customers, in which each 0 is a return to the depot.

#include <algorithm>

#include "customers.hpp"

namespace suite::fleet {

using suite::customers;
using visits = std::vector<int>;
inline constexpr std::size_t vehicles = 30;

// [plain]
inline int length(const visits& plan) {
  const auto& distance = customers::get().distance;
  int total = 0;
  std::size_t at = 0;
  for (const int next : plan) {
    total += distance[at][static_cast<std::size_t>(next)];
    at = static_cast<std::size_t>(next);
  }
  return total + distance[at][0];
}

inline int overload(const visits& plan) {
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
// [end]

inline visits plan_for(std::size_t fleet_size, anneal::default_engine& rng) {
  visits plan(customers::places - 1 + fleet_size - 1);
  std::iota(plan.begin(), plan.begin() + customers::places - 1, 1);
  return suite::shuffled(plan, rng);
}

inline visits any_plan(anneal::default_engine& rng) { return plan_for(vehicles, rng); }

const anneal::mix moves{anneal::weighted{1, anneal::swap_items{}},
                        anneal::weighted{1, anneal::insert_item{}},
                        anneal::weighted{1, anneal::reverse_items{}}};

}  // namespace suite::fleet
