#pragma once

#include <anneal/binary/model.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>

#include <type_traits>
#include <vector>

namespace anneal::binary {

/// The edges of any Boost.Graph edge list graph with a vertex index, for `qubo`, `ising` or
/// `max_cut`.
template <class Graph, class WeightMap>
auto edges_of(const Graph& graph, WeightMap weights) {
  using boost::get;
  std::vector<edge<std::remove_cvref_t<typename boost::property_traits<WeightMap>::value_type>>>
      list;
  const auto index = get(boost::vertex_index, graph);
  for (auto [e, end] = edges(graph); e != end; ++e) {
    list.push_back({static_cast<variable>(get(index, source(*e, graph))),
                    static_cast<variable>(get(index, target(*e, graph))), get(weights, *e)});
  }
  return list;
}

/// With the graph's own `edge_weight` property.
template <class Graph>
auto edges_of(const Graph& graph) {
  return binary::edges_of(graph, get(boost::edge_weight, graph));
}

}  // namespace anneal::binary
