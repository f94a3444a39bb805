#pragma once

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

}  // namespace terms
