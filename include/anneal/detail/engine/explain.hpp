#pragma once

#include <anneal/concepts.hpp>

#include <boost/mp11/list.hpp>

#include <type_traits>

namespace anneal::detail {

// Says in plain words why a type is not the policy that it was meant to be. The names of its
// members tell what was meant, whatever their signatures.

struct member_names {
  int propose, apply, change, undo, threshold, accept, temperature, remaining;
};

/// A name that `Policy` has too is ambiguous in this.
template <class Policy>
struct with_names : std::conditional_t<std::is_class_v<Policy> && !std::is_final_v<Policy>, Policy,
                                       std::true_type>,
                    member_names {};

template <class Policy>
constexpr bool explain_policy() {
  using names = with_names<Policy>;
  if constexpr (acceptance_policy<Policy> || cooling_policy<Policy> || equilibrium_policy<Policy>) {
    return true;
  } else if constexpr (!std::copy_constructible<Policy>) {
    static_assert(std::copy_constructible<Policy>, "anneal: a policy must be copyable");
  } else if constexpr (!requires { &names::threshold; } || !requires { &names::accept; }) {
    static_assert(acceptance_policy<Policy>,
                  "anneal: this acceptance policy lacks a public "
                  "double threshold(double temperature, auto& rng), or bool accept(double delta, "
                  "double temperature, auto& rng)");
  } else if constexpr (!requires { &names::temperature; }) {
    static_assert(
        cooling_policy<Policy>,
        "anneal: this cooling policy lacks a public double temperature(const anneal::progress&)");
  } else if constexpr (!requires { &names::remaining; }) {
    static_assert(equilibrium_policy<Policy>,
                  "anneal: this equilibrium policy lacks a public std::int64_t remaining(const "
                  "anneal::progress&)");
  } else {
    static_assert(acceptance_policy<Policy>,
                  "anneal: this policy has no role: it lacks threshold or accept (acceptance), "
                  "temperature or operator()(double) (cooling), and remaining (equilibrium). The "
                  "move comes first");
  }
  return true;
}

template <class... Policies>
constexpr bool has_one_policy_of_a_kind() {
  static_assert((acceptance_policy<Policies> + ... + 0) <= 1, "anneal: two acceptance policies");
  static_assert((cooling_policy<Policies> + ... + 0) <= 1, "anneal: two cooling policies");
  static_assert((equilibrium_policy<Policies> + ... + 0) <= 1, "anneal: two equilibrium policies");
  return true;
}

template <class Move, class State, class Engine>
constexpr bool explain_move() {
  using names = with_names<Move>;
  if constexpr (move_policy<Move, State, Engine>) {
    return true;
  } else if constexpr (!std::copy_constructible<Move>) {
    static_assert(std::copy_constructible<Move>, "anneal: a move must be copyable");
  } else if constexpr (requires(Move& m, State& s, Engine& rng) {
                         detail::propose(m, s, rng, {});
                       }) {
    static_assert(
        requires(Move& m, State& s, Engine& rng) {
          { detail::propose(m, s, rng, {}) } -> has_delta;
        }, "anneal: this move's proposal lacks a member `delta` of a signed type");
    static_assert(priced_move<Move, State, Engine>,
                  "anneal: this move lacks a public apply(State&, const proposal&)");
  } else if constexpr (requires(Move& m, State& s, Engine& rng) {
                         detail::change(m, s, rng, {});
                       }) {
    static_assert(
        requires(Move& m, State& s, Engine& rng) {
          { detail::change(m, s, rng, {}) } -> has_delta;
        }, "anneal: this move's record lacks a member `delta` of a signed type");
    static_assert(undoable_move<Move, State, Engine>,
                  "anneal: this move lacks a public undo(State&, const record&)");
  } else if constexpr (!requires { &names::propose; } || !requires { &names::apply; }) {
    static_assert(priced_move<Move, State, Engine>,
                  "anneal: this move lacks a public propose(const State&, auto& rng)");
  } else if constexpr (!requires { &names::change; } || !requires { &names::undo; }) {
    static_assert(undoable_move<Move, State, Engine>,
                  "anneal: this move lacks a public change(State&, auto& rng)");
  } else {
    static_assert(mutation<Move, State, Engine>,
                  "anneal: this move cannot be called with (State&, auto& rng), and lacks both "
                  "propose and change");
  }
  return true;
}

template <class State, class Engine, class... Moves>
constexpr bool explain_moves(boost::mp11::mp_list<Moves...> /*leaves*/) {
  return (explain_move<Moves, State, Engine>() && ...);
}

}  // namespace anneal::detail
