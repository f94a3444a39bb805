#pragma once

#include <anneal/acceptance/detail/ceiling.hpp>
#include <anneal/errors.hpp>

#include <algorithm>

namespace anneal {

/// Takes a state that is no worse than the present one, or less than `deviation` above the best
/// (Dueck, 1993). It ignores the temperature.
class record_to_record {
 public:
  using ignores_temperature = void;

  explicit record_to_record(double deviation) : deviation_{deviation} {
    detail::require(deviation >= 0, "record_to_record.deviation must not be negative or NaN");
  }

  void begin_stage(const progress& now) { observe({.energy = now.energy}); }

  double threshold(double /*temperature*/, auto& /*rng*/) const {
    return detail::room_below(record_ + deviation_, energy_);
  }

  void observe(const outcome& last) { record_ = (std::min)(record_, energy_ = last.energy); }

  void serialize(auto& archive) {
    archive.expect("acceptance than record_to_record", deviation_);
    archive(record_, energy_);
  }

 private:
  double deviation_;
  double record_ = detail::infinity;
  double energy_ = detail::infinity;
};

}  // namespace anneal
