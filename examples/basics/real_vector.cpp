// Rastrigin's function in ten dimensions, which has a local minimum near every integer point. Then
// a design with variables of several kinds, and an equation to keep.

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

  // [mixed]
  using anneal::coordinate;
  const anneal::real_step design{coordinate::real(0, HUGE_VAL),         // length
                                 coordinate::logarithmic(1e-6, 1),      // thickness
                                 coordinate::integer(1, 12),            // ribs
                                 coordinate::choice({2.7, 4.5, 7.8})};  // density
  // [mixed]
  const auto mass = [](const std::vector<double>& x) {
    return x[3] * x[0] * (x[1] + 0.001 * x[2]) + 0.01 / x[0];
  };
  const auto stiffness = [](const std::vector<double>& x) { return x[3] * x[1] * x[2] / x[0]; };
  const std::vector<double> start{1, 0.1, 1, 4.5};
  // [equality]
  const anneal::equality stiff{[&](const auto& x) { return stiffness(x) - 2; }, 1e-6};
  const auto beam =
      anneal::minimize(start, anneal::constrained{mass, stiff}, design, {.steps = 20'000});
  // [equality]
  std::cout << "a mass of " << beam.energy << " with " << beam.best[2] << " ribs\n";
  return result.energy < 1e-6 && beam.feasible ? 0 : 1;
}
