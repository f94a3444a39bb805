#pragma once

#include <anneal/cooling/detail/thermostat.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace anneal {

/// The default schedule, which needs nothing but a budget.
///
/// Useful temperatures differ from problem to problem, but what happens at them hardly does: from
/// about one proposal in five to one in a thousand goes uphill. So it steers the temperature to
/// make that share fall along a fixed curve, and ends with a descent. docs/cooling.md has the
/// details.
class automatic {
 public:
  /// A warm start is refined, not melted. By default a start counts as warm if it is at or very
  /// near a local minimum, unless gentle heat then fails to move it.
  explicit automatic(std::optional<bool> warm_start = std::nullopt) : warm_start_{warm_start} {}

  void observe(const outcome& last) {
    if (last.accepted) climbed_ += (std::max)(last.delta, 0.0);
    if (!probe_.done) [[unlikely]]
      probe_.observe(last.delta);
  }

  double temperature(const progress& now) {
    const double share = now.fraction - std::exchange(fraction_, now.fraction);
    if (now.fraction >= descent_from) return 0;
    if (probe_.done) {
      steer(now, share);
      if (curve_from_ > 0 && !warm_start_) watch_for_trap(now, share);
    } else if (probe_.has_seen_enough(now)) {
      begin(now);
    }
    return temperature_;
  }

  [[nodiscard]] std::optional<std::int64_t> pilot_steps(const progress& now) const {
    // The stages in which it settles are kept short, whatever the equilibrium policy.
    if (probe_.done && now.fraction < settled_at_)
      return static_cast<std::int64_t>(std::clamp(now.budget_steps / 2000, 1.0, 1e12));
    return probe_.stage_steps(now);
  }

  void serialize(auto& archive) {
    archive.expect("cooling than automatic", warm_start_);
    archive(probe_, temperature_, floor_, fraction_, settled_at_, first_share_, curve_from_,
            began_at_, idle_, climbed_, window_);
  }

 private:
  static constexpr double hottest_share = 0.2;
  static constexpr double fall_in_share = 200;
  static constexpr double descent_from = 0.97;

  void begin(const progress& now) {
    probe_.done = true;
    const bool warm =
        warm_start_.value_or(probe_.rises >= 20 && probe_.falls <= 0.01 * probe_.rises);
    temperature_ = warm ? probe_.least_rise / 5 : probe_.typical_rise() / 2;
    curve_from_ = warm ? 0.65 : 0;
    began_at_ = now.fraction;
    settled_at_ = now.fraction + 0.01;
  }

  /// A small problem is near some local minimum wherever it starts, and just sits there.
  void watch_for_trap(const progress& now, double share) {
    if (now.fraction > 0.4 || now.energy > now.best_energy) return;
    idle_ += share;
    if (idle_ < 0.15) return;
    temperature_ = probe_.typical_rise() / 2;
    curve_from_ = 0;
    began_at_ = now.fraction;
  }

  [[nodiscard]] double wanted_share(const progress& now) const {
    const double along = std::lerp(
        curve_from_, 1.0, (std::max)(0.0, now.fraction - began_at_) / (descent_from - began_at_));
    // Where many moves keep the energy level, those do the exploring, and it pays to end colder.
    const auto level = static_cast<double>(now.stage.accepted - 2 * now.stage.uphill) /
                       static_cast<double>(now.stage.steps + 20);
    const double colder = 1 + std::pow(std::clamp(100 * level, 0.0, 25.0), 2);
    return first_share_ * std::pow(fall_in_share, -std::pow(along, 1.2)) * std::pow(colder, -along);
  }

  void steer(const progress& now, double share) {
    const double wanted = wanted_share(now);
    // A move that shrinks with the temperature keeps its share up for ever, so cooling has a top
    // speed.
    floor_ = (std::max)(floor_ * std::exp(-30 * share), temperature_ / 8);
    const double factor = detail::steering(wanted * static_cast<double>(now.stage.steps),
                                           static_cast<double>(now.stage.uphill), share) *
                          detail::blind_cooling(share, now.budget_steps);
    const double ceiling = 2 * probe_.greatest_rise;
    temperature_ = (std::min)((std::max)(temperature_ * factor, floor_), ceiling);

    window_ = window_ + now.stage;
    if (window_.uphill < 30) return;
    const double mean_rise = std::exchange(climbed_, 0) / static_cast<double>(window_.uphill);
    const double seen = static_cast<double>(window_.uphill) / static_cast<double>(window_.steps);
    window_ = {};
    probe_.greatest_rise = (std::max)(probe_.greatest_rise, mean_rise);
    // All that is still taken is far below the temperature, as between a penalty's scale and a
    // cost's; or no heat can reach the share. Either way the curve starts afresh from here.
    const bool gap_below = mean_rise < temperature_ / 30 && seen > wanted;
    if (gap_below || (temperature_ == ceiling && seen < wanted / 1.5)) {
      if (gap_below) temperature_ = mean_rise;
      floor_ = 0;
      first_share_ = (std::min)(hottest_share, (gap_below ? 0.5 : 0.7) * seen);
      began_at_ = now.fraction;
    }
  }

  std::optional<bool> warm_start_;
  detail::probe probe_;
  double temperature_ = 0;
  double floor_ = 0;
  double fraction_ = 0;
  double settled_at_ = 0;
  double first_share_ = hottest_share;
  double curve_from_ = 0;
  double began_at_ = 0;
  double idle_ = 0;     // The share of the budget that a warm start has spent at its best energy.
  double climbed_ = 0;  // The sum of the rises taken in `window_`.
  counts window_;
};

}  // namespace anneal
