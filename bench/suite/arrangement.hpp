#pragma once

// Laying the vertices of a square mesh along a line, with the least total length of edges.

#include "suite.hpp"

namespace suite::mesh {

inline constexpr std::size_t side = 12;

// [plain]
/// `place[v]` is the position of vertex v.
inline int wire_length(const std::vector<int>& place) {
  int total = 0;
  for (std::size_t v = 0; v < side * side; ++v) {
    if (v % side > 0) total += std::abs(place[v] - place[v - 1]);
    if (v >= side) total += std::abs(place[v] - place[v - side]);
  }
  return total;
}
// [end]

}  // namespace suite::mesh
