// A delivery round on a sparse road network, beside Boost's metric_tsp_approx on the same
// distances.

#include <anneal/tsp/graph.hpp>
#include <anneal/tsp/solve.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/metric_tsp_approx.hpp>

#include <iostream>

namespace tsp = anneal::tsp;
using network =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_weight_t, double>>;

double boost_approximation(const tsp::instance& cities) {
  network complete;
  for (tsp::city a = 0; a < cities.size(); ++a) {
    for (tsp::city b = 0; b < a; ++b) {
      add_edge(static_cast<std::size_t>(a), static_cast<std::size_t>(b),
               static_cast<double>(cities.distance(a, b)), complete);
    }
  }
  std::vector<std::size_t> order;
  boost::metric_tsp_approx_tour(complete, std::back_inserter(order));
  return static_cast<double>(cities.length_of(std::vector<tsp::city>(order.begin(), order.end()))) *
         cities.unit();
}

int main() {
  constexpr std::size_t side = 30;
  anneal::default_engine rng;
  network roads;
  std::vector<std::size_t> stops;
  for (std::size_t v = 0; v < side * side; ++v) {
    if (v % side > 0) add_edge(v, v - 1, 1 + anneal::uniform_real(rng), roads);
    if (v >= side) add_edge(v, v - side, 1 + anneal::uniform_real(rng), roads);
    if (anneal::uniform_index(rng, 10) == 0) stops.push_back(v);
  }

  // [roads]
  const auto lengths = get(boost::edge_weight, roads);
  const tsp::instance cities = tsp::from_graph(roads, stops, lengths);
  const tsp::solution found = tsp::solve(cities);
  const auto walk = tsp::walk_of(roads, stops, lengths, found.best);
  // [roads]

  const double approximate = boost_approximation(cities);
  std::cout << stops.size() << " stops over " << walk.size() - 1 << " roads: " << found.energy
            << "; metric_tsp_approx: " << approximate << '\n';
  return found.energy < approximate ? 0 : 1;
}
