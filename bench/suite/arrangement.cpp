// Laying the vertices of a square mesh along a line, with the least total length of edges.

#include "suite.hpp"

namespace {

constexpr std::size_t side = 12;

/// `place[v]` is the position of vertex v.
int wire_length(const std::vector<int>& place) {
  int total = 0;
  for (std::size_t v = 0; v < side * side; ++v) {
    if (v % side > 0) total += std::abs(place[v] - place[v - 1]);
    if (v >= side) total += std::abs(place[v] - place[v - side]);
  }
  return total;
}

}  // namespace

suite::cases suite::arrangement() {
  const target best_found = near_to(1588);
  cases all;
  for (const std::int64_t steps : {30'000, 1'000'000}) {
    all.push_back(make_case("12 by 12", steps, best_found, {20}, permutations(side * side),
                            wire_length, anneal::swap_items{}));
  }
  return all;
}
