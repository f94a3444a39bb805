#pragma once

// What a type must offer to serve as each of the five policies. docs/ has a page for each, with
// the optional members and the meaning of each expression.

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <boost/config.hpp>
#include <boost/mp11/list.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>

namespace anneal {

template <class E>
concept energy_value = std::is_arithmetic_v<E> && !std::same_as<E, bool>;

/// The delta of a proposal, or the energy of a state, that must be refused at any temperature:
/// +infinity, or for an integer type or under -ffast-math its largest value.
template <energy_value Delta>
inline constexpr Delta infeasible = detail::highest<Delta>;

/// A full evaluation of a state. `infeasible` marks one that the run must not enter.
template <class F, class State>
concept energy_function = std::invocable<F&, const State&> &&
                          energy_value<std::remove_cvref_t<std::invoke_result_t<F&, const State&>>>;

/// A state that evaluates itself. Any copyable type will do if an energy function comes with it.
template <class S>
concept state = std::copyable<S> && requires(const S& s) {
  requires energy_value<std::remove_cvref_t<decltype(s.energy())>>;
};

namespace detail {

template <class P>
concept has_delta = std::movable<P> && std::is_signed_v<std::remove_cv_t<decltype(P::delta)>>;

// A move takes `step` as a third argument only if it wants it.
template <class M, class S, class Engine>
concept proposes_with_step = requires(M& m, const S& s, Engine& rng) { m.propose(s, rng, step{}); };
template <class M, class S, class Engine>
concept changes_with_step = requires(M& m, S& s, Engine& rng) { m.change(s, rng, step{}); };

template <class M, class S, class Engine>
  requires proposes_with_step<M, S, Engine> ||
           requires(M& m, const S& s, Engine& rng) { m.propose(s, rng); }
BOOST_FORCEINLINE auto propose(M& move, const S& s, Engine& rng, const step& now) {
  if constexpr (proposes_with_step<M, S, Engine>) {
    return move.propose(s, rng, now);
  } else {
    return move.propose(s, rng);
  }
}

template <class M, class S, class Engine>
  requires changes_with_step<M, S, Engine> ||
           requires(M& m, S& s, Engine& rng) { m.change(s, rng); }
BOOST_FORCEINLINE auto change(M& move, S& s, Engine& rng, const step& now) {
  if constexpr (changes_with_step<M, S, Engine>) {
    return move.change(s, rng, now);
  } else {
    return move.change(s, rng);
  }
}

template <class M, class S, class Engine>
BOOST_FORCEINLINE void mutate(M& move, S& s, Engine& rng, const step& now) {
  if constexpr (std::invocable<M&, S&, Engine&>) {
    static_assert(!std::is_same_v<std::invoke_result_t<M&, S&, Engine&>, S>,
                  "anneal: a mutation changes its argument in place; it does not return a state");
    move(s, rng);
  } else {
    move(s, rng, now);
  }
}

/// Picks one of several moves for each step, as `mix` does.
///  - `alternatives` is an `mp_list` of their types;
///  - `choose(rng)` gives the index of the one to make next;
///  - `get<Index>()` gives a reference to it.
template <class M>
concept move_choice = requires { typename M::alternatives; };

/// Makes a stretch of steps at each call, and decides them itself, as `binary::sweep` does. It says
/// so with a member type `steps_in_bulk`.
///  - `advance(state, steps, acceptance, temperature, rng, observe)` makes from 1 to `steps` steps
///    by the policy's thresholds, tells `observe` of each unless it is null, and returns the
///    counts;
///  - `last_delta()` is that of the last step;
///  - its state keeps its own best, whose energy is `lowest_energy()`; `energy(0)` is the current.
template <class M>
concept bulk_move = requires { typename M::steps_in_bulk; };

/// Chooses among proposals by their deltas, as `best_of` does, and so would choose the worst under
/// `maximize`. It says so with a member type `seeks_lowest_delta`.
template <class M>
concept greedy_move = requires { typename M::seeks_lowest_delta; };

template <class M, class S, class Record>
concept redoes = requires(const M& move, S& s, const Record& made) { move.redo(s, made); };

/// The moves that do the work, with every choice among moves opened up. A type may occur twice.
template <class Move>
struct leaf_moves {
  using type = boost::mp11::mp_list<Move>;
};
template <class Move>
using leaf_moves_t = typename leaf_moves<Move>::type;
template <class... Moves>
boost::mp11::mp_append<leaf_moves_t<Moves>...> leaves_of(boost::mp11::mp_list<Moves...>);
template <move_choice Move>
struct leaf_moves<Move> {
  using type = decltype(detail::leaves_of(typename Move::alternatives{}));
};

template <class M>
inline constexpr std::size_t choices_in = 0;
template <move_choice M>
inline constexpr std::size_t choices_in<M> = boost::mp11::mp_size<typename M::alternatives>::value;

}  // namespace detail

/// Prices a change, and makes it only if it is accepted.
template <class M, class S, class Engine = default_engine>
concept priced_move = requires(M& move, S& s, Engine& rng, step now) {
  { detail::propose(move, s, rng, now) } -> detail::has_delta;
  move.apply(s, detail::propose(move, s, rng, now));
};

/// Makes a change, and takes it back if it is refused.
template <class M, class S, class Engine = default_engine>
concept undoable_move = requires(M& move, S& s, Engine& rng, step now) {
  { detail::change(move, s, rng, now) } -> detail::has_delta;
  move.undo(s, detail::change(move, s, rng, now));
};

/// Only changes a state. The annealer gives it a copy and evaluates that in full.
template <class M, class S, class Engine = default_engine>
concept mutation = std::invocable<M&, S&, Engine&> || std::invocable<M&, S&, Engine&, const step&>;

template <class M, class S, class Engine = default_engine>
concept move_policy =
    std::copy_constructible<M> &&
    (detail::move_choice<M> || detail::bulk_move<M> || priced_move<M, S, Engine> ||
     undoable_move<M, S, Engine> || mutation<M, S, Engine>);

/// Draws the largest delta that it will take, before the move is made.
template <class A, class Engine = default_engine>
concept threshold_rule = requires(A& rule, double temperature, Engine& rng) {
  { rule.threshold(temperature, rng) } -> std::convertible_to<double>;
};

/// Says yes or no to a delta.
template <class A, class Engine = default_engine>
concept predicate_rule = requires(A& rule, double delta, double temperature, Engine& rng) {
  { rule.accept(delta, temperature, rng) } -> std::convertible_to<bool>;
};

template <class A>
concept acceptance_policy = std::copy_constructible<A> && (threshold_rule<A> || predicate_rule<A>);

/// Gives each stage's temperature; an empty `std::optional` ends the run.
template <class C>
concept schedule = requires(C& cooling, const progress& now) {
  { cooling.temperature(now) } -> std::convertible_to<std::optional<double>>;
};

/// A schedule, or any function from the fraction of the budget spent to a temperature.
template <class C>
concept cooling_policy =
    std::copy_constructible<C> && (schedule<C> || std::is_invocable_r_v<double, C&, double>);

/// Says how many proposals to make before it is asked again; none ends the stage.
template <class E>
concept equilibrium_policy = std::copy_constructible<E> && requires(E& rule, const progress& now) {
  { rule.remaining(now) } -> std::convertible_to<std::int64_t>;
};

}  // namespace anneal
