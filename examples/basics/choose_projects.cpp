// A QUBO with constraints: the most valuable projects within a budget.

#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>

#include <iostream>

int main() {
  // [solve]
  namespace binary = anneal::binary;
  const auto losses =
      binary::qubo<int>(4, {{0, 0, -5}, {1, 1, -4}, {2, 2, -3}, {3, 3, -6}, {1, 2, -2}});
  binary::model_builder builder{losses};
  builder.one_hot({0, 1});
  builder.at_most({{0, 3}, {1, 2}, {2, 2}, {3, 4}}, 6);
  const auto found = binary::solve(builder.build(), {.steps = 10'000});
  std::cout << "worth " << -found.energy << (found.feasible ? "" : ", but infeasible") << '\n';
  // [solve]
  return found.energy == -10 ? 0 : 1;
}
