#pragma once

#include <anneal/detail/chain.hpp>
#include <anneal/detail/walker.hpp>

namespace anneal::detail {

/// All that it takes to start a chain.
template <class State, class Energy, class Move, class Acceptance, class Cooling, class Equilibrium>
struct recipe {
  using state_type = State;
  using cooling_type = Cooling;
  template <class Engine>
  using walker_type = walker<State, Energy, Move, Acceptance, Engine>;

  State start;
  Energy energy;
  Move move;
  Acceptance acceptance;
  Cooling cooling;
  Equilibrium equilibrium;
  std::int64_t default_steps;  ///< The budget if the options give none.
};

/// A walker and its chain.
template <class Recipe, class Engine>
struct runner {
  typename Recipe::template walker_type<Engine> walker;
  detail::chain<decltype(walker), typename Recipe::cooling_type, decltype(Recipe::equilibrium)>
      chain;

  runner(Recipe parts, Engine& rng, const options& limits, stopwatch watch)
      : walker{std::move(parts.start),
               std::move(parts.energy),
               std::move(parts.move),
               std::move(parts.acceptance),
               rng,
               limits.check},
        chain{walker,
              std::move(parts.cooling),
              std::move(parts.equilibrium),
              limits,
              {limits, parts.default_steps, watch}} {}
};

/// An argument of `run` that takes over the running: a way to use several chains, or a checkpoint.
/// Its header supplies `drive`, which argument-dependent lookup finds.
template <class T>
concept driver = requires { typename T::is_driver; };

}  // namespace anneal::detail
