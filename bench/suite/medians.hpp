#pragma once

// Placing depots among towns, so that people's journeys to the nearest one are short.

#include <algorithm>
#include <complex>

#include "suite.hpp"

namespace suite::depots {

inline constexpr std::size_t towns = 120;
using sites = std::array<std::size_t, 15>;

/// From each depot's site, for all the people of each town.
inline const auto journeys = [] {
  std::array<std::complex<double>, towns> at;
  std::array<int, towns> people{};
  anneal::default_engine rng{9};
  for (std::size_t t = 0; t < towns; ++t) {
    at[t] = {1000 * anneal::uniform_real(rng), 1000 * anneal::uniform_real(rng)};
    people[t] = 1 << anneal::uniform_index(rng, 5);
  }
  std::array<std::array<int, towns>, towns> table{};
  for (std::size_t site = 0; site < towns; ++site) {
    for (std::size_t t = 0; t < towns; ++t)
      table[site][t] = people[t] * static_cast<int>(std::sqrt(std::norm(at[site] - at[t])));
  }
  return table;
}();

// [plain]
inline int travel(const sites& depots) {
  auto shortest = journeys[depots[0]];
  for (const std::size_t site : depots) {
    for (std::size_t t = 0; t < towns; ++t) shortest[t] = std::min(shortest[t], journeys[site][t]);
  }
  return std::accumulate(shortest.begin(), shortest.end(), 0);
}

// [both]
inline const auto relocate = [](auto& depots, auto& rng) {
  const std::size_t depot = anneal::uniform_index(rng, depots.size());
  depots[depot] = anneal::uniform_index(rng, towns);
};
// [end]

}  // namespace suite::depots
