#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/move/detail/joint_step.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace anneal {

/// Moves a vector of reals within a box, mostly one coordinate at a time. Each coordinate's step
/// grows when it is accepted and shrinks when it is not (after Corana et al., 1987).
///
/// One such step in three is of any size up to the box's, to leap barriers, and one a sweep carries
/// on the way that the whole vector has been going. In up to 100 dimensions, other steps move all
/// coordinates together in directions that it learns. Adapting breaks detailed balance.
class real_step {
 public:
  real_step(const std::vector<double>& lower, const std::vector<double>& upper)
      : joint_{lower.size() <= most_joint_dimensions ? lower.size() : 0} {
    detail::require(!lower.empty() && lower.size() == upper.size(),
                    "real_step needs as many lower as upper bounds, and at least one");
    for (std::size_t i = 0; i < lower.size(); ++i) {
      detail::require(lower[i] <= upper[i] && detail::is_finite(upper[i] - lower[i]),
                      "real_step bounds must be finite, with lower <= upper");
      axes_.push_back({lower[i], upper[i]});
    }
  }

  /// The same bounds for every coordinate.
  real_step(std::size_t dimensions, double lower, double upper)
      : real_step{std::vector<double>(dimensions, lower), std::vector<double>(dimensions, upper)} {}

  void operator()(std::ranges::random_access_range auto& x, random_engine auto& rng) {
    detail::require(std::size(x) == axes_.size(), "real_step has bounds for another dimension");
    if (!axes_[0].seen) start_from(x);
    jointly_ = next_is_joint();
    if (jointly_) {
      return joint_.draw(rng, [&](std::size_t i, double by) {
        shift(x[i], axes_[i], by * (axes_[i].upper - axes_[i].lower));
      });
    }
    turn_ = turn_ < axes_.size() ? turn_ + 1 : 0;
    if (turn_ == axes_.size()) return follow_trend(x, rng);
    const axis& along = axes_[turn_];
    adapting_ = uniform_index(rng, 3) != 0;
    // A leap reaches across the box four times in ten, and otherwise a half to a 64th as far.
    const double reach =
        adapting_ ? along.step : (std::min)(1.0, 8.0 / (1 << uniform_index(rng, 10)));
    shift(x[turn_], along, reach * (along.upper - along.lower) * (2 * uniform_real(rng) - 1));
  }

  void observe(const outcome& last) {
    if (jointly_) return joint_.learn(last.accepted);
    if (!adapting_) return;
    // Balanced when about one step in three is taken.
    const double factor = last.accepted ? 1.5 : 0.8;
    if (turn_ == axes_.size()) {
      trend_step_ = std::clamp(trend_step_ * factor, 0.01, 4.0);
    } else {
      axis& along = axes_[turn_];
      along.step = std::clamp(along.step * factor * along.streak.boost(last.accepted), 1e-18, 1.0);
    }
  }

  void state_replaced(const auto& x) {
    for (std::size_t i = 0; i < axes_.size(); ++i) axes_[i].lagging = static_cast<double>(x[i]);
  }

  void serialize(auto& archive) {
    if (archive.migrate(*this)) return;
    for (axis& a : axes_) {
      archive.expect("box", a.lower, a.upper);
      archive(a.step, a.lagging, a.seen, a.streak);
    }
    archive(turn_, adapting_, trend_step_, joint_, until_switch_, jointly_);
  }

 private:
  friend struct detail::old_format<real_step>;

  struct axis {
    double lower;
    double upper;
    double step = 0.1;   // As a share of the box.
    double lagging = 0;  // A moving average of the coordinate.
    bool seen = false;
    detail::streak streak{};
  };

  /// A joint step costs the square of the dimension, and takes as many steps to learn.
  static constexpr std::size_t most_joint_dimensions = 100;
  static constexpr std::size_t joint_steps_in_a_row = 200;
  static constexpr std::size_t sweeps_in_a_row = 20;

  /// The two kinds take turns in long runs, since each upsets what the other is learning.
  bool next_is_joint() {
    if (axes_.size() > most_joint_dimensions) return false;
    const bool switches = until_switch_ == 0;
    if (switches) {
      until_switch_ = sweeps_in_a_row * axes_.size();
      if (!jointly_) until_switch_ = (std::min)(until_switch_, joint_steps_in_a_row);
    }
    --until_switch_;
    return jointly_ != switches;
  }

  void start_from(const auto& x) {
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      axes_[i].lagging = static_cast<double>(x[i]);
      axes_[i].seen = true;
      detail::require(axes_[i].lagging >= axes_[i].lower && axes_[i].lagging <= axes_[i].upper,
                      "real_step: the start lies outside the bounds");
    }
  }

  void follow_trend(auto& x, random_engine auto& rng) {
    adapting_ = true;
    const double reach = trend_step_ * uniform_real(rng);
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      const double lead = static_cast<double>(x[i]) - axes_[i].lagging;
      axes_[i].lagging += 0.02 * lead;
      shift(x[i], axes_[i], reach * lead);
    }
  }

  /// Reflects off the bounds, which unlike clamping does not pile states up on them.
  template <class Real>
  static void shift(Real& value, const axis& along, double by) {
    double moved = static_cast<double>(value) + by;
    if (moved < along.lower) moved = 2 * along.lower - moved;
    if (moved > along.upper) moved = 2 * along.upper - moved;
    value = static_cast<Real>(std::clamp(moved, along.lower, along.upper));
  }

  std::vector<axis> axes_;
  detail::joint_step joint_;
  bool jointly_ = true;
  std::size_t until_switch_ = 0;
  std::size_t turn_ = SIZE_MAX;
  bool adapting_ = false;
  double trend_step_ = 0.1;
};

}  // namespace anneal
