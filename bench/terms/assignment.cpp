#include <anneal/qap.hpp>

#include "edges.hpp"
#include "harness.hpp"
#include "suite/suite.hpp"

namespace terms::assignment {

using anneal::qap::problem;
using places = std::vector<std::size_t>;

// [plain]
/// Both matrices are symmetric, so each pair stands for two.
std::int64_t plain(const places& x, const problem& p, const edge_list& pairs) {
  std::int64_t total = 0;
  for (const auto& [i, j] : pairs)
    total += 2 * p.flow[i * p.size + j] * p.distance[x[i] * p.size + x[j]];
  return total;
}

// [sums]
auto sums(const problem& p, const edge_list& pairs) {
  return anneal::sum_over(pairs.size(), [&](const auto& x, std::size_t k) {
    const auto [i, j] = pairs[k];
    return 2 * p.flow[i * p.size + j] * p.distance[x[i] * p.size + x[j]];
  });
}

// [both]
/// Like `qap::swap_in_turn`, it takes the pairs in turn and now and then passes one over.
auto swap_in_turn(const edge_list& pairs) {
  return [&, k = std::size_t{0}](auto& x, auto& rng) mutable {
    k = (k + (anneal::uniform_index(rng, 64) == 0 ? 2 : 1)) % pairs.size();
    std::swap(x[pairs[k].u], x[pairs[k].v]);
  };
}
// [end]

test_case make() {
  auto in = suite::data_file("qaplib/tai50a.dat");
  static const problem given = anneal::qap::read_qaplib(in, "tai50a");
  static const edge_list pairs = all_pairs(given.size);
  const auto any_order = suite::permutations(given.size);
  const auto by_hand = [=](auto& rng) { return anneal::qap::assignment{given, any_order(rng)}; };
  const auto start = [=](auto& rng) {
    const std::vector<int> order = any_order(rng);
    return places(order.begin(), order.end());
  };
  const auto judge = [](const places& x) { return plain(x, given, pairs); };
  return {300'000, make_form(start, judge, swap_in_turn(pairs)),
          make_form(start, sums(given, pairs), swap_in_turn(pairs), judge),
          make_form(by_hand, &anneal::qap::assignment::energy, anneal::qap::swap_in_turn{})};
}

const registration added{"assignment", make};

}  // namespace terms::assignment
