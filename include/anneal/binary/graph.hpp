#pragma once

#include <anneal/binary/model.hpp>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>

#include <concepts>
#include <type_traits>
#include <unordered_map>
#include <vector>

namespace anneal::binary {

/// The edges of any Boost.Graph edge list graph with a vertex index, for `qubo`, `ising` or
/// `max_cut`. A vertex's variable is its index. Each arc of a directed graph is an edge.
template <class Graph, class WeightMap>
auto edges_of(const Graph& graph, WeightMap weights) {
  using boost::get;
  std::vector<edge<std::remove_cvref_t<typename boost::property_traits<WeightMap>::value_type>>>
      list;
  const auto index = get(boost::vertex_index, graph);
  using vertex = typename boost::graph_traits<Graph>::vertex_descriptor;
  std::unordered_map<variable, vertex> owners;
  const auto variable_of = [&](const vertex& v) {
    const auto i = static_cast<variable>(get(index, v));
    // Vertices that are not numbers have only the index that the user gave them, or forgot to.
    if constexpr (!std::integral<vertex>) {
      anneal::detail::require(owners.try_emplace(i, v).first->second == v,
                              "the graph's vertex_index must give each vertex its own number");
    }
    return i;
  };
  for (auto [e, end] = edges(graph); e != end; ++e) {
    list.push_back(
        {variable_of(source(*e, graph)), variable_of(target(*e, graph)), get(weights, *e)});
  }
  return list;
}

/// With the graph's own `edge_weight` property.
template <class Graph>
auto edges_of(const Graph& graph) {
  return binary::edges_of(graph, get(boost::edge_weight, graph));
}

}  // namespace anneal::binary
