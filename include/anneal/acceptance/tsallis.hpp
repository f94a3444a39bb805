#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <cmath>

namespace anneal {

/// Takes a rise with probability (1 - (1 - q) delta / T)^(1 / (1 - q)) (Tsallis and Stariolo,
/// 1996). q = 1 is Metropolis; above it the tail is heavy; below it, cut off at T / (1 - q).
struct tsallis {
  double q = 1.5;

  void validate() const { detail::require(detail::is_finite(q), "tsallis.q must be finite"); }

  double threshold(double temperature, random_engine auto& rng) const {
    const double draw = detail::exponential(rng);
    if (q == 1 || temperature == 0) return temperature * draw;
    return temperature * std::expm1((q - 1) * draw) / (q - 1);
  }

  [[nodiscard]] double quantile(double chance) const {
    return q == 1 ? -std::log(chance) : std::expm1((1 - q) * std::log(chance)) / (q - 1);
  }

  void serialize(auto& archive) { archive.expect("acceptance than tsallis", q); }
};

}  // namespace anneal
