#pragma once

#include <anneal/cooling/detail/require_range.hpp>

#include <cmath>

namespace anneal {

/// Falls by the same percentage in each equal part of the budget. `start == end` holds it steady.
struct geometric {
  double start = 0;
  double end = 0;

  void validate() const { detail::require_range("geometric", start, end, false); }
  double operator()(double fraction) const { return start * std::pow(end / start, fraction); }

  void serialize(auto& archive) { archive.expect("cooling than geometric", start, end); }
};

}  // namespace anneal
