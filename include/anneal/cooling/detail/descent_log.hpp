#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <cmath>
#include <cstdint>

namespace anneal::detail {

enum class descent_status : std::uint8_t { goes_on, began_warm, has_slowed, has_converged };

/// Judges the opening descent, in windows that grow so that a slow one is judged over a long time.
class descent_log {
 public:
  /// Takes a stage in which so many proposals went down.
  ANNEAL_DETAIL_COLD descent_status add(double falls, const progress& now) {
    using namespace tuning;
    if (!is_finite(first_energy_)) first_energy_ = window_energy_ = now.energy;
    steps_ += static_cast<double>(now.stage.steps);
    falls_ += falls;
    const auto all_steps = static_cast<double>(now.steps);
    if (steps_ < std::fmax(1 / quiet_share, all_steps / 3)) return descent_status::goes_on;

    // Where most proposals are useless, the share that go down thins out as 1 / steps. The pace is
    // what would then be left of that share at the end of the budget.
    const double share = falls_ / steps_;
    const double pace = share * now.fraction;
    const double error = doubt * std::sqrt(falls_ + 1) / steps_ * now.fraction;
    most_pace_ = std::fmax(most_pace_, pace - error);
    const bool has_slowed = pace + error <= std::fmax(lasting_pace, steady_pace * most_pace_);

    // A move that shrinks its steps never runs out of falls, so it is judged by what they gain.
    // The shorter the budget, the more a needless melt would cost, and the surer it must be.
    const double least_gain = std::fmin(std::pow(now.budget_steps / roomy_steps, 3), spent_gain);
    const bool is_spent = window_energy_ - now.energy < least_gain * (first_energy_ - now.energy);

    const bool is_warm = steps_ == all_steps && share <= quiet_share;
    steps_ = falls_ = 0;
    window_energy_ = now.energy;
    if (is_warm) return descent_status::began_warm;
    if (share > busy_share)
      return is_spent ? descent_status::has_converged : descent_status::goes_on;
    return has_slowed ? descent_status::has_slowed : descent_status::goes_on;
  }

  void serialize(auto& archive) {
    archive(first_energy_, window_energy_, steps_, falls_, most_pace_);
  }

 private:
  double first_energy_ = infinity;  // Of the first feasible state that a stage ended at.
  double window_energy_ = 0;        // Where the open window began.
  double steps_ = 0;                // In the open window.
  double falls_ = 0;                // Likewise.
  double most_pace_ = 0;
};

}  // namespace anneal::detail
