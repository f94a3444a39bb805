#pragma once

#include <anneal/random.hpp>

#include <cmath>

namespace anneal {

/// Takes a change with probability 1 / (1 + exp(delta / T)), so it may refuse a small gain
/// (Barker, 1965).
struct barker {
  static double threshold(double temperature, random_engine auto& rng) {
    return temperature * quantile(uniform_real(rng));
  }

  static double quantile(double chance) { return std::log((1 - chance) / chance); }

  void serialize(auto& archive) { archive.expect("acceptance than barker"); }
};

}  // namespace anneal
