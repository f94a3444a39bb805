#pragma once

#include <anneal/cooling/detail/require_range.hpp>

namespace anneal {

/// T becomes T / (1 + b T), so 1 / T rises evenly (Lundy and Mees, 1986), with `b` such that the
/// run finishes at `end`.
struct lundy_mees {
  double start = 0;
  double end = 0;

  void validate() const { detail::require_range("lundy_mees", start, end, false); }
  double operator()(double fraction) const { return start / (1 + (start / end - 1) * fraction); }

  void serialize(auto& archive) { archive.expect("cooling than lundy_mees", start, end); }
};

}  // namespace anneal
