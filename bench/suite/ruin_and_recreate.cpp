// Capacitated routing by a large move: take out some customers who are near each other, and put
// each back where it costs least (Schrimpf et al., 2000). No plan is ever overloaded.

#include <algorithm>

#include "customers.hpp"

namespace {

using suite::customers;

/// All routes in a row, with a 0 at each end of each, and an empty one last.
using plan = std::vector<std::size_t>;

int length(const plan& visits) {
  int total = 0;
  for (std::size_t i = 1; i < visits.size(); ++i)
    total += customers::get().distance[visits[i - 1]][visits[i]];
  return total;
}

void insert(plan& visits, std::size_t customer) {
  const auto& [distance, demand] = customers::get();
  std::pair best{INT32_MAX, visits.size()};  // The cost, and the position.
  auto best_in_route = best;
  int load = demand[customer];
  for (std::size_t i = 1; i < visits.size(); ++i) {
    const std::size_t from = visits[i - 1], to = visits[i];
    const int cost = distance[customer][from] + distance[customer][to] - distance[from][to];
    best_in_route = std::min(best_in_route, {cost, i});
    load += demand[to];
    if (to != 0) continue;
    if (load <= customers::capacity) best = std::min(best, best_in_route);
    best_in_route.first = INT32_MAX;
    load = demand[customer];
  }
  visits.insert(visits.begin() + static_cast<std::ptrdiff_t>(best.second), customer);
  if (visits[visits.size() - 2] != 0) visits.push_back(0);
}

void rebuild(plan& visits, anneal::default_engine& rng) {
  const auto& from_centre =
      customers::get().distance[anneal::uniform_index(rng, customers::places)];
  const int radius = 20 + anneal::uniform_index(rng, 200);
  std::vector<int> removed;
  std::erase_if(visits, [&](std::size_t c) {
    const bool goes = c != 0 && from_centre[c] <= radius && anneal::uniform_index(rng, 4) > 0;
    if (goes) removed.push_back(static_cast<int>(c));
    return goes;
  });
  visits.erase(std::unique(visits.begin(), visits.end()), visits.end());
  visits.push_back(0);
  for (const int c : suite::shuffled(removed, rng)) insert(visits, static_cast<std::size_t>(c));
}

plan any_plan(anneal::default_engine& rng) {
  plan visits{0, 0};
  for (const int c : suite::permutations(customers::places - 1)(rng))
    insert(visits, static_cast<std::size_t>(c) + 1);
  return visits;
}

}  // namespace

suite::cases suite::ruin_and_recreate() {
  const auto aim = near_to(customers::best_known);
  return {make_case("X-n101-k25", 2000, aim, {200}, any_plan, length, &rebuild),
          make_case("X-n101-k25", 40'000, aim, {100}, any_plan, length, &rebuild)};
}
