#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace anneal {

/// Moves a vector of reals within a box, one coordinate at a time. Each coordinate's step grows
/// when it is accepted and shrinks when it is not (after Corana et al., 1987).
///
/// One step in ten is of any size up to the box's, to leap barriers. One a sweep carries on the way
/// that the whole vector has been going, to follow valleys. Adapting breaks detailed balance.
class real_step {
 public:
  real_step(const std::vector<double>& lower, const std::vector<double>& upper) {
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
    turn_ = turn_ < axes_.size() ? turn_ + 1 : 0;
    if (turn_ == axes_.size()) return follow_trend(x, rng);
    axis& along = axes_[turn_];
    if (!along.seen) start_from(x);
    adapting_ = uniform_index(rng, 10) != 0;
    const double reach =
        adapting_ ? along.step : (std::min)(1.0, 10 * std::pow(0.001, uniform_real(rng)));
    shift(x[turn_], along, reach * (along.upper - along.lower) * (2 * uniform_real(rng) - 1));
  }

  void observe(const outcome& last) {
    if (!adapting_) return;
    // Balanced when about one step in three is taken.
    const double factor = last.accepted ? 1.5 : 0.8;
    if (turn_ == axes_.size()) {
      trend_step_ = std::clamp(trend_step_ * factor, 0.01, 4.0);
    } else {
      axes_[turn_].step = std::clamp(axes_[turn_].step * factor, 1e-18, 1.0);
    }
  }

  void serialize(auto& archive) {
    for (axis& a : axes_) {
      archive.expect("box", a.lower, a.upper);
      archive(a.step, a.lagging, a.seen);
    }
    archive(turn_, adapting_, trend_step_);
  }

 private:
  struct axis {
    double lower;
    double upper;
    double step = 0.1;   // As a share of the box.
    double lagging = 0;  // A moving average of the coordinate.
    bool seen = false;
  };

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
  std::size_t turn_ = SIZE_MAX;
  bool adapting_ = false;
  double trend_step_ = 0.1;
};

}  // namespace anneal
