// The maximum cut of the Petersen graph, held as a Boost.Graph.

#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>
#include <anneal/binary/graph.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <iostream>

int main() {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int>>
      graph;
  for (std::size_t i = 0; i < 5; ++i) {
    add_edge(i, (i + 1) % 5, 1, graph);
    add_edge(i, 5 + i, 1, graph);
    add_edge(5 + i, 5 + (i + 2) % 5, 1, graph);
  }

  // [cut]
  namespace binary = anneal::binary;
  const binary::assignment start{binary::max_cut(10, binary::edges_of(graph))};
  const auto result = anneal::annealer{binary::flip{}}.run(start, {.steps = 10'000});
  std::cout << "cut " << -result.energy << ", vertex 0 on side " << result.best.value(0) << '\n';
  // [cut]
  return result.energy == -12 ? 0 : 1;
}
