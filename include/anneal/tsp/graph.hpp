#pragma once

#include <anneal/tsp/instance.hpp>

#include <boost/graph/dijkstra_shortest_paths.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace anneal::tsp {

// Tours of some vertices of any weighted Boost.Graph graph that has a vertex index. A tour may pass
// through any vertex on its way from one stop to the next.

template <class Graph>
using vertex_of = typename boost::graph_traits<Graph>::vertex_descriptor;

namespace detail {

template <class Graph, class WeightMap>
class shortest_paths {
 public:
  using vertex = vertex_of<Graph>;
  using distance =
      std::conditional_t<std::integral<typename boost::property_traits<WeightMap>::value_type>,
                         length, double>;

  shortest_paths(const Graph& graph, WeightMap weights)
      : graph_{graph},
        weights_{weights},
        numbered_(num_vertices(graph)),
        distances_(num_vertices(graph)),
        before_(num_vertices(graph)) {
    for (auto [v, end] = vertices(graph); v != end; ++v) {
      anneal::detail::require(
          number(*v) < numbered_.size() && !numbered_[number(*v)],
          "the graph's vertex_index must give each vertex its own number below num_vertices");
      numbered_[number(*v)] = *v;
    }
  }

  /// Returns the stop if it is a vertex. A `filtered_graph` still numbers those that it hides.
  [[nodiscard]] vertex checked(vertex stop) const {
    if (number(stop) < numbered_.size() && numbered_[number(stop)] == stop) return stop;
    anneal::detail::fail<std::invalid_argument>(
        "anneal: a stop is not a vertex of the graph: vertex " + std::to_string(number(stop)) +
        " is missing or filtered out");
  }

  void start_from(vertex source) {
    source_ = source;
    const auto index = get(boost::vertex_index, graph_);
    std::vector<boost::default_color_type> colours(before_.size());
    boost::dijkstra_shortest_paths(graph_, checked(source),
                                   boost::make_iterator_property_map(before_.begin(), index),
                                   boost::make_iterator_property_map(distances_.begin(), index),
                                   weights_, index, std::less<distance>{}, capped_sum{},
                                   unreachable, distance{}, boost::default_dijkstra_visitor{},
                                   boost::make_iterator_property_map(colours.begin(), index));
  }

  [[nodiscard]] distance distance_to(vertex stop) const {
    if (distances_[number(checked(stop))] < unreachable) return distances_[number(stop)];
    anneal::detail::fail<std::invalid_argument>(
        "anneal: the stop at vertex " + std::to_string(number(stop)) +
        " cannot be reached from the one at vertex " + std::to_string(number(source_)));
  }

  /// Adds the path, less its first vertex.
  void append_path_to(vertex stop, std::vector<vertex>& walk) const {
    static_cast<void>(distance_to(stop));
    const auto begun = std::ssize(walk);
    for (vertex v = stop; v != source_; v = before_[number(v)]) walk.push_back(v);
    std::reverse(walk.begin() + begun, walk.end());
  }

 private:
  static constexpr distance unreachable = (std::numeric_limits<distance>::max)();

  /// The greatest weight may stand for a closed road, and must not wrap round to a short one.
  struct capped_sum {
    distance operator()(distance so_far, distance weight) const {
      return weight > unreachable - so_far ? unreachable : so_far + weight;
    }
  };

  [[nodiscard]] std::size_t number(vertex v) const {
    using boost::get;
    return static_cast<std::size_t>(get(get(boost::vertex_index, graph_), v));
  }

  const Graph& graph_;
  WeightMap weights_;
  vertex source_{};
  std::vector<std::optional<vertex>> numbered_;
  std::vector<distance> distances_;
  std::vector<vertex> before_;
};

template <class Distance>
bool differ_by_rounding(Distance a, Distance b) {
  return !std::integral<Distance> &&
         static_cast<double>(std::abs(a - b)) <= 1e-9 * static_cast<double>(a);
}

}  // namespace detail

/// The instance whose city i is `stops[i]`, and whose distances are shortest paths. A directed
/// graph may give an asymmetric one. Throws `std::invalid_argument`, naming a stop that cannot be
/// reached, or that the graph lacks or hides.
template <class Graph, class WeightMap>
instance from_graph(const Graph& graph, const std::vector<vertex_of<Graph>>& stops,
                    WeightMap weights) {
  detail::shortest_paths paths{graph, weights};
  std::vector<std::vector<typename decltype(paths)::distance>> rows;
  for (const auto& source : stops) {
    paths.start_from(source);
    auto& row = rows.emplace_back();
    for (const auto& stop : stops) {
      row.push_back(paths.distance_to(stop));
      if (!boost::is_undirected_graph<Graph>::value || row.size() >= rows.size()) continue;
      // Summed from the other end, the same path can round differently. A greater difference is
      // meant: a filter or a weight map may tell the two directions of an edge apart.
      const auto way_back = rows[row.size() - 1][rows.size() - 1];
      if (detail::differ_by_rounding(row.back(), way_back)) row.back() = way_back;
    }
  }
  return instance::from_matrix(std::move(rows));
}

/// Every vertex passed on the way through `order`, and back to the first unless it is `open`.
template <class Graph, class WeightMap>
std::vector<vertex_of<Graph>> walk_of(const Graph& graph,
                                      const std::vector<vertex_of<Graph>>& stops, WeightMap weights,
                                      std::span<const city> order, bool open = false) {
  if (order.empty()) return {};
  const auto stop = [&](std::size_t i) {
    return stops.at(static_cast<std::size_t>(order[i % order.size()]));
  };
  detail::shortest_paths paths{graph, weights};
  std::vector<vertex_of<Graph>> walk{paths.checked(stop(0))};
  for (std::size_t i = 0; i + (open ? 1 : 0) < order.size(); ++i) {
    paths.start_from(stop(i));
    paths.append_path_to(stop(i + 1), walk);
  }
  return walk;
}

}  // namespace anneal::tsp
