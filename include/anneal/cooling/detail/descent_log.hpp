#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/cooling/detail/stage_log.hpp>
#include <anneal/detail/base/config.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace anneal::detail {

/// Follows a descent through windows that grow, so that a slow one is judged over a long time.
struct descent_log {
  std::int64_t steps = 0;
  std::int64_t window_steps = 0;
  double window_falls = 0;
  double window_gain = 0;
  double total_gain = 0;
  double most_pace = 0;
  // Of the last window to close.
  int windows = 0;
  double length = 0;
  double falls = 0;
  double gain = 0;
  double earlier_gain = 0;

  /// Says whether a window has closed.
  ANNEAL_DETAIL_COLD bool add(const stage_log& stage, const progress& now) {
    constexpr std::int64_t shortest_window = 100;
    steps += now.stage.steps;
    window_steps += now.stage.steps;
    window_falls += stage.falls;
    if (is_finite(stage.first_energy)) window_gain += stage.first_energy - stage.energy;
    if (window_steps < (std::max)(shortest_window, steps / 3)) return false;
    ++windows;
    length = static_cast<double>(std::exchange(window_steps, 0));
    falls = std::exchange(window_falls, 0);
    earlier_gain = std::exchange(gain, std::exchange(window_gain, 0));
    total_gain += gain;
    most_pace = std::fmax(most_pace, pace(now.fraction, -tuning::doubt));
    return true;
  }

  [[nodiscard]] double fall_share() const { return falls / length; }

  /// Whether a descent that opened the run should now give way to heat.
  [[nodiscard]] bool is_over(double fraction) const {
    using namespace tuning;
    if (fall_share() > finished_falls)
      return gain < spent_gain * total_gain && fraction < latest_spent;
    if (fraction > too_late_to_melt) return pace(fraction, 0) <= exhausted_pace;
    return pace(fraction, doubt) <= std::fmax(lasting_pace, steady_pace * most_pace);
  }

  void serialize(auto& archive) {
    archive(steps, window_steps, window_falls, window_gain, total_gain, most_pace, windows, gain);
  }

 private:
  /// Where most proposals are useless, falls thin out as 1 / steps. This is the share that would
  /// then be left at the end of the budget, had there been so many deviations more.
  [[nodiscard]] double pace(double fraction, double deviations) const {
    return (falls + deviations * std::sqrt(falls + 1)) / length * fraction;
  }
};

}  // namespace anneal::detail
