#pragma once

#include <anneal/anneal.hpp>

#include <cstddef>
#include <vector>

namespace terms {

struct edge {
  std::size_t u, v;
};
using edge_list = std::vector<edge>;

/// Each edge once, from the lists of each vertex's neighbours.
edge_list edges_of(const auto& neighbours) {
  edge_list edges;
  for (std::size_t v = 0; v < neighbours.size(); ++v) {
    for (const std::size_t u : neighbours[v]) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return edges;
}

/// The pairs of so many vertices for which `u < v` and `holds(u, v)`.
edge_list pairs_where(std::size_t vertices, auto holds) {
  edge_list edges;
  for (std::size_t v = 0; v < vertices; ++v) {
    for (std::size_t u = 0; u < v; ++u) {
      if (holds(u, v)) edges.push_back({u, v});
    }
  }
  return edges;
}

inline edge_list all_pairs(std::size_t vertices) {
  return pairs_where(vertices, [](std::size_t, std::size_t) { return true; });
}

/// How many more of its neighbours a vertex matches with the value `to` than with `from`.
int added_clashes(const auto& x, const auto& neighbours, auto from, auto to) {
  int added = 0;
  for (const std::size_t u : neighbours) added += int{x[u] == to} - int{x[u] == from};
  return added;
}

/// Gives a vertex another colour, and prices that by a loop over its neighbours.
struct recolour_by_loop {
  struct proposal {
    std::size_t vertex;
    int colour, delta;
  };
  const std::vector<std::vector<std::size_t>>* neighbours;
  int colours;

  proposal propose(const std::vector<int>& x, auto& rng) const {
    const std::size_t v = anneal::uniform_index(rng, x.size());
    const int drawn = anneal::uniform_index(rng, colours - 1);
    const int colour = drawn + int{drawn >= x[v]};
    return {v, colour, added_clashes(x, (*neighbours)[v], x[v], colour)};
  }
  static void apply(std::vector<int>& x, const proposal& p) { x[p.vertex] = p.colour; }
  static void redo(std::vector<int>& x, const proposal& p) { apply(x, p); }
};

}  // namespace terms
