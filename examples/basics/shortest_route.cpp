#include <anneal/tsp.hpp>

#include <iostream>

int main() {
  // [solve]
  namespace tsp = anneal::tsp;
  const std::vector<std::pair<double, double>> places{{0, 0}, {3, 4}, {0, 4}, {3, 0}, {1.5, 2}};
  const tsp::instance cities{places};
  const tsp::solution tour = tsp::solve(cities, {.time = anneal::seconds{0.01}});

  tsp::problem path{cities};
  path.open = true;
  path.first = 4;
  std::cout << "tour " << tour.energy << ", path " << tsp::solve(path).energy << '\n';
  // [solve]

  // [chained]
  const tsp::tour start = tsp::greedy_tour(cities);
  const tsp::candidates nearby{cities, start.order()};
  const anneal::annealer chained{
      anneal::large_step{tsp::double_bridge{nearby}, tsp::lin_kernighan{nearby}}};
  const auto result = chained.run(start, {.steps = 1000});
  // [chained]
  return static_cast<double>(result.energy) * cities.unit() == 15 ? 0 : 1;
}
