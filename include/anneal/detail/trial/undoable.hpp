#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/type_name.hpp>

#include <utility>

namespace anneal::detail {

/// The trial of an `undoable_move`, which changes the state at once and may have to take that back.
template <class Move, class State, class Engine>
struct undoable_trial {
  using move_type = Move;
  using record_type = decltype(detail::change(std::declval<Move&>(), std::declval<State&>(),
                                              std::declval<Engine&>(), {}));

  static constexpr bool copies_state = false;
  static constexpr bool reports_delta = true;
  static constexpr bool works_in_place = true;
  static constexpr bool sees_threshold = changes_with_step<Move, State, Engine>;
  static constexpr bool is_replayable = redoes<Move, State, record_type>;
  // `undo` tells a move nothing of the state, since it is also called on copies.
  static constexpr bool may_follow_state = !is_replayable && observes<Move>;

  Move& move;
  record_type record;

  BOOST_FORCEINLINE undoable_trial(Move& given, auto& at, Engine& rng, const step& now)
      : move{given}, record((at.best.begin_change(), detail::change(move, at.state, rng, now))) {}

  [[nodiscard]] BOOST_FORCEINLINE auto delta() const { return record.delta; }

  static const State& reached(auto& at) { return at.state; }

  BOOST_FORCEINLINE void commit(auto& at, auto change, bool is_worse) {
    if (is_worse) at.best.before_rise(at.state, [&](State& copy) { move.undo(copy, record); });
    at.best.record(*this);
    at.add(change, name_of<Move>);
    at.best.end_change();
  }

  BOOST_FORCEINLINE void drop(auto& at) {
    move.undo(at.state, record);
    at.best.end_change();
  }
};

}  // namespace anneal::detail
