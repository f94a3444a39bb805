#pragma once

#include <anneal/anneal.hpp>
#include <anneal/parallel/derived.hpp>
#include <anneal/tsp/two_opt.hpp>

#include <algorithm>

namespace examples {

/// Exact up to 3,000 cities; beyond that, over the arcs of an even sample of them.
inline double longest_arc(const anneal::tsp::instance& cities) {
  const auto stride =
      static_cast<anneal::tsp::city>(1 + std::int64_t{cities.size()} * cities.size() / 10'000'000);
  anneal::tsp::length longest = 1;
  for (anneal::tsp::city a = 0; a < cities.size(); a += stride) {
    for (anneal::tsp::city b = 0; b < cities.size(); ++b)
      longest = std::max(longest, cities.distance(a, b));
  }
  return static_cast<double>(longest);
}

inline double start_temperature(const anneal::tsp::instance& cities) {
  return anneal::temperature_for(longest_arc(cities), 0.99);
}

/// The cooler start of the paper's Restart, from the mean arc of the tour in hand.
inline double restart_temperature(const anneal::tsp::tour& found) {
  return anneal::temperature_for(static_cast<double>(found.energy()) / found.size(), 0.99);
}

/// The paper does not print its 25 temperatures. These fall by a fixed percentage to a 4,000th of
/// the longest arc, which is about 1 on its 100-city problems.
inline anneal::temperature_list twenty_five_temperatures(const anneal::tsp::instance& cities) {
  const double start = start_temperature(cities);
  return {anneal::geometric{start, start / 400'000}, 25};
}

/// The annealer of Skiscim and Golden (1983). The fifth policy, the state, is a random `tsp::tour`.
/// Its 50 swaps an epoch are too few to sort out more than its 100 cities, so they grow from there.
inline auto paper_annealer(const anneal::tsp::instance& cities) {
  return anneal::annealer{
      anneal::tsp::two_opt{}, anneal::metropolis{},
      anneal::derived{twenty_five_temperatures(cities)},
      anneal::epoch_match{.swaps = std::max(50, cities.size() / 2), .tolerance = 0.1}};
}

}  // namespace examples
