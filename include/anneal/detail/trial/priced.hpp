#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/type_name.hpp>

#include <type_traits>
#include <utility>

namespace anneal::detail {

/// The trial of a `priced_move`, which leaves the state alone until the change is committed.
template <class Move, class State, class Engine>
struct priced_trial {
  using move_type = Move;
  using record_type = decltype(detail::propose(std::declval<Move&>(), std::declval<State&>(),
                                               std::declval<Engine&>(), {}));

  static constexpr bool is_const = priced_move<const Move, State, Engine>;
  static constexpr bool copies_state = false;
  static constexpr bool reports_delta = true;
  static constexpr bool works_in_place = false;
  static constexpr bool sees_threshold = proposes_with_step<Move, State, Engine>;
  // A move that changes as it runs may keep part of a proposal to itself, so it has to opt in.
  static constexpr bool is_replayable = is_const || redoes<Move, State, record_type>;
  static constexpr bool may_follow_state = !is_replayable;

  Move& move;
  record_type record;

  BOOST_FORCEINLINE priced_trial(Move& given, auto& at, Engine& rng, const step& now)
      : move{given}, record(detail::propose(move, at.state, rng, now)) {}

  [[nodiscard]] BOOST_FORCEINLINE auto delta() const { return record.delta; }

  BOOST_FORCEINLINE const State& reached(auto& at) {
    static_cast<std::conditional_t<is_const, const Move&, Move>>(move).apply(
        at.spare.copy_of(at.state), record);
    return at.spare.get();
  }

  BOOST_FORCEINLINE void commit(auto& at, auto change, bool is_worse) {
    if (is_worse) at.best.before_rise(at.state, [](State&) {});
    at.best.begin_change();
    move.apply(at.state, record);
    at.best.record(*this);
    at.add(change, name_of<Move>);
    at.best.end_change();
  }

  static void drop(auto& /*at*/) {}
};

}  // namespace anneal::detail
