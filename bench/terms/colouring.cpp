#include "suite/colouring.hpp"

#include "edges.hpp"
#include "harness.hpp"

namespace terms::colouring {

using namespace suite::paint;

// [plain]
int plain(const std::vector<int>& x, const edge_list& edges) {
  int clashes = 0;
  for (const auto& [u, v] : edges) clashes += int{x[u] == x[v]};
  return clashes;
}

// [sums]
auto sums(const edge_list& edges) {
  return anneal::sum_over(edges.size(), [&](const auto& x, std::size_t k) {
    return int{x[edges[k].u] == x[edges[k].v]};
  });
}
// [end]

/// Starts with any of so many colours at each vertex.
auto any_colours(std::size_t vertices, int count) {
  return [=](anneal::default_engine& rng) {
    std::vector<int> x(vertices);
    for (int& colour : x) colour = anneal::uniform_index(rng, count);
    return x;
  };
}

test_case make() {
  static const edge_list edges = edges_of(dsjc250());
  const auto start = any_colours(dsjc250().size(), colours);
  const auto judge = [](const std::vector<int>& x) { return plain(x, edges); };
  const anneal::change_value move{0, colours - 1};
  return {300'000, make_form(start, judge, move), make_form(start, sums(edges), move, judge),
          make_form(any_painting, &painting::energy, recolour{}),
          make_form(start, judge, recolour_by_loop{&dsjc250(), colours})};
}

/// A random graph of mean degree six, in three colours.
scale_forms sparse(std::size_t vertices) {
  static graph neighbours;
  static edge_list edges;
  neighbours.assign(vertices, {});
  anneal::default_engine rng;
  for (std::size_t k = 0; k < 3 * vertices; ++k) {
    const std::size_t u = anneal::uniform_index(rng, vertices);
    const std::size_t v = (u + 1 + anneal::uniform_index(rng, vertices - 1)) % vertices;
    neighbours[u].push_back(v);
    neighbours[v].push_back(u);
  }
  edges = edges_of(neighbours);
  const auto start = any_colours(vertices, 3);
  const auto judge = [](const std::vector<int>& x) { return plain(x, edges); };
  return {make_form(start, sums(edges), anneal::change_value{0, 2}, judge),
          make_form(start, judge, recolour_by_loop{&neighbours, 3})};
}

const registration added{"colouring", make};

}  // namespace terms::colouring
