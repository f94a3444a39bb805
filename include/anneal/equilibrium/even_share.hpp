#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace anneal {

/// Divides the budget, in steps or in time, evenly among a number of stages. As the default policy
/// it takes that number from the schedule, if the schedule has one.
class even_share {
 public:
  using shares_budget = void;

  explicit even_share(std::int64_t stages = 1000) : stages_{stages} {
    detail::require(stages > 0, "even_share.stages must be positive");
  }

  std::int64_t remaining(const progress& now) {
    if (now.stage.steps == 0) {
      if (begun_ + 1 == stages_) return detail::unlimited;
      goal_ = now.fraction + (1 - now.fraction) / static_cast<double>(stages_ - begun_++);
    }
    const double steps = std::round((goal_ - now.fraction) * now.budget_steps);
    // Under a time budget `steps` is a guess, so look again each time the stage has doubled.
    return static_cast<std::int64_t>(
        std::clamp(steps, 0.0, static_cast<double>(now.stage.steps + 64)));
  }

  void serialize(auto& archive) {
    archive.expect("equilibrium than even_share", stages_);
    archive(begun_, goal_);
  }

 private:
  std::int64_t stages_;
  std::int64_t begun_ = 0;
  double goal_ = 0;
};

}  // namespace anneal
