#pragma once

#include <anneal/detail/engine/chain.hpp>
#include <anneal/detail/engine/walker.hpp>

#include <cstdint>
#include <utility>

namespace anneal::detail {

/// All that it takes to start a chain.
template <class State, class Energy, class Move, class Acceptance, class Cooling, class Equilibrium,
          class TopStates>
struct setup {
  using state_type = State;
  using energy_type = energy_of<Energy, State>;
  using cooling_type = Cooling;
  template <class Engine>
  using chain_type =
      chain<walker<State, Energy, Move, Acceptance, TopStates, Engine>, Cooling, Equilibrium>;

  State start;
  Energy energy;
  Move move;
  Acceptance acceptance;
  Cooling cooling;
  Equilibrium equilibrium;
  TopStates top;
};

/// Evaluates the states that `keep_best` kept, leaving out infeasible ones if there are others.
void list_top(auto& found, const auto& top, auto energy) {
  const double least = top.list().front().rank.violation;
  for (const auto& [state, rank] : top.list()) {
    if (least > 0 || rank.violation == 0) found.top.push_back({state, std::invoke(energy, state)});
  }
}

inline constexpr std::int64_t default_steps = 1'000'000;

/// The same budget, with a limit of `steps` if it has neither that nor a time.
inline budget or_steps(const budget& given, std::int64_t steps) {
  options limits = given.limits();
  if (!limits.steps && !limits.time && steps != unlimited) limits.steps = steps;
  return {std::move(limits), given};
}

/// An argument of `run` that takes over the running: a way to use several chains, or a checkpoint.
/// Its header supplies `drive`, which argument-dependent lookup finds.
template <class T>
concept driver = requires { typename T::is_driver; };

}  // namespace anneal::detail
