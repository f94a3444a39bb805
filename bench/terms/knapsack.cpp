#include "suite/knapsack.hpp"

#include "harness.hpp"

namespace terms::knapsack {

using namespace suite::sack;
using choice = std::array<bool, items>;

// [plain]
int plain(const choice& x, const goods& g) {
  int total = 0;
  amounts load{};
  for (std::size_t i = 0; i < items; ++i) {
    if (!x[i]) continue;
    total -= g.profit[i];
    for (std::size_t k = 0; k < limits; ++k) load[k] += g.weight[i][k];
  }
  for (std::size_t k = 0; k < limits; ++k) total += std::max(0, load[k] - g.capacity[k]);
  return total;
}

// [sums]
auto sums(const goods& g) {
  const auto loss = [&](const auto& x, std::size_t i) { return x[i] ? -g.profit[i] : 0; };
  const auto weight = [&](const auto& x, std::size_t i) {
    return std::pair{0, x[i] ? g.weight[i] : amounts{}};
  };
  const auto excess = [&](std::size_t, const amounts& load) {
    int total = 0;
    for (std::size_t k = 0; k < limits; ++k) total += std::max(0, load[k] - g.capacity[k]);
    return total;
  };
  return anneal::sum_over(items, loss) + anneal::sum_over_groups(items, 1, weight, excess);
}

// [both]
const auto toggle_some = [](auto& x, auto& rng) {
  x[anneal::uniform_index(rng, items)] ^= true;
  if (const std::size_t i = anneal::uniform_index(rng, 2 * items); i < items) x[i] ^= true;
};
// [end]

test_case make() {
  anneal::default_engine rng;
  const goods& on_offer = *empty_sack(rng).on_offer;
  const auto start = [](auto&) { return choice{}; };
  const auto judge = [&](const choice& x) { return plain(x, on_offer); };
  return {1'000'000, make_form(start, judge, toggle_some),
          make_form(start, sums(on_offer), toggle_some, judge),
          make_form(empty_sack, toggle{1}, toggle{1})};
}

const registration added{"knapsack", make};

}  // namespace terms::knapsack
