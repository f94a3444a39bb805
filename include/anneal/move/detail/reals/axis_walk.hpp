#pragma once

#include <anneal/move/detail/reals/axis.hpp>
#include <anneal/move/detail/reals/batch.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace anneal::detail::reals {

/// Steps from the chain's own state, one coordinate at a time. Each coordinate's step grows when it
/// is accepted and shrinks when it is not (after Corana et al., 1987). One step in three is a leap
/// of any size, and one a sweep carries on the way that the whole vector has been going.
class axis_walk {
 public:
  /// At a state that did not come by a step. `read(i)` gives its place on an axis.
  void arrive(std::size_t dimensions, auto read) {
    gaits_.resize(dimensions);
    for (std::size_t i = 0; i < dimensions; ++i) gaits_[i].lagging = read(i);
  }

  /// Calls `write(i, place)` for what it changes. The ticket's index is the axis, or the number of
  /// axes for the trend, and its batch is 0 for a leap.
  ticket ask(std::span<axis> axes, bool is_at_best, auto read, auto write,
             random_engine auto& rng) {
    std::size_t i = 0;
    do {
      i = std::exchange(turn_, turn_ < axes.size() ? turn_ + 1 : 0);
    } while (i < axes.size() && axes[i].is_fixed());
    const bool adapts = i == axes.size() || uniform_index(rng, 3) != 0;
    if (i == axes.size()) {
      follow_trend(axes, read, write, trend_step_ * uniform_real(rng));
    } else {
      // A variable that makes no difference drifts, and its scale must not follow it.
      if (is_at_best && gaits_[i].matters) axes[i].cover(read(i));
      // A leap reaches across the box four times in ten, and otherwise a half to a 64th as far.
      const double reach =
          adapts ? gaits_[i].step : (std::min)(1.0, 8.0 / (1 << uniform_index(rng, 10)));
      write(i, step_from(axes[i], read(i), reach, rng));
    }
    return {adapts ? 1U : 0U, static_cast<std::uint32_t>(i)};
  }

  void tell(ticket trial, const outcome& last) {
    if (trial.index < gaits_.size()) gaits_[trial.index].matters = last.delta != 0;
    if (trial.batch == 0) return;
    // Balanced when about one step in three is taken.
    const double factor = last.accepted ? 1.5 : 0.8;
    if (trial.index >= gaits_.size()) {
      trend_step_ = std::clamp(trend_step_ * factor, 0.01, 4.0);
      return;
    }
    gait& along = gaits_[trial.index];
    along.streak = last.accepted ? (std::min)(along.streak + 1, long_streak) : 0;
    const double boost = along.streak == long_streak ? 4 : 1;
    along.step = std::clamp(along.step * factor * boost, shortest_step, 1.0);
  }

  void serialize(auto& archive) { archive(gaits_, turn_, trend_step_); }

 private:
  /// So many acceptances in a row mean a step that is far too short, as after a reheating.
  static constexpr int long_streak = 6;
  /// Enough for all the digits of a value of 1 in the widest box that counts as one.
  static constexpr double shortest_step = 1e-46;

  struct gait {
    double step = 0.1;   // As a share of the axis's scale.
    double lagging = 0;  // A moving average of the place.
    int streak = 0;
    bool matters = false;  // Whether its last step changed the energy.

    void serialize(auto& archive) { archive(step, lagging, streak, matters); }
  };

  /// A discrete variable always gets another value.
  static double step_from(const axis& along, double place, double reach, random_engine auto& rng) {
    if (along.is_choice()) {
      const std::size_t other = uniform_index(rng, along.choices() - 1);
      return static_cast<double>(other < along.index_at(place) ? other : other + 1);
    }
    const double by = reach * along.scale() * (2 * uniform_real(rng) - 1);
    const double moved = along.reflect(place + by);
    const auto differs = [&](double other) {
      return along.value_at(other) != along.value_at(place);
    };
    if (!along.is_discrete() || differs(moved)) return moved;
    const double unit = std::copysign(along.grain(place), by);
    return differs(place + unit) ? place + unit : place - unit;
  }

  void follow_trend(box axes, auto read, auto write, double reach) {
    for (std::size_t i = 0; i < axes.size(); ++i) {
      if (axes[i].is_choice() || !gaits_[i].matters) continue;
      const double place = read(i), lead = place - gaits_[i].lagging;
      gaits_[i].lagging += 0.02 * lead;
      write(i, axes[i].reflect(place + reach * lead));
    }
  }

  std::vector<gait> gaits_;
  std::size_t turn_ = 0;
  double trend_step_ = 0.1;
};

}  // namespace anneal::detail::reals
