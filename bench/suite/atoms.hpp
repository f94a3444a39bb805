#pragma once

// A cluster of atoms under the Lennard-Jones potential. Its minimum is from Wales and Doye (1997).

#include "suite.hpp"

namespace suite::cluster {

inline constexpr std::size_t count = 19;
inline constexpr double bound = 2;

// [plain]
inline double potential(const std::vector<double>& x) {
  double total = 0;
  for (std::size_t i = 0; i < x.size(); i += 3) {
    for (std::size_t j = 0; j < i; j += 3) {
      const double dx = x[i] - x[j], dy = x[i + 1] - x[j + 1], dz = x[i + 2] - x[j + 2];
      const double squared = dx * dx + dy * dy + dz * dz;
      const double sixth = 1 / (squared * squared * squared);
      total += 4 * sixth * (sixth - 1);
    }
  }
  return total;
}
// [end]

inline std::vector<double> scattered(anneal::default_engine& rng) {
  std::vector<double> x(3 * count);
  for (double& v : x) v = bound * (2 * anneal::uniform_real(rng) - 1);
  return x;
}

}  // namespace suite::cluster
