#pragma once

// The multidimensional knapsack. A move changes the packing in place, and is undone if refused.

#include <algorithm>

#include "suite.hpp"

namespace suite::sack {

inline constexpr std::size_t items = 250;
inline constexpr std::size_t limits = 10;
using amounts = std::array<int, limits>;

struct goods {
  std::array<int, items> profit{};
  std::array<amounts, items> weight{};
  amounts capacity{};

  explicit goods(std::istream&& in) {
    for (int& p : profit) in >> p;
    for (std::size_t k = 0; k < limits; ++k) {
      for (amounts& w : weight) in >> w[k];
    }
    for (int& c : capacity) in >> c;
  }
};

struct packing {
  const goods* on_offer;
  std::array<bool, items> taken{};
  amounts load{};
  int profit = 0;

  void toggle(std::size_t item) {
    const int sign = (taken[item] = !taken[item]) ? 1 : -1;
    profit += sign * on_offer->profit[item];
    for (std::size_t k = 0; k < limits; ++k) load[k] += sign * on_offer->weight[item][k];
  }

  [[nodiscard]] double loss() const { return -profit; }
  [[nodiscard]] int excess() const {
    int total = 0;
    for (std::size_t k = 0; k < limits; ++k) total += std::max(0, load[k] - on_offer->capacity[k]);
    return total;
  }
};

/// Toggles one item, or two at once. Under `constrained` the delta is that of the cost alone, which
/// is what a weight of 0 gives.
struct toggle {
  struct record {
    std::size_t first, second;
    double delta;
  };
  double weight = 0;

  double operator()(const packing& p) const {
    return p.loss() + (weight > 0 ? weight * p.excess() : 0);
  }

  record change(packing& p, auto& rng) const {
    record made{anneal::uniform_index(rng, items), anneal::uniform_index(rng, 2 * items),
                -(*this)(p)};
    undo(p, made);
    made.delta += (*this)(p);
    return made;
  }

  static void undo(packing& p, const record& made) {
    p.toggle(made.first);
    if (made.second < items) p.toggle(made.second);
  }
};

inline packing empty_sack(anneal::default_engine& /*rng*/) {
  static const goods on_offer{suite::data_file("knapsack/mknapcb5.txt", "59187")};
  return {&on_offer};
}

}  // namespace suite::sack
