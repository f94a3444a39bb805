#pragma once

#include <anneal/acceptance/metropolis.hpp>
#include <anneal/errors.hpp>

#include <algorithm>

namespace anneal {

/// Metropolis's rule, but never a rise of more than `bound`.
struct bounded_metropolis {
  double bound = 0;

  void validate() const { detail::require(bound > 0, "bounded_metropolis.bound must be positive"); }

  double threshold(double temperature, random_engine auto& rng) const {
    return (std::min)(bound, metropolis::threshold(temperature, rng));
  }

  void serialize(auto& archive) { archive.expect("acceptance than bounded_metropolis", bound); }
};

}  // namespace anneal
