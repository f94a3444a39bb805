#pragma once

// The trials of a run on sums. See <anneal/detail/trial/trial.hpp>.

#include <anneal/detail/engine/walker.hpp>
#include <anneal/terms/detail/patched_best.hpp>
#include <anneal/terms/detail/tracker.hpp>

#include <type_traits>

namespace anneal::detail {

/// What they have in common, given the trial that the move would have without sums.
template <class Bare>
struct tracked_base {
  using move_type = typename Bare::move_type;

  static constexpr bool copies_state = false;
  static constexpr bool works_in_place = false;
  static constexpr bool reports_delta = Bare::reports_delta;
  static constexpr bool may_follow_state = Bare::may_follow_state;
};

/// A mutation, whose delta the sums work out.
template <class Bare, class View, class Engine>
class summed_trial : public tracked_base<Bare> {
 public:
  template <class Move>
  BOOST_FORCEINLINE summed_trial(Move& move, auto& at, Engine& rng, const step& now) {
    at.spare.template edit<mutation<Move, View, Engine>>(
        [&](auto& x) { detail::mutate(move, x, rng, now); });
    at.spare.find_changes();
    delta_ = at.spare.delta();
  }

  [[nodiscard]] double delta() const { return delta_; }
  static const auto& reached(auto& at) { return at.spare.get(); }
  static BOOST_FORCEINLINE auto violations(auto& at) { return at.spare.violations(); }
  static BOOST_FORCEINLINE void commit(auto& at, double /*change*/, bool is_worse) {
    at.spare.commit(at, is_worse);
  }
  static BOOST_FORCEINLINE void drop(auto& at) { at.spare.drop(); }

 private:
  double delta_;
};

/// A priced or an undoable move. It is decided by its own delta, and the sums follow it.
template <class Bare, class View, class Engine>
class followed_trial : public tracked_base<Bare> {
 public:
  using move_type = typename Bare::move_type;
  using record_type = typename Bare::record_type;
  static constexpr bool sees_threshold = Bare::sees_threshold;

  move_type& move;
  record_type record;

  followed_trial(move_type& given, auto& at, Engine& rng, const step& now)
      : move{given}, record(begin(given, at, rng, now)) {}

  [[nodiscard]] auto delta() const { return record.delta; }

  const auto& reached(auto& at) {
    if (std::exchange(is_reached_, true)) return at.spare.get();
    // A priced move that is not const must hear of a change only if that is kept.
    if constexpr (!is_undoable)
      apply(static_cast<std::conditional_t<Bare::is_const, const move_type&, move_type>>(move), at);
    at.spare.find_changes();
    return at.spare.get();
  }

  auto violations(auto& at) {
    reached(at);
    return at.spare.violations();
  }

  void commit(auto& at, auto /*change*/, bool /*is_worse*/) {
    if constexpr (!is_undoable) {
      if (is_reached_) at.spare.drop();
      apply(move, at);
    }
    if (!is_undoable || !is_reached_) at.spare.find_changes();
    at.spare.delta(true), at.spare.violations(true);
    at.spare.commit(at, /*is_worse=*/true);  // The move may have mispriced it.
  }

  void drop(auto& at) {
    if constexpr (is_undoable)
      at.spare.template edit<takes_view>([&](auto& x) { move.undo(x, record); });
    at.spare.drop();
  }

 private:
  static constexpr bool is_undoable = Bare::works_in_place;
  static constexpr bool takes_view = [] {
    if constexpr (is_undoable) {
      return undoable_move<move_type, View, Engine>;
    } else {
      return requires(move_type& m, View& x, record_type& made) { m.apply(x, made); };
    }
  }();

  static record_type begin(move_type& given, auto& at, Engine& rng, const step& now) {
    if constexpr (is_undoable) {
      return at.spare.template edit<takes_view>(
          [&](auto& x) { return detail::change(given, x, rng, now); });
    } else {
      return detail::propose(given, at.state, rng, now);
    }
  }

  void apply(auto&& mover, auto& at) {
    at.spare.template edit<takes_view>([&](auto& x) { mover.apply(x, record); });
  }

  bool is_reached_ = false;
};

/// Whether a trial reports all that there is to know of a change, and so has no use for the sums.
template <class Trial, class Function>
concept prices_all = Trial::reports_delta && (!has_constraints<Function> ||
                                              requires(Trial& t) { t.record.violation_delta; });

template <class Function, class State, class Engine, class... Moves>
  requires has_sum<Function> &&
           (!(prices_all<bare_trial<Moves, State, Engine, energy_of<Function, State>>, Function> &&
              ...))
struct adaptors<Function, State, Engine, Moves...> {
  using spare_type = tracker<State, Function>;
  using best_type = patched_best<State>;

  template <class Move, class Bare = bare_trial<Move, State, Engine, energy_of<Function, State>>>
  using trial = std::conditional_t<Bare::reports_delta,
                                   followed_trial<Bare, typename spare_type::view, Engine>,
                                   summed_trial<Bare, typename spare_type::view, Engine>>;
};

}  // namespace anneal::detail
