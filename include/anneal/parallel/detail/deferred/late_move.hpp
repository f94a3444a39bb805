#pragma once

// Uses a move of any style for proposals whose outcomes come late, and in any order.

#include <anneal/parallel/detail/rehearsal.hpp>

#include <boost/mp11/algorithm.hpp>

#include <cstddef>
#include <string>

namespace anneal::detail {

/// What a move has drawn.
struct draw {
  std::string memo;            ///< The choice of each mix on the way, and each `last_draw()`.
  std::size_t choice = 0;      ///< That of the outermost mix.
  bool is_made = false;        ///< The move did not find its own proposal infeasible.
  bool is_repeatable = false;  ///< The same random numbers would make the same change elsewhere.
  bool is_priced = false;      ///< The change was made on a copy of the move, or taken back.

  void serialize(auto& archive) { archive(memo, choice, is_made, is_repeatable, is_priced); }
};

/// Changes `s`, unless the move itself finds that infeasible.
template <class Move, class State>
draw draw_from(Move& move, State& s, default_engine& rng, double temperature) {
  static_assert(!bulk_move<Move>, "anneal: a batch of replicas cannot wait for its evaluations");
  draw made;
  writer memo;
  if constexpr (move_choice<Move>) {
    std::size_t index = move.choose(rng);
    boost::mp11::mp_with_index<choices_in<Move>>(index, [&](auto chosen) {
      made = detail::draw_from(move.template get<chosen>(), s, rng, temperature);
    });
    made.choice = index;
    memo(index);
  } else {
    using trial_type = bare_trial<Move, State, default_engine, double>;
    blind_position<State> at{s};
    trial_type trial{move, at, rng, {temperature, infinity}};
    made.is_made = is_feasible(trial.delta()) && is_feasible(opposite(trial.delta()));
    if (made.is_made) s = trial.reached(at);
    trial.drop(at);
    made.is_repeatable = !recalls_draws<Move>;
    made.is_priced = trial_type::reports_delta;
  }
  if constexpr (recalls_draws<Move>) {
    auto last = move.last_draw();
    memo(last);
  }
  made.memo.insert(0, memo.bytes());
  return made;
}

template <class Move>
void hand_back(Move& move, reader& memo, const outcome& last) {
  [[maybe_unused]] std::size_t index = 0;
  if constexpr (move_choice<Move>) memo(index);
  if constexpr (recalls_draws<Move>) {
    decltype(move.last_draw()) drawn{};
    memo(drawn);
    move.recall(drawn);
  }
  if constexpr (move_choice<Move>) {
    boost::mp11::mp_with_index<choices_in<Move>>(
        index, [&](auto chosen) { detail::hand_back(move.template get<chosen>(), memo, last); });
  }
  observe(move, last);
}

/// Tells each move that had a part in a draw of its outcome.
void hand_back(auto& move, const draw& drawn, const outcome& last) {
  reader memo{drawn.memo};
  detail::hand_back(move, memo, last);
}

template <class Move, class State>
inline constexpr bool misses_jumps =
    bare_trial<Move, State, default_engine, double>::may_follow_state &&
    !hears_of_jumps<Move, State>;

/// Whether no move has a picture of the state that a jump would make stale.
template <class Move, class State>
inline constexpr bool may_jump = []<class... Leaves>(boost::mp11::mp_list<Leaves...>) {
  return !(misses_jumps<Leaves, State> || ...);
}(leaf_moves_t<Move>{});

/// Tells a move of a state that its own last change did not lead to. One that recalls its draws
/// expects that, and hears only of jumps. Says whether a move that may care could not be told.
template <class Move, class State>
bool catch_up(Move& move, const State& s, bool has_jumped) {
  if constexpr (move_choice<Move>) {
    bool is_stale = false;
    boost::mp11::mp_for_each<boost::mp11::mp_iota_c<choices_in<Move>>>([&](auto index) {
      is_stale |= detail::catch_up(move.template get<index>(), s, has_jumped);
    });
    return is_stale;
  } else {
    if (recalls_draws<Move> && !has_jumped) return false;
    state_replaced(move, s);
    return misses_jumps<Move, State>;
  }
}

}  // namespace anneal::detail
