#pragma once

#include <anneal/detail/trial/audit.hpp>
#include <anneal/progress.hpp>

#include <boost/config.hpp>

namespace anneal::detail {

/// Wraps a trial, to hold it against full evaluations on the steps for which the audit is on.
template <class Trial>
class audited_trial : public Trial {
 public:
  BOOST_FORCEINLINE audited_trial(auto& given, auto& at, auto& rng, const step& now)
      : Trial{given, noting_energy(at), rng, now} {
    if (!at.auditor.is_on) [[likely]]
      return;
    if constexpr (Trial::reports_delta) {
      // A move may give up on a proposal that it knows to be infeasible or over the threshold.
      const auto claim = static_cast<double>(this->delta());
      if (!is_feasible(this->delta()) || (Trial::sees_threshold && claim > now.threshold)) return;
      at.auditor.check_delta(name, claim, state_ref::to(this->reached(at)));
    } else {
      const state_ref reached = state_ref::to(this->reached(at));
      at.auditor.check_copy(reached);
      if constexpr (!Trial::copies_state) at.auditor.check_terms(this->delta(), reached);
    }
  }

  BOOST_FORCEINLINE void drop(auto& at) {
    Trial::drop(at);
    if (Trial::works_in_place && at.auditor.is_on) [[unlikely]]
      at.auditor.check_undo(name);
  }

 private:
  static constexpr type_name name = name_of<typename Trial::move_type>;

  static BOOST_FORCEINLINE auto& noting_energy(auto& at) {
    if (at.auditor.is_on) [[unlikely]]
      at.auditor.begin_step();
    return at;
  }
};

}  // namespace anneal::detail
