// The annealer of Skiscim and Golden (1983), spelled out as its five policies.

#include <anneal/anneal.hpp>
#include <anneal/tsp.hpp>

#include <iostream>
#include <vector>

int main() {
  namespace tsp = anneal::tsp;
  std::vector<tsp::point> grid;
  for (int i = 0; i < 36; ++i) grid.push_back({100.0 * (i % 6), 100.0 * (i - i % 6) / 6});
  const tsp::instance cities{grid, tsp::metric::euc};
  const auto longest_arc = static_cast<double>(cities.distance(0, 35));
  anneal::default_engine rng{1};

  // [paper]
  const anneal::geometric cooling{.start = anneal::temperature_for(longest_arc, 0.99), .end = 1};
  const anneal::annealer paper{
      tsp::two_opt{},                                      // move
      anneal::metropolis{},                                // acceptance
      anneal::temperature_list{cooling, 25},               // cooling
      anneal::epoch_match{.swaps = 50, .tolerance = 0.1},  // equilibrium
  };
  const auto result = paper.run(tsp::random_tour(cities, rng));  // state
  // [paper]

  std::cout << "length " << result.energy << " (the shortest is 3600)\n";
  return result.energy < 4000 ? 0 : 1;
}
