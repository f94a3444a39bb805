#pragma once

#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cstdint>

namespace anneal {

/// Ends a stage at so many accepted proposals or so many attempted ones, whichever comes first
/// (Kirkpatrick, Gelatt and Vecchi, 1983).
struct accepted_or_attempted {
  std::int64_t accepted = 0;
  std::int64_t attempted = 0;

  void validate() const {
    detail::require(accepted > 0, "accepted_or_attempted.accepted must be positive");
    detail::require(attempted > 0, "accepted_or_attempted.attempted must be positive");
  }

  [[nodiscard]] std::int64_t remaining(const progress& now) const {
    return (std::min)(accepted - now.stage.accepted, attempted - now.stage.steps);
  }

  void serialize(auto& archive) {
    archive.expect("equilibrium than accepted_or_attempted", accepted, attempted);
  }
};

}  // namespace anneal
