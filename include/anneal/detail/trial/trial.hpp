#pragma once

// A trial is one change that has been begun but not yet decided. Each style of move has an adaptor
// that makes it one, and the loop knows only these, where `at` is a `position`:
//
//   Trial t{move, at, rng, step}    begins the change
//   t.delta()                       the change in energy, or `infeasible`
//   t.commit(at, delta, is_worse)   keeps it; `is_worse` if the state may then rank lower
//   t.drop(at)                      leaves the state as it was
//
// A wrapper derives from any trial, and may also use:
//
//   t.reached(at)       the state that the change leads to, which may be a copy
//   t.violations(at)    optional: those of that state, without a full evaluation
//   t.record            what the move returned, if it `reports_delta`
//   copies_state        each trial begins with a copy of the state
//   works_in_place      the state is changed from the beginning, and `drop` takes that back
//   sees_threshold      the move may give up on a delta above the threshold
//   is_replayable       the record can be applied again to an earlier copy of the state
//   may_follow_state    the move might keep a picture of the state, which a jump would make stale

#include <anneal/detail/trial/audited.hpp>
#include <anneal/detail/trial/batch.hpp>
#include <anneal/detail/trial/mutated.hpp>
#include <anneal/detail/trial/negated.hpp>
#include <anneal/detail/trial/penalised.hpp>
#include <anneal/detail/trial/priced.hpp>
#include <anneal/detail/trial/undoable.hpp>

#include <limits>
#include <type_traits>

namespace anneal::detail {

/// The one place where a move's style is chosen.
template <class Move, class State, class Engine, class Energy>
auto choose_trial() {
  if constexpr (bulk_move<Move>) {
    return std::type_identity<batch_trial<Move>>{};
  } else if constexpr (priced_move<Move, State, Engine>) {
    return std::type_identity<priced_trial<Move, State, Engine>>{};
  } else if constexpr (undoable_move<Move, State, Engine>) {
    return std::type_identity<undoable_trial<Move, State, Engine>>{};
  } else {
    return std::type_identity<mutated_trial<Move, State, Engine, Energy>>{};
  }
}

template <class Move, class State, class Engine, class Energy>
using bare_trial = typename decltype(choose_trial<Move, State, Engine, Energy>())::type;

template <bool IsNeeded, template <class> class Wrapper, class Trial>
using wrapped_if = std::conditional_t<IsNeeded, Wrapper<Trial>, Trial>;

/// A trial with the wrappers that an energy function calls for.
template <class Trial, class Function, bool MayAudit>
using full_trial = wrapped_if<
    has_constraints<Function>, penalised_trial,
    wrapped_if<MayAudit, audited_trial,
               wrapped_if<is_negated<Function> && Trial::reports_delta, negated_trial, Trial>>>;

/// The epsilon of the coarsest real number that a trial's move reports, or 0.
template <class Trial>
constexpr double epsilon_of() {
  double coarsest = 0;
  if constexpr (Trial::reports_delta) {
    using record = typename Trial::record_type;
    coarsest = epsilon_in<decltype(record::delta)>();
    if constexpr (requires(record made) { made.violation_delta; }) {
      const double other = epsilon_in<decltype(record::violation_delta)>();
      coarsest = other > coarsest ? other : coarsest;
    }
  }
  return coarsest;
}

}  // namespace anneal::detail
