#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <limits>

namespace anneal::detail {

/// The threshold of a rule that takes whatever is no worse than `energy`, or below `ceiling`.
inline double room_below(double ceiling, double energy) {
  return ceiling > energy ? (ceiling - energy) * (1 - std::numeric_limits<double>::epsilon()) : 0;
}

inline double energy_before(const outcome& last) {
  return last.energy - (last.accepted ? last.delta : 0);
}

}  // namespace anneal::detail
