#pragma once

#include <anneal/random.hpp>

namespace anneal {

/// Takes every fall, and a rise with probability exp(-delta / T) (Metropolis et al., 1953).
struct metropolis {
  static BOOST_FORCEINLINE double threshold(double temperature, random_engine auto& rng) {
    return temperature * detail::exponential(rng);
  }

  void serialize(auto& archive) { archive.expect("acceptance than metropolis"); }
};

}  // namespace anneal
