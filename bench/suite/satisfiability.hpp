#pragma once

// Random 3-SAT past the point where all clauses can be kept. The energy is the number broken.

#include "suite.hpp"

namespace suite::logic {

inline constexpr std::size_t variables = 400;
inline constexpr std::size_t clauses = 2400;

/// For each variable and value, the clauses which that satisfies.
using formula = std::array<std::array<std::vector<std::size_t>, 2>, variables>;

inline const formula given = [] {
  formula f;
  anneal::default_engine rng{7};
  const auto any_order = suite::permutations(variables);
  for (std::size_t c = 0; c < clauses; ++c) {
    const auto order = any_order(rng);
    for (std::size_t k = 0; k < 3; ++k)
      f[static_cast<std::size_t>(order[k])][anneal::uniform_index(rng, 2U)].push_back(c);
  }
  return f;
}();

struct truth {
  std::array<std::uint8_t, variables> value{};
  std::array<std::uint8_t, clauses> support{};  // True literals.

  explicit truth(anneal::default_engine& rng) {
    for (std::size_t v = 0; v < variables; ++v) {
      value[v] = anneal::uniform_index(rng, std::uint8_t{2});
      for (const std::size_t c : given[v][value[v]]) ++support[c];
    }
  }

  [[nodiscard]] int energy() const { return static_cast<int>(std::ranges::count(support, 0)); }
};

struct negate_one {
  struct proposal {
    std::size_t variable;
    int delta;
  };

  static proposal propose(const truth& t, auto& rng) {
    const std::size_t v = anneal::uniform_index(rng, variables);
    int delta = 0;
    for (const std::size_t c : given[v][t.value[v]]) delta += t.support[c] == 1 ? 1 : 0;
    for (const std::size_t c : given[v][t.value[v] ^ 1U]) delta -= t.support[c] == 0 ? 1 : 0;
    return {v, delta};
  }

  static void apply(truth& t, const proposal& chosen) {
    std::uint8_t& value = t.value[chosen.variable];
    for (const std::size_t c : given[chosen.variable][value]) --t.support[c];
    for (const std::size_t c : given[chosen.variable][value ^= 1]) ++t.support[c];
  }
};

}  // namespace suite::logic
