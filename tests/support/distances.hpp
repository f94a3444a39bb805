#pragma once

#include <anneal/tsp/solve.hpp>

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "support/check.hpp"
#include "support/tours.hpp"

/// Tables of distances as text, and the tour that brute force finds in the distances meant.
namespace support::distances {

using matrix = std::vector<std::vector<double>>;
inline constexpr double no_road = anneal::infeasible<double>;

inline matrix random_distances(std::size_t size, std::uint64_t seed, bool symmetric = true) {
  anneal::default_engine rng{seed};
  matrix d(size, std::vector<double>(size));
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      d[a][b] = 5 + anneal::uniform_index(rng, 400) / 4.0;
      d[b][a] = symmetric ? d[a][b] : 5 + anneal::uniform_index(rng, 400) / 4.0;
    }
  }
  return d;
}

inline double shortest(const matrix& d) {
  std::vector<std::size_t> order(d.size());
  std::iota(order.begin(), order.end(), 0U);
  double best = no_road;
  do {
    double total = 0;
    for (std::size_t i = 0; i < d.size(); ++i) total += d[order[i]][order[(i + 1) % d.size()]];
    best = std::min(best, total);
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return best;
}

inline void check_means(const std::string& text, const matrix& d,
                        const tsp::read_options& how = {}) {
  CAPTURE(text);
  CHECK(tsp::solve(parsed(text, how), {.steps = 300}).energy == shortest(d));
}

inline std::string shown(double value) { return anneal::detail::to_text(value); }

/// A line for each row, from its label and what `cell(row, column)` gives.
std::string lines(std::size_t size, auto label, auto cell, const std::string& gap = ",") {
  std::string text;
  for (std::size_t a = 0; a < size; ++a) {
    text += label(a);
    for (std::size_t b = 0; b < size; ++b) text += (b > 0 ? gap : "") + cell(a, b);
    text += '\n';
  }
  return text;
}

inline std::string unlabelled(std::size_t /*row*/) { return ""; }

}  // namespace support::distances
