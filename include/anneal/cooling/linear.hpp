#pragma once

#include <anneal/cooling/detail/require_range.hpp>

#include <cmath>

namespace anneal {

/// Falls by the same amount in each equal part of the budget.
struct linear {
  double start = 0;
  double end = 0;

  void validate() const { detail::require_range("linear", start, end, true); }
  double operator()(double fraction) const { return std::lerp(start, end, fraction); }

  void serialize(auto& archive) { archive.expect("cooling than linear", start, end); }
};

}  // namespace anneal
