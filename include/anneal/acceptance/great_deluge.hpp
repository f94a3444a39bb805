#pragma once

#include <anneal/acceptance/detail/ceiling.hpp>
#include <anneal/errors.hpp>

#include <cmath>
#include <optional>

namespace anneal {

/// Takes a state that is no worse than the present one, or below a level (Dueck, 1993). The level
/// falls evenly over the budget, from the start's energy to `goal`. It ignores the temperature.
class great_deluge {
 public:
  using ignores_temperature = void;

  explicit great_deluge(double goal) : goal_{goal} {
    detail::require(detail::is_finite(goal), "great_deluge.goal must be finite");
  }

  void begin_stage(const progress& now) {
    energy_ = now.energy;
    if (!start_ && detail::is_finite(energy_)) start_ = energy_;
    level_ = std::lerp(start_.value_or(goal_), goal_, now.fraction);
  }

  double threshold(double /*temperature*/, auto& /*rng*/) const {
    return detail::room_below(level_, energy_);
  }

  void observe(const outcome& last) { energy_ = last.energy; }

  void serialize(auto& archive) {
    archive.expect("acceptance than great_deluge", goal_);
    archive(start_, level_, energy_);
  }

 private:
  double goal_;
  std::optional<double> start_;
  double level_ = 0;
  double energy_ = 0;
};

}  // namespace anneal
