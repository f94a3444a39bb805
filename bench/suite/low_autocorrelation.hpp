#pragma once

// Binary sequences of low autocorrelation, whose minima are like holes in a golf course. The
// optimum is from Mertens (1996).

#include "suite.hpp"

namespace suite::signs {

inline constexpr std::size_t length = 48;

struct sequence {
  std::array<int, length> signs{};
  std::array<int, length> correlation{};  // At each shift.

  explicit sequence(anneal::default_engine& rng) {
    for (std::size_t i = 0; i < length; ++i) {
      signs[i] = 2 * anneal::uniform_index(rng, 2) - 1;
      for (std::size_t j = 0; j < i; ++j) correlation[i - j] += signs[i] * signs[j];
    }
  }

  [[nodiscard]] int energy() const {
    return std::inner_product(correlation.begin(), correlation.end(), correlation.begin(), 0);
  }
};

inline void flip_one(sequence& s, anneal::default_engine& rng) {
  const std::size_t i = anneal::uniform_index(rng, length);
  const int change = 2 * (s.signs[i] = -s.signs[i]);
  for (std::size_t j = 0; j < i; ++j) s.correlation[i - j] += change * s.signs[j];
  for (std::size_t j = i + 1; j < length; ++j) s.correlation[j - i] += change * s.signs[j];
}

}  // namespace suite::signs
