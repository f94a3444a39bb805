#include <anneal/anneal.hpp>

#include <iostream>
#include <vector>

int main() {
  // Give each of 1 to 40 a sign, so that their signed squares add up to zero.
  const auto imbalance = [](const std::vector<int>& signs) {
    int sum = 0;
    for (int n = 0; const int sign : signs) ++n, sum += sign * n * n;
    return std::abs(sum);
  };
  const auto flip_one = [](std::vector<int>& signs, auto& rng) {
    signs[anneal::uniform_index(rng, signs.size())] *= -1;
  };
  const auto result = anneal::minimize(std::vector(40, 1), imbalance, flip_one, {.steps = 100'000});
  std::cout << "imbalance " << result.energy << '\n';
  return result.energy;
}
