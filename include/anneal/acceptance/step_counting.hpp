#pragma once

#include <anneal/acceptance/detail/ceiling.hpp>
#include <anneal/errors.hpp>

#include <cstdint>

namespace anneal {

/// Takes a state that is no worse than the present one, or below a bound that is set to the energy
/// every `period` steps (Bykov and Petrovic, 2016). It ignores the temperature.
class step_counting {
 public:
  using ignores_temperature = void;

  explicit step_counting(std::int64_t period) : period_{period} {
    detail::require(period > 0, "step_counting.period must be positive");
  }

  double threshold(double /*temperature*/, auto& /*rng*/) const {
    return detail::room_below(bound_, energy_);
  }

  void observe(const outcome& last) {
    if (steps_ == 0) bound_ = detail::energy_before(last);
    energy_ = last.energy;
    if (++steps_ % period_ == 0) bound_ = energy_;
  }

  void serialize(auto& archive) {
    archive.expect("acceptance than step_counting", period_);
    archive(steps_, bound_, energy_);
  }

 private:
  std::int64_t period_;
  std::int64_t steps_ = 0;
  double bound_ = 0;
  double energy_ = 0;
};

}  // namespace anneal
