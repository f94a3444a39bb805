#pragma once

#include <anneal/cooling/detail/require_range.hpp>

#include <cmath>

namespace anneal {

/// T = start / (1 + a ln(1 + k)) (after Geman and Geman, 1984), where k counts thousandths of the
/// budget and `a` is such that the run finishes at `end`.
struct logarithmic {
  double start = 0;
  double end = 0;

  void validate() const { detail::require_range("logarithmic", start, end, false); }
  double operator()(double fraction) const {
    return start / (1 + (start / end - 1) * std::log1p(1000 * fraction) / std::log1p(1000.0));
  }

  void serialize(auto& archive) { archive.expect("cooling than logarithmic", start, end); }
};

}  // namespace anneal
