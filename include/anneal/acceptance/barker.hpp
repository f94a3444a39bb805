#pragma once

#include <anneal/random.hpp>

#include <cmath>

namespace anneal {

/// Takes a change with probability 1 / (1 + exp(delta / T)), so it may refuse a small gain
/// (Barker, 1965).
struct barker {
  static double threshold(double temperature, random_engine auto& rng) {
    const double u = uniform_real(rng);
    return temperature * std::log((1 - u) / u);
  }

  void serialize(auto& archive) { archive.expect("acceptance than barker"); }
};

}  // namespace anneal
