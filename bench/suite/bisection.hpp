#pragma once

// Halving a geometric graph with few edges cut. Unequal halves are allowed at a price, as in
// Johnson, Aragon, McGeoch and Schevon (1989).

#include <complex>

#include "suite.hpp"

namespace suite::halving {

inline constexpr std::size_t vertices = 500;
inline constexpr int per_edge = 20;  // Beside 1 for the square of the imbalance.

inline const auto adjacent = [] {
  std::array<std::vector<std::size_t>, vertices> lists;
  std::array<std::complex<double>, vertices> at;
  anneal::default_engine rng{8};
  for (std::size_t v = 0; v < vertices; ++v) {
    at[v] = {anneal::uniform_real(rng), anneal::uniform_real(rng)};
    for (std::size_t u = 0; u < v; ++u) {
      if (std::norm(at[u] - at[v]) > 0.0064) continue;
      lists[u].push_back(v);
      lists[v].push_back(u);
    }
  }
  return lists;
}();

struct halves {
  std::array<int, vertices> side{};  // 1 or -1.
  int imbalance = 0;

  explicit halves(anneal::default_engine& rng) {
    for (int& s : side) imbalance += s = 2 * anneal::uniform_index(rng, 2) - 1;
  }

  [[nodiscard]] int energy() const {
    int ends_cut = 0;
    for (std::size_t v = 0; v < vertices; ++v) {
      for (const std::size_t u : adjacent[v]) ends_cut += side[u] != side[v] ? 1 : 0;
    }
    return per_edge * ends_cut / 2 + imbalance * imbalance;
  }
};

struct cross_over {
  struct proposal {
    std::size_t vertex;
    int delta;
  };

  static proposal propose(const halves& h, auto& rng) {
    const std::size_t v = anneal::uniform_index(rng, vertices);
    int pull = 0;
    for (const std::size_t u : adjacent[v]) pull += h.side[u];
    return {v, h.side[v] * (per_edge * pull - 4 * h.imbalance) + 4};
  }

  static void apply(halves& h, const proposal& chosen) {
    h.imbalance += 2 * (h.side[chosen.vertex] *= -1);
  }
};

}  // namespace suite::halving
