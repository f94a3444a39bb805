#include <anneal/anneal.hpp>

#include <iostream>
#include <vector>

int main() {
  // Split the numbers 1 to 40 into two groups whose squares have the same sum.
  const auto imbalance = [](const std::vector<int>& signs) {
    int sum = 0;
    for (int number = 0; const int sign : signs) ++number, sum += sign * number * number;
    return std::abs(sum);
  };
  const auto flip_one = [](std::vector<int>& signs, auto& rng) {
    signs[anneal::uniform_index(rng, signs.size())] *= -1;
  };
  const auto result =
      anneal::minimize(std::vector<int>(40, 1), imbalance, flip_one, {.steps = 100'000});
  std::cout << "imbalance " << result.energy << '\n';
  return result.energy;
}
