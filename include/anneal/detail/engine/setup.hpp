#pragma once

#include <anneal/detail/engine/chain.hpp>
#include <anneal/detail/engine/extras.hpp>
#include <anneal/detail/engine/top_states.hpp>
#include <anneal/detail/engine/walker.hpp>

#include <cstdint>
#include <utility>

namespace anneal::detail {

inline constexpr std::int64_t default_steps = 1'000'000;

/// All that it takes to start a chain. It refers to the annealer and to the arguments of `run`. A
/// policy may be a `by_default`.
template <class State, class Function, class Move, class Acceptance, class Cooling,
          class Equilibrium, class TopStates>
struct setup {
  using state_type = State;
  using function_type = Function;
  using energy_type = energy_of<Function, State>;
  using move_type = Move;
  using acceptance_type = policy_for<Acceptance>;
  using cooling_type = policy_for<Cooling>;
  using equilibrium_type = policy_for<Equilibrium>;
  using top_type = TopStates;

  State& start;
  Function& function;
  const Move& move;
  const Acceptance& acceptance;
  const Cooling& cooling;
  const Equilibrium& equilibrium;
  std::size_t top_count = 0;
  evaluation<energy_type, constraints_in<Function>> at_start{};
  seconds evaluation_time{};

  /// This comes first, and serves all the chains.
  void evaluate_start(const budget& spending) {
    const seconds began = spending.elapsed();
    at_start = detail::evaluate(function, start);
    evaluation_time = spending.elapsed() - began;
    require(!is_nan(at_start.energy), "the energy of the start state is NaN");
  }
};

template <class State, class Function, class Move, class Acceptance, class Cooling,
          class Equilibrium, class... Extras>
auto setup_for(State& start, Function& function, const Move& move, const Acceptance& acceptance,
               const Cooling& cooling, const Equilibrium& equilibrium, const Extras&... extras) {
  using top_type = std::conditional_t<(is_keep_best<Extras>::value || ...),
                                      top_states<State, energy_of<Function, State>>, no_top_states>;
  const keep_best unused;
  return setup<State, Function, Move, Acceptance, Cooling, Equilibrium, top_type>{
      start,
      function,
      move,
      acceptance,
      cooling,
      equilibrium,
      first_with<is_keep_best>(extras..., unused).count};
}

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
struct typed_chain {
  detail::walker<Setup, Engine> walker;
  detail::chain chain;

  /// The start and the function are those of `parts`, to be copied or moved.
  template <class State, class Function>
  typed_chain(const Setup& parts, State&& start, Function&& function, Engine& rng,
              const budget& spending, ticker& ticks, int peers)
      : walker{parts, std::forward<State>(start), std::forward<Function>(function), rng,
               spending.limits().check},
        chain{walker, walker.schedule, spending, ticks, parts.evaluation_time, peers} {}

  ending<typename Setup::energy_type> end(stop_reason reason) {
    const double spare = chain.spare_evaluations(reason);
    // A slow evaluation that has been made already is not worth missing a deadline for.
    const auto best = spare < 1 && !walker.can.reports_deltas
                          ? walker.lowest
                          : detail::evaluate(walker.at.function, walker.best()).rank();
    chain.checks.conclude(best.widened(), spare);
    return {best,          walker.counts,        chain.snapshot().stages,
            chain.range(), walker.auditor.found, spare - 2};
  }

  void serialize(auto& archive) { archive(walker, chain, walker.schedule); }
};

}  // namespace anneal::detail
