#pragma once

#include <anneal/acceptance/metropolis.hpp>
#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace anneal {

/// Refuses every rise until `patience` proposals have passed without a fall, which means that the
/// state is at or near a local minimum. Then `Rule` decides, until a rise is taken or a fall found.
template <threshold_rule Rule = metropolis>
class uphill_when_stuck {
 public:
  explicit uphill_when_stuck(std::int64_t patience, Rule rule = {})
      : patience_{patience}, rule_(std::move(rule)) {
    detail::require(patience > 0, "uphill_when_stuck.patience must be positive");
    detail::validate(rule_);
  }

  double threshold(double temperature, random_engine auto& rng) {
    return idle_ < patience_ ? 0 : rule_.threshold(temperature, rng);
  }

  void begin_stage(const progress& now) { detail::begin_stage(rule_, now); }

  void observe(const outcome& last) {
    idle_ = last.accepted && last.delta != 0 ? 0 : idle_ + 1;
    detail::observe(rule_, last);
  }

  void serialize(auto& archive) {
    archive.expect("acceptance than uphill_when_stuck", patience_);
    archive(idle_);
    detail::serialize_policy(archive, rule_);
  }

 private:
  std::int64_t patience_;
  Rule rule_;
  std::int64_t idle_ = 0;
};

}  // namespace anneal
