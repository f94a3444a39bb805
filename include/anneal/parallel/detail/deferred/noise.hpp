#pragma once

#include <anneal/parallel/detail/deferred/shortlist.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

namespace anneal::detail {

/// Measures the noise of an energy, and says which evaluations to repeat.
///
/// The current state is evaluated again when luck may be what holds the chain there. At the end the
/// best states race: each evaluation goes to the one with the lowest confidence bound.
class noise_control {
 public:
  /// How many of the best states take part in the race.
  static constexpr std::size_t runners = 12;
  /// A mean of fewer evaluations is not trusted, whether as the result or as meeting a target.
  static constexpr double fewest_repeats = 4;

  /// The standard deviation of one evaluation.
  [[nodiscard]] double deviation() const { return std::sqrt(variance_); }

  /// Of a state's mean. The noise at other states counts as one more degree of freedom.
  [[nodiscard]] double standard_error(const auto& point) const {
    return std::sqrt(point.squares + variance_) / std::fmax(point.repeats, 1);
  }

  /// Adds an evaluation to a state's mean. Its first is left out, since that was chosen for being
  /// low. A constraint counts as kept only if it always is.
  void add_repeat(auto& point, const auto& again) {
    const double change = again.energy - point.value.energy;
    if (!is_feasible(again.energy) || !is_finite(change)) return;
    const double earlier = std::fmax(point.repeats, 1);
    measured_ = std::fmin(measured_ + 1, memory);
    variance_ += (change * change * earlier / (earlier + 1) - variance_) / measured_;

    point.repeats += 1;
    point.value.energy += change / point.repeats;
    point.squares += change * change * (point.repeats - 1) / point.repeats;
    for (std::size_t i = 0; i != again.violations.size(); ++i)
      point.value.violations[i] = std::fmax(point.value.violations[i], again.violations[i]);
  }

  void observe(const outcome& last) {
    const bool is_close = measured_ < fewest_repeats || last.delta < close_call * deviation();
    close_calls_ = last.accepted ? 0 : close_calls_ + (is_close ? 1 : 0);
  }

  /// The state to evaluate again, or null. `under_way(point)` counts its repeats that are out.
  template <class Point>
  const Point* to_repeat(const Point& current, const shortlist<Point>& best, double fraction,
                         double steps_left, std::optional<double> target, auto under_way) {
    const Point& leader = best.points.front();
    const bool is_needed = steps_left < fewest_repeats + 0.5 || meets(target, leader);
    if (is_needed && leader.repeats + under_way(leader) < fewest_repeats) return &leader;
    if (is_time_to_race(leader.value.energy, fraction)) {
      const auto hope = [&](const Point& runner) {
        return detail::confidence_bound(runner, -optimism * deviation(), under_way(runner));
      };
      return &*std::min_element(best.points.begin(), best.points.end(),
                                [&](const Point& a, const Point& b) { return hope(a) < hope(b); });
    }
    if (close_calls_ < patience) return nullptr;
    close_calls_ = 0;
    return &current;
  }

  static bool meets(std::optional<double> target, const auto& point) {
    return target && point.value.rank().violation == 0 && point.value.energy <= *target;
  }

  void serialize(auto& archive) {
    archive(variance_, measured_, close_calls_, lagging_best_, fraction_);
  }

 private:
  /// The noise may change with the energy, so its estimate remembers only so many repeats.
  static constexpr double memory = 30;
  /// A refusal by fewer standard deviations than this may be due to the current state's luck.
  static constexpr double close_call = 3;
  /// It takes this many such refusals to doubt a state.
  static constexpr double patience = 12;
  /// The race gets at most this share of the budget.
  static constexpr double race_share = 0.08;
  /// It starts once searching on would gain less than this part of a standard deviation.
  static constexpr double race_worth = 0.3;
  /// The standard errors by which a runner's energy is taken to be lower than its mean.
  static constexpr double optimism = 2;

  bool is_time_to_race(double best, double fraction) {
    if (!is_finite(lagging_best_)) lagging_best_ = best;
    const double passed = (fraction - std::exchange(fraction_, fraction)) / race_share;
    lagging_best_ += (best - lagging_best_) * std::clamp(passed, 0.0, 1.0);
    const double left = (1 - fraction) / race_share;
    return left <= 1 && left * (lagging_best_ - best) < race_worth * deviation();
  }

  double variance_ = 0;
  double measured_ = 0;             // The repeats behind that estimate.
  double close_calls_ = 0;          // Since the current state was last evaluated.
  double lagging_best_ = infinity;  // A moving average over a race's share of the budget.
  double fraction_ = 0;             // At which it was last brought up to date.
};

}  // namespace anneal::detail
