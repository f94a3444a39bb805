#pragma once

#include <anneal/detail/engine/chain.hpp>
#include <anneal/detail/engine/top_states.hpp>
#include <anneal/detail/engine/walker.hpp>

#include <cstdint>
#include <utility>

namespace anneal::detail {

inline constexpr std::int64_t default_steps = 1'000'000;

/// All that it takes to start a chain. It refers to the annealer and to the arguments of `run`. A
/// policy may be a `by_default`.
template <class State, class Function, class Move, class Acceptance, class Cooling,
          class Equilibrium, class Keep = keep_none>
struct setup {
  using state_type = State;
  using function_type = Function;
  using energy_type = energy_of<Function, State>;
  using move_type = Move;
  using acceptance_type = policy_for<Acceptance>;
  using cooling_type = policy_for<Cooling>;
  using equilibrium_type = policy_for<Equilibrium>;
  using top_type = top_states<State, energy_type, Keep>;

  /// The same policies for another state, energy and move.
  template <class OtherState, class OtherFunction, class OtherMove>
  using with = setup<OtherState, OtherFunction, OtherMove, Acceptance, Cooling, Equilibrium>;

  State& start;
  Function& function;
  const Move& move;
  const Acceptance& acceptance;
  const Cooling& cooling;
  const Equilibrium& equilibrium;
  Keep keep{};
  evaluation<energy_type, constraints_in<Function>> at_start{};
  seconds evaluation_time{};

  /// For a budget that has neither steps nor a time, unless the policies will end the run.
  static void give_default_steps(budget& spending) {
    constexpr bool paces_itself =
        ending_schedule<cooling_type> && !budget_sharing<equilibrium_type>;
    if (!paces_itself) give_steps(spending, default_steps);
  }

  /// This comes first, and serves all the chains.
  void evaluate_start(const budget& spending) {
    const seconds began = spending.elapsed();
    at_start = detail::evaluate(function, start);
    evaluation_time = spending.elapsed() - began;
    require(!is_nan(at_start.energy), "the energy of the start state is NaN");
  }
};

template <class State, class Function, class... Rest>
setup(State&, Function&, const Rest&...) -> setup<State, Function, Rest...>;

/// What there is to tell of a chain that has ended, but for its states.
template <class Energy>
struct ending {
  merit<Energy> best{};  ///< By a full evaluation.
  anneal::counts counts{};
  std::int64_t stages = 0;
  temperature_range range{};
  doubts found{};
  double spare_evaluations = 0;

  void serialize(auto& archive) { archive(best, counts, stages, range, found, spare_evaluations); }
};

/// A walker, and the chain that leads it.
template <class Setup, class Engine>
class typed_chain {
  using energy_type = typename Setup::energy_type;

 public:
  detail::walker<Setup, Engine> walker;
  detail::chain chain;

  /// The start and the function are those of `parts`, to be copied or moved.
  template <class State, class Function>
  typed_chain(const Setup& parts, State&& start, Function&& function, Engine& rng,
              const budget& spending, ticker& ticks, int peers)
      : walker{parts, std::forward<State>(start), std::forward<Function>(function), rng,
               spending.limits().check},
        chain{walker, walker.schedule, spending, ticks, parts.evaluation_time, peers} {}

  /// Before a save.
  witness testify() {
    const auto from = witness::source::evaluation;
    if (!walker.can.reports_deltas) return {from, walker.rank, walker.best_rank};
    return {from, walker.rank_of(walker.current), evaluate_best().widened()};
  }

  ending<energy_type> end(stop_reason reason) {
    const double spare = chain.spare_evaluations(reason);
    // A slow evaluation that has been made already is not worth missing a deadline for.
    const auto best = spare < 1 && !walker.can.reports_deltas ? walker.lowest : evaluate_best();
    chain.checks.conclude(best.widened(), spare);
    return {best,          walker.counts,        chain.snapshot().stages,
            chain.range(), walker.auditor.found, spare - 2};
  }

  /// The best state, or its energy, has changed by other means than a step.
  void forget_evaluation() { evaluated_at_ = -1; }

  void serialize(auto& archive) { archive(walker, chain, walker.schedule); }

 private:
  /// The last save and the end of the run share one evaluation.
  merit<energy_type> evaluate_best() {
    if (evaluated_at_ != walker.counts.steps)
      evaluated_ = detail::evaluate(walker.at.function, walker.best()).rank();
    evaluated_at_ = walker.counts.steps;
    return evaluated_;
  }

  merit<energy_type> evaluated_;
  std::int64_t evaluated_at_ = -1;
};

}  // namespace anneal::detail
