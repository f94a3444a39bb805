#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/observers.hpp>

#include <cstdint>
#include <optional>
#include <utility>

namespace anneal {

/// An observer that stops a run once a `window` of steps improves the best energy by no more than
/// `share` of what the first window did. Each fall in the best state's violation starts it afresh.
class diminishing_returns {
 public:
  explicit diminishing_returns(std::int64_t window, double share = 1e-4)
      : window_{window}, share_{share} {
    detail::require(window > 0, "diminishing_returns.window must be positive");
    detail::require(share >= 0, "diminishing_returns.share must not be negative or NaN");
  }

  verdict stage_ended(const progress& now) {
    // Steps that go back mean another run. Costs can be compared only at one violation.
    if (!is_open_ || now.steps < opened_.steps || !detail::is_finite(opened_.best_energy) ||
        now.best_violation != opened_.best_violation) {
      opened_ = now;
      is_open_ = true;
      first_gain_.reset();
    }
    if (now.steps - opened_.steps < window_) return verdict::proceed;
    const double gain = std::exchange(opened_, now).best_energy - now.best_energy;
    if (!first_gain_) first_gain_ = gain;
    return gain <= share_ * *first_gain_ ? verdict::stop : verdict::proceed;
  }

 private:
  std::int64_t window_;
  double share_;
  bool is_open_ = false;
  progress opened_;  // As the window began.
  std::optional<double> first_gain_;
};

}  // namespace anneal
