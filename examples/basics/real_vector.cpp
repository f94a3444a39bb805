// Rastrigin's function in ten dimensions, which has a local minimum near every integer point.

#include <anneal/anneal.hpp>

#include <cmath>
#include <iostream>
#include <numbers>
#include <vector>

double rastrigin(const std::vector<double>& x) {
  double sum = 0;
  for (const double v : x) sum += 10 + v * v - 10 * std::cos(2 * std::numbers::pi * v);
  return sum;
}

int main() {
  // [real]
  const anneal::real_step within_box{10, -5.12, 5.12};
  const auto result =
      anneal::minimize(std::vector(10, 3.3), rastrigin, within_box, {.steps = 100'000});
  // [real]
  std::cout << result.energy << " (the minimum is 0)\n";
  return result.energy < 1e-6 ? 0 : 1;
}
