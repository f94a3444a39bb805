#pragma once

#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/type_name.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <boost/config.hpp>

namespace anneal::detail {

/// Wraps a trial, to add the price of broken constraints to its delta.
template <class Trial>
class penalised_trial : public Trial {
 public:
  BOOST_FORCEINLINE penalised_trial(auto& given, auto& at, auto& rng, const step& now)
      : Trial{given, at, rng, at.penalty.for_move(now)} {
    const auto cost = static_cast<double>(Trial::delta());
    at.penalty.begin_offer();
    delta_ = is_feasible(Trial::delta()) ? cost : infinity;
    const bool is_too_dear = cost > at.penalty.for_move(now).threshold;
    if (!is_feasible(delta_) || (is_too_dear && !learns_from_refusals)) return;
    if constexpr (requires { this->record.violation_delta; }) {
      at.penalty.offer_change(this->record.violation_delta);
      if (at.auditor.is_on) [[unlikely]] {
        at.penalty.check(name_of<typename Trial::move_type>, this->record.violation_delta,
                         at.function.violations(this->reached(at)));
      }
    } else if constexpr (requires { this->violations(at); }) {
      at.penalty.offer(this->violations(at));
    } else {
      at.penalty.offer(at.function.violations(this->reached(at)));
    }
    delta_ += at.penalty.price(cost);
    // The weights must not take the credit for what the cost alone has refused.
    if (is_too_dear) at.penalty.begin_offer();
  }

  [[nodiscard]] double delta() const { return delta_; }

  BOOST_FORCEINLINE void commit(auto& at, double /*change*/, bool /*is_worse*/) {
    Trial::commit(at, Trial::delta(), at.penalty.worsens(Trial::delta() > 0));
    at.penalty.settle(at.function, at.state, true);
  }

  BOOST_FORCEINLINE void drop(auto& at) {
    Trial::drop(at);
    at.penalty.settle(at.function, at.state, false);
  }

 private:
  /// A mutation that observes has no other way to learn a trial's whole energy.
  static constexpr bool learns_from_refusals =
      !Trial::reports_delta && observes<typename Trial::move_type>;

  double delta_;
};

}  // namespace anneal::detail
