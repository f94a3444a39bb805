#pragma once

#include <anneal/detail/engine/chain.hpp>
#include <anneal/detail/engine/top_states.hpp>
#include <anneal/detail/engine/walker.hpp>

#include <cstdint>
#include <utility>

namespace anneal::detail {

inline constexpr std::int64_t default_steps = 1'000'000;

/// All that it takes to start a chain.
template <class State, class Function, class Move, class Acceptance, class Cooling,
          class Equilibrium, class TopStates>
struct setup {
  using state_type = State;
  using energy_type = energy_of<Function, State>;

  TopStates top;
  State start;
  Function function;
  Move move;
  Acceptance acceptance;
  Cooling cooling;
  Equilibrium equilibrium;
  evaluation<energy_type, constraints_in<Function>> at_start{};
  seconds evaluation_time{};

  /// This comes first, and serves all the chains.
  void evaluate_start(const budget& spending) {
    const seconds began = spending.elapsed();
    at_start = evaluate(function, start);
    evaluation_time = spending.elapsed() - began;
    require(!is_nan(at_start.energy), "the energy of the start state is NaN");
  }
};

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

  typed_chain(Setup&& parts, Engine& rng, const budget& spending, ticker& ticks, int peers)
      : walker{std::move(parts), rng, spending.limits().check},
        chain{walker, walker.schedule, spending, ticks, parts.evaluation_time, peers} {}

  ending<typename Setup::energy_type> end(stop_reason reason) {
    const double spare = chain.spare_evaluations(reason);
    // A slow evaluation that has been made already is not worth missing a deadline for.
    const auto best = spare < 1 && !walker.can.reports_deltas
                          ? walker.lowest
                          : evaluate(walker.at.function, walker.best()).rank();
    chain.checks.conclude(best.widened(), spare);
    return {best,          walker.counts,        chain.snapshot().stages,
            chain.range(), walker.auditor.found, spare - 2};
  }

  void serialize(auto& archive) { archive(walker, chain, walker.schedule); }
};

}  // namespace anneal::detail
