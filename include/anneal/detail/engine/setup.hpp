#pragma once

#include <anneal/detail/engine/chain.hpp>
#include <anneal/detail/engine/walker.hpp>

#include <cstdint>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// The meter of a chain that no inspector measures.
struct no_meter {
  static void begin_stage(const progress& /*now*/, bool /*temperature_matters*/) {}
  static std::int64_t begin_walk(const auto& /*walker*/) { return unlimited; }
  static void observe(const outcome& /*last*/, const auto& /*walker*/) {}
  static void end_walk(std::int64_t /*steps*/, const auto& /*walker*/) {}
};

template <class... Extras>
struct meter_among : std::type_identity<no_meter> {};
template <class First, class... Rest>
struct meter_among<First, Rest...> : meter_among<Rest...> {};
template <inspector First, class... Rest>
  requires(!std::same_as<typename First::meter_type, no_meter>)
struct meter_among<First, Rest...> : std::type_identity<typename First::meter_type> {};

/// All that it takes to start a chain.
template <class State, class Energy, class Move, class Acceptance, class Cooling, class Equilibrium,
          class TopStates, class Meter>
struct setup {
  using state_type = State;
  using energy_type = energy_of<Energy, State>;
  using cooling_type = Cooling;
  template <class Engine>
  using chain_type = chain<walker<State, Energy, Move, Acceptance, TopStates, Engine>, Cooling,
                           Equilibrium, Meter>;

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
