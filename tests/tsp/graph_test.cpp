// Boost.Graph's graph types and adaptors, as sources of tours and of cuts.

#include <anneal/binary/graph.hpp>
#include <anneal/tsp/graph.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/grid_graph.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/graph/subgraph.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "support/check.hpp"

namespace graph_test {

using namespace anneal;

using weighted = boost::property<boost::edge_weight_t, int>;
using road_map = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS,
                                       boost::no_property, weighted>;
using road_list = std::vector<std::array<int, 3>>;  // From, to and length.

const road_list square{{0, 1, 1}, {1, 2, 2}, {2, 3, 4}, {3, 0, 8}};

template <class Graph>
Graph with_roads(Graph graph, const road_list& roads = square) {
  for (const auto& [from, to, length] : roads) {
    add_edge(vertex(static_cast<std::size_t>(from), graph),
             vertex(static_cast<std::size_t>(to), graph), length, graph);
  }
  return graph;
}

/// By Floyd and Warshall's algorithm.
std::array<std::array<int, 4>, 4> distances_over(const road_list& roads, bool directed) {
  std::array<std::array<int, 4>, 4> d{};
  for (std::size_t k = 0; k < 16; ++k) d[k / 4][k % 4] = k / 4 == k % 4 ? 0 : 1000;
  for (const auto& [from, to, length] : roads) {
    d.begin()[from].begin()[to] = length;
    if (!directed) d.begin()[to].begin()[from] = length;
  }
  for (std::size_t via = 0; via < 4; ++via) {
    for (auto& row : d) {
      for (std::size_t to = 0; to < 4; ++to) row[to] = (std::min)(row[to], row[via] + d[via][to]);
    }
  }
  return d;
}

road_list sorted(road_list roads, bool directed) {
  for (auto& [from, to, length] : roads) {
    if (!directed && from > to) std::swap(from, to);
  }
  std::ranges::sort(roads);
  return roads;
}

/// Checks that the library sees just these roads, among at most four vertices.
template <class Graph>
void check_roads(const Graph& graph, auto weights, const road_list& roads) {
  constexpr bool directed = boost::is_directed_graph<Graph>::value;
  road_list listed;
  for (const auto& [u, v, weight] : binary::edges_of(graph, weights))
    listed.push_back({u, v, weight});
  CHECK(sorted(listed, directed) == sorted(roads, directed));

  const std::vector<tsp::vertex_of<Graph>> stops(vertices(graph).first, vertices(graph).second);
  const auto index = get(boost::vertex_index, graph);
  const auto expected = [d = distances_over(roads, directed), index](auto from, auto to) {
    return d[get(index, from)][get(index, to)];
  };
  const auto cities = tsp::from_graph(graph, stops, weights);
  for (tsp::city a = 0; a < cities.size(); ++a) {
    for (tsp::city b = 0; b < cities.size(); ++b)
      CHECK(cities.distance(a, b) == expected(stops.begin()[a], stops.begin()[b]));
  }
  const std::vector<tsp::city> order{0, 2, 1};
  const auto walk = tsp::walk_of(graph, stops, weights, order);
  int walked = 0;
  for (std::size_t i = 1; i < walk.size(); ++i) walked += expected(walk[i - 1], walk[i]);
  CHECK(walked == cities.length_of(order));
}

void check_roads(const auto& graph, const road_list& roads) {
  check_roads(graph, get(boost::edge_weight, graph), roads);
}

using edge_test = std::function<bool(road_map::edge_descriptor)>;
using vertex_test = std::function<bool(std::size_t)>;
using filtered_map = boost::filtered_graph<road_map, edge_test, vertex_test>;

TEST_CASE("a stop that a filter hides is refused by name, and the rest go round it") {
  const auto whole = with_roads(road_map{4});
  const filtered_map part{whole, boost::keep_all{}, [](std::size_t v) { return v != 1; }};
  check_roads(part, {{2, 3, 4}, {3, 0, 8}});

  const auto weights = get(boost::edge_weight, part);
  const std::vector<tsp::city> order{0, 1};
  for (const std::vector<std::size_t>& stops : {std::vector<std::size_t>{0, 1}, {1, 0}}) {
    const char* const complaint = "vertex 1 is missing or filtered out";
    CHECK_ERROR(std::invalid_argument, complaint, tsp::from_graph(part, stops, weights));
    CHECK_ERROR(std::invalid_argument, complaint, tsp::walk_of(part, stops, weights, order));
  }
  CHECK_ERROR(std::invalid_argument, "vertex 9 is", tsp::from_graph(part, {0, 9}, weights));
  CHECK(tsp::walk_of(part, {0, 3, 1}, weights, order) == std::vector<std::size_t>{0, 3, 0});
}

TEST_CASE("a filter may close an edge, or one direction of it") {
  const auto whole = with_roads(road_map{4});
  const auto weights = get(boost::edge_weight, whole);
  check_roads(filtered_map{whole, [&](auto e) { return weights[e] != 2; }, boost::keep_all{}},
              {{0, 1, 1}, {2, 3, 4}, {3, 0, 8}});

  const auto one_way = [&](auto e) { return source(e, whole) != 1 || target(e, whole) != 0; };
  const filtered_map part{whole, one_way, boost::keep_all{}};
  const auto cities = tsp::from_graph(part, {0, 1}, get(boost::edge_weight, part));
  CHECK(cities.distance(0, 1) == 1);
  CHECK(cities.distance(1, 0) == 2 + 4 + 8);
}

template <class Weight>
auto weights_by(const road_map& graph, std::array<Weight, 4> lengths) {
  return boost::make_function_property_map<road_map::edge_descriptor>(
      [&graph, lengths](auto e) { return lengths.begin()[get(boost::edge_weight, graph, e) - 1]; });
}

TEST_CASE("rounding leaves an undirected graph symmetric, and the greatest weight closes a road") {
  const auto path = with_roads(road_map{4}, {{0, 1, 1}, {1, 2, 2}, {2, 3, 3}});
  CHECK(tsp::from_graph(path, {0, 3}, weights_by<double>(path, {0.1, 0.2, 0.3})).symmetric());
  CHECK_ERROR(std::invalid_argument, "vertex 3 cannot be reached",
              tsp::from_graph(path, {0, 3}, weights_by<std::int64_t>(path, {5, INT64_MAX, 5})));
}

TEST_CASE("reversed graphs, matrices and compressed rows give their own roads") {
  const auto forward =
      with_roads(boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS,
                                       boost::no_property, weighted>{4});
  check_roads(boost::make_reverse_graph(forward), {{1, 0, 1}, {2, 1, 2}, {3, 2, 4}, {0, 3, 8}});
  check_roads(
      with_roads(boost::adjacency_matrix<boost::undirectedS, boost::no_property, weighted>{4}),
      square);

  const std::vector<std::pair<std::size_t, std::size_t>> arcs{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  const std::vector<weighted> lengths{1, 2, 4, 8};
  check_roads(
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, weighted>{
          boost::edges_are_sorted, arcs.begin(), arcs.end(), lengths.begin(), 4},
      square);
}

TEST_CASE("a subgraph is read in its own numbering") {
  boost::subgraph<
      boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                            boost::property<boost::edge_index_t, int, weighted>>>
      whole{4};
  for (std::size_t v = 0; v < 4; ++v)
    put(boost::edge_weight, whole, add_edge(v, (v + 1) % 4, whole).first, 1 << v);
  auto& part = whole.create_subgraph();
  for (const std::size_t v : {3U, 2U, 0U}) add_vertex(v, part);
  check_roads(part, {{0, 1, 4}, {0, 2, 8}});
}

TEST_CASE("vertices in a list need an index that tells them apart") {
  auto graph = with_roads(
      boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS,
                            boost::property<boost::vertex_index_t, std::size_t>, weighted>{4});
  const auto tour = [&] {
    return tsp::from_graph(graph, {vertex(0, graph), vertex(2, graph)},
                           get(boost::edge_weight, std::as_const(graph)));
  };
  CHECK_ERROR(std::invalid_argument, "vertex_index", tour());
  CHECK_ERROR(std::invalid_argument, "vertex_index", binary::edges_of(graph));
  for (std::size_t v = 0; v < 4; ++v) put(boost::vertex_index, graph, vertex(v, graph), v);
  check_roads(graph, square);
  put(boost::vertex_index, graph, vertex(3, graph), 4U);
  CHECK_ERROR(std::invalid_argument, "below num_vertices", tour());
}

TEST_CASE("a grid has an arc each way, and no stop beyond its border") {
  const boost::grid_graph<2> grid{{{2, 2}}};
  const boost::static_property_map<int> weights{1};
  check_roads(
      grid, weights,
      {{0, 1, 1}, {1, 0, 1}, {0, 2, 1}, {2, 0, 1}, {1, 3, 1}, {3, 1, 1}, {2, 3, 1}, {3, 2, 1}});
  CHECK_ERROR(std::invalid_argument, "not a vertex",
              tsp::from_graph(grid, {{{0, 0}}, {{2, 0}}}, weights));
}

}  // namespace graph_test
