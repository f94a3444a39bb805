#pragma once

#include <anneal/random.hpp>

#include <cmath>

namespace anneal {

/// Takes every fall, and a rise with probability exp(-delta / T) (Metropolis et al., 1953).
struct metropolis {
  static BOOST_FORCEINLINE double threshold(double temperature, random_engine auto& rng) {
    return temperature * detail::exponential(rng);
  }

  /// Over T, the threshold that is exceeded with this chance.
  static double quantile(double chance) { return -std::log(chance); }

  void serialize(auto& archive) { archive.expect("acceptance than metropolis"); }
};

}  // namespace anneal
