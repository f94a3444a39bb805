#pragma once

#include <anneal/cooling/detail/thermostat.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace anneal {

/// Steers the share of accepted proposals along Lam's curve: down to 44 %, level from 15 % to 65 %
/// of the budget, and down to nothing (Swartz, 1993; Boyan, 1998). It suits moves that adapt their
/// size.
class modified_lam {
 public:
  static double wanted_share(double fraction) {
    if (fraction < 0.15) return 0.44 + 0.56 * std::pow(560.0, -fraction / 0.15);
    return 0.44 * std::pow(440.0, -(std::max)(0.0, fraction - 0.65) / 0.35);
  }

  void observe(const outcome& last) {
    if (!probe_.done) [[unlikely]]
      probe_.observe(last.delta);
  }

  double temperature(const progress& now) {
    const double share = now.fraction - std::exchange(fraction_, now.fraction);
    if (probe_.done) {
      const double wanted = wanted_share(now.fraction) * static_cast<double>(now.stage.steps);
      temperature_ *= detail::steering(wanted, static_cast<double>(now.stage.accepted), share) *
                      detail::blind_cooling(share, now.budget_steps);
      temperature_ =
          std::clamp(temperature_, probe_.least_rise * 1e-15, probe_.greatest_rise * 100);
    } else if (probe_.has_seen_enough(now)) {
      probe_.done = true;
      temperature_ = probe_.greatest_rise;
    }
    return temperature_;
  }

  [[nodiscard]] std::optional<std::int64_t> pilot_steps(const progress& now) const {
    return probe_.stage_steps(now);
  }

  void serialize(auto& archive) {
    archive.expect("cooling than modified_lam");
    archive(probe_, temperature_, fraction_);
  }

 private:
  detail::probe probe_;
  double temperature_ = 0;
  double fraction_ = 0;
};

}  // namespace anneal
