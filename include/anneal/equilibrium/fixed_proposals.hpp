#pragma once

#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <cstdint>

namespace anneal {

/// The same number of proposals at every temperature.
struct fixed_proposals {
  std::int64_t count = 0;

  void validate() const { detail::require(count > 0, "fixed_proposals.count must be positive"); }
  [[nodiscard]] std::int64_t remaining(const progress& now) const {
    return count - now.stage.steps;
  }

  void serialize(auto& archive) { archive.expect("equilibrium than fixed_proposals", count); }
};

}  // namespace anneal
