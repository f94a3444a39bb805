#pragma once

#include <anneal/random.hpp>
#include <anneal/tsp/read.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "support/data.hpp"

namespace support {

namespace tsp = anneal::tsp;

inline tsp::problem parsed(const std::string& text, const tsp::read_options& how = {}) {
  std::istringstream in{text};
  return tsp::read_problem(in, "f", how);
}

inline tsp::instance random_points(tsp::city size, std::uint64_t seed, int side = 1000) {
  anneal::default_engine rng{seed};
  std::vector<tsp::point> points(static_cast<std::size_t>(size));
  for (auto& p : points) {
    p = {static_cast<double>(anneal::uniform_index(rng, side)),
         static_cast<double>(anneal::uniform_index(rng, side))};
  }
  return tsp::instance{points, tsp::metric::euc};
}

/// Symmetric, with no triangle inequality.
inline tsp::instance random_matrix(tsp::city size, std::uint64_t seed, tsp::length base = 0) {
  anneal::default_engine rng{seed};
  const auto n = static_cast<std::size_t>(size);
  std::vector<tsp::length> cells(n * n);
  for (std::size_t a = 0; a < n; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      cells[a * n + b] = cells[b * n + a] = base + anneal::uniform_index(rng, 1000);
    }
  }
  return {size, [&](tsp::city a, tsp::city b) {
            return cells[static_cast<std::size_t>(a) * n + static_cast<std::size_t>(b)];
          }};
}

inline tsp::length brute_force(const tsp::instance& cities) {
  auto visits = tsp::detail::identity(cities.size());
  auto best = cities.length_of(visits);
  while (std::next_permutation(visits.begin() + 1, visits.end())) {
    best = std::min(best, cities.length_of(visits));
  }
  return best;
}

/// For comparing with the real lengths that `solve` reports.
inline double real(tsp::length whole) { return static_cast<double>(whole); }

inline bool visits_each_once(std::vector<tsp::city> visits, tsp::city size) {
  std::ranges::sort(visits);
  return visits == tsp::detail::identity(size);
}

inline tsp::instance load_instance(const std::string& file) {
  std::ifstream in{data_path(file)};
  return tsp::read_problem(in, file).cities;
}

}  // namespace support
