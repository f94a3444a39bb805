#include "suite/bisection.hpp"

#include "edges.hpp"
#include "harness.hpp"

namespace terms::bisection {

using namespace suite::halving;
using sides = std::array<int, vertices>;

// [plain]
int plain(const sides& x, const edge_list& edges) {
  int cut = 0, imbalance = 0;
  for (const auto& [u, v] : edges) cut += int{x[u] != x[v]};
  for (const int side : x) imbalance += side;
  return per_edge * cut + imbalance * imbalance;
}

// [sums]
auto sums(const edge_list& edges) {
  const auto is_cut = [&](const auto& x, std::size_t k) { return x[edges[k].u] != x[edges[k].v]; };
  const auto side = [](const auto& x, std::size_t v) { return std::pair{0, x[v]}; };
  return per_edge * anneal::sum_over(edges.size(), is_cut) +
         anneal::sum_over_groups(vertices, 1, side, [](std::size_t, int n) { return n * n; });
}

// [both]
const auto cross = [](auto& x, auto& rng) { x[anneal::uniform_index(rng, vertices)] *= -1; };
// [end]

test_case make() {
  static const edge_list edges = edges_of(adjacent);
  const auto by_hand = [](auto& rng) { return halves{rng}; };
  const auto start = [](auto& rng) { return halves{rng}.side; };
  const auto judge = [](const sides& x) { return plain(x, edges); };
  return test_case{1'000'000, make_form(start, judge, cross),
                   make_form(start, sums(edges), cross, judge),
                   make_form(by_hand, &halves::energy, cross_over{})};
}

const registration added{"bisection", make};

}  // namespace terms::bisection
