#include "routing.hpp"

suite::cases suite::routing() {
  using namespace fleet;
  const penalised energy{100};
  const auto aim = near_to(customers::best_known);
  return {make_case("X-n101-k25", 30'000, aim, {50}, any_plan, energy, moves),
          make_case("X-n101-k25", 500'000, aim, {100}, any_plan, energy, moves),
          make_case("X-n101-k25, warm", 500'000, aim, {100},
                    warmed(any_plan, energy, moves, descent, 200'000), energy, moves)};
}

suite::constrained_case suite::constrained_routing(std::size_t fleet_size) {
  using namespace fleet;
  return make_constrained(
      "routing, " + std::to_string(fleet_size) + " vehicles", 500'000,
      near_to(customers::best_known), {10, 30, 60, 100, 180, 300, 1000},
      [fleet_size](auto& rng) { return plan_for(fleet_size, rng); }, length, overload,
      [](double weight) { return std::pair{penalised{weight}, moves}; },
      [](double) { return moves; });
}
