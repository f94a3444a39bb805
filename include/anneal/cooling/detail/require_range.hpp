#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <cmath>
#include <string>

namespace anneal::detail {

inline void require_range(const std::string& policy, double start, double end,
                          bool may_reach_zero) {
  require(is_finite(start) && start > 0, (policy + ".start must be positive and finite").c_str());
  require(
      end > 0 || (may_reach_zero && end == 0),
      (policy + (may_reach_zero ? ".end must not be negative" : ".end must be positive")).c_str());
  require(end <= start, (policy + ".end must not exceed " + policy + ".start").c_str());
}

}  // namespace anneal::detail
