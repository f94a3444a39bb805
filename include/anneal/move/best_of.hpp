#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/errors.hpp>

#include <functional>
#include <utility>
#include <variant>

namespace anneal {

/// Draws `count` proposals from a move for each step, and offers the one with the lowest delta. A
/// mutation has no delta, so it comes with the `energy` to choose by. This breaks detailed balance.
template <class Move, class Energy = std::monostate>
class best_of {
 public:
  using seeks_lowest_delta = void;

  best_of(int count, Move move, Energy energy = {})
      : count_{count}, move_(std::move(move)), energy_(std::move(energy)) {
    detail::require(count > 0, "best_of.count must be positive");
    detail::validate(move_);
  }

  template <class State, class Engine>
    requires priced_move<Move, State, Engine>
  auto propose(const State& s, Engine& rng, const step& now) {
    auto best = detail::propose(move_, s, rng, now);
    for (int i = 1; i < count_; ++i) {
      auto next = detail::propose(move_, s, rng, now);
      if (is_better(next.delta, best.delta)) best = std::move(next);
    }
    return best;
  }

  template <class State>
    requires priced_move<Move, State>
  void apply(State& s, auto&& chosen) {
    move_.apply(s, chosen);
  }

  template <class State>
    requires priced_move<const Move, State> || requires { &Move::redo; }
  void redo(State& s, const auto& chosen) const {
    if constexpr (requires { move_.redo(s, chosen); }) {
      move_.redo(s, chosen);
    } else {
      move_.apply(s, chosen);
    }
  }

  /// Tries each change and takes it back, then makes the best again from the same random numbers.
  template <class State, class Engine>
    requires undoable_move<Move, State, Engine>
  auto change(State& s, Engine& rng, const step& now) {
    std::optional<std::pair<Move, Engine>> best;
    decltype(+detail::change(move_, s, rng, now).delta) lowest{};
    for (int i = 0; i < count_; ++i) {
      std::pair before{move_, rng};
      auto made = detail::change(move_, s, rng, now);
      if (!best || is_better(+made.delta, lowest))
        best.emplace(std::move(before)), lowest = made.delta;
      move_.undo(s, made);
    }
    return detail::change(best->first, s, best->second, now);
  }

  template <class State>
    requires undoable_move<Move, State>
  void undo(State& s, auto&& made) {
    move_.undo(s, made);
  }

  template <std::copyable State, class Engine>
    requires mutation<Move, State, Engine>
  void operator()(State& s, Engine& rng, const step& now) {
    static_assert(energy_function<Energy, State>,
                  "anneal: best_of a mutation needs the energy function as its third argument");
    const State start = s;
    detail::mutate(move_, s, rng, now);
    auto lowest = std::invoke(energy_, std::as_const(s));
    for (int i = 1; i < count_; ++i) {
      State next = start;
      detail::mutate(move_, next, rng, now);
      const auto energy = std::invoke(energy_, std::as_const(next));
      if (is_better(energy, lowest)) s = std::move(next), lowest = energy;
    }
  }

  void state_replaced(const auto& s)
    requires requires(Move& move) { move.state_replaced(s); }
  {
    move_.state_replaced(s);
  }

  void serialize(auto& archive) {
    archive.expect("move than best_of", count_);
    detail::serialize_policy(archive, move_);
  }

 private:
  static bool is_better(auto next, auto best) { return next < best || detail::is_nan(best); }

  int count_;
  Move move_;
  Energy energy_;
};

}  // namespace anneal
