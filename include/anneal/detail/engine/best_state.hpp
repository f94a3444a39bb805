#pragma once

// Two ways to remember the best state without copying it at each new best.

#include <anneal/concepts.hpp>

#include <boost/mp11/algorithm.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

namespace anneal::detail {

namespace mp11 = boost::mp11;

/// The moves that do the work, with every choice among moves opened up.
template <class Move>
struct leaf_moves {
  using type = mp11::mp_list<Move>;
};
template <class Move>
using leaf_moves_t = typename leaf_moves<Move>::type;
template <move_choice Move>
struct leaf_moves<Move> {
  using type = mp11::mp_unique<mp11::mp_apply<
      mp11::mp_append, mp11::mp_transform<leaf_moves_t, typename Move::alternatives>>>;
};

template <class State, class Engine, class... Moves>
constexpr bool only_mutations(mp11::mp_list<Moves...> /*leaves*/) {
  return (!(priced_move<Moves, State, Engine> || undoable_move<Moves, State, Engine>) && ...);
}

template <class Move, class State, class Engine>
auto record_of(Move& move, State& s, Engine& rng) {
  if constexpr (priced_move<Move, State, Engine>) {
    return detail::propose(move, s, rng, {});
  } else if constexpr (undoable_move<Move, State, Engine>) {
    return detail::change(move, s, rng, {});
  } else {
    return std::monostate{};
  }
}

/// An accepted change, kept to be made again on an earlier copy of the state.
template <class Move, class State, class Engine>
struct journal_entry {
  using record_type =
      decltype(record_of(std::declval<Move&>(), std::declval<State&>(), std::declval<Engine&>()));

  static constexpr bool has_redo =
      requires(const Move& m, State& s, const record_type& r) { m.redo(s, r); };
  // A move that changes as it runs may keep part of a proposal to itself, so it has to opt in.
  static constexpr bool replayable = has_redo || priced_move<const Move, State, Engine>;

  const Move* move;
  record_type record;

  void replay(State& s) const {
    if constexpr (has_redo) {
      move->redo(s, record);
    } else {
      move->apply(s, record);
    }
  }
};

/// A move could follow the state only in a member that changes as it hears of an acceptance.
/// `undo` and `redo` are not such members, since they are also called on copies.
template <class State, class Engine, class... Moves>
constexpr bool keep_no_state(mp11::mp_list<Moves...> /*leaves*/) {
  return (
      (journal_entry<Moves, State, Engine>::replayable || requires(Moves& move, const State& s) {
        move.state_replaced(s);
      } || !(priced_move<Moves, State, Engine> || requires(Moves& move) {
         move.observe(outcome{});
       })) && ...);
}

/// Keeps an old copy of the state and the changes accepted since; the best state is some prefix of
/// them. Once the journal is full it stands still until the next new best starts another.
template <class State, class... Entries>
class journalled_best {
 public:
  explicit journalled_best(const State& start) : base_(start) {
    if constexpr (requires { start.size(); }) {
      capacity_ = (std::max)(capacity_, static_cast<std::size_t>(start.size()) / 16);
    }
  }

  static constexpr bool is_copied() { return true; }
  void before_rise(const State& /*current*/, auto /*take_back*/) {}
  void begin_change() {}
  void end_change() {}
  void secure(const State& /*current*/) {}

  template <class Move, class Record>
  void record(const Move& move, Record&& change) {
    if (room_ == 0) return;
    using entry =
        mp11::mp_at<mp11::mp_list<Entries...>,
                    mp11::mp_find<mp11::mp_list<decltype(Entries::move)...>, const Move*>>;
    journal_.emplace_back(entry{&move, std::forward<Record>(change)});
    --room_;
  }

  void mark(const State& current) {
    if (room_ == 0) {
      base_ = current;
      journal_.clear();
      room_ = capacity_;
    }
    best_prefix_ = journal_.size();
  }

  const State& get(const State& /*current*/) {
    journal_.erase(journal_.begin() + static_cast<std::ptrdiff_t>(best_prefix_), journal_.end());
    replaying_ = true;
    for (const auto& change : journal_) {
      std::visit([&](const auto& entry) { entry.replay(base_); }, change);
    }
    replaying_ = false;
    journal_.clear();
    best_prefix_ = room_ = 0;
    return base_;
  }

  /// The best state, unless a move throws in being made again.
  const State* salvage(const State& current) noexcept {
    try {
      return replaying_ ? nullptr : &get(current);
    } catch (...) {
      return nullptr;
    }
  }

  /// The current state is about to change by other means than a move.
  void detach(const State& current) { get(current); }

  void serialize(auto& archive) {
    get(base_);
    bool current_is_best = false;
    archive(base_, current_is_best);
  }

 private:
  State base_;
  std::vector<std::variant<Entries...>> journal_;
  std::size_t capacity_ = 1024;
  std::size_t room_ = 0;
  std::size_t best_prefix_ = 0;
  bool replaying_ = false;
};

/// Copies the best state only when the run is about to climb away from it.
template <class State>
class lazily_copied_best {
 public:
  explicit lazily_copied_best(const State& start) : copy_(start) {}

  /// `take_back` turns a copy of `current` into the state before the rise, if it is already made.
  void before_rise(const State& current, auto take_back) {
    if (!current_is_best_) return;
    copy_is_whole_ = false;
    copy_ = current;
    take_back(copy_);
    copy_is_whole_ = true;
    current_is_best_ = false;
  }

  [[nodiscard]] bool is_copied() const { return !current_is_best_; }
  void begin_change() { current_is_whole_ = false; }
  void end_change() { current_is_whole_ = true; }
  void secure(const State& current) { copy_ = current; }

  /// The best state, or the last copy if an exception has left that one half changed.
  [[nodiscard]] const State* salvage(const State& current) const {
    if (current_is_best_ && current_is_whole_) return &current;
    return copy_is_whole_ ? &copy_ : nullptr;
  }

  void record(const auto& /*move*/, const auto& /*change*/) {}
  void mark(const State& /*current*/) { current_is_best_ = true; }
  const State& get(const State& current) { return current_is_best_ ? current : copy_; }
  void detach(const State& current) {
    before_rise(current, [](State&) {});
  }
  void serialize(auto& archive) { archive(copy_, current_is_best_); }

 private:
  State copy_;
  bool current_is_best_ = false;
  bool current_is_whole_ = true;
  bool copy_is_whole_ = true;
};

template <class State, class Engine, class... Moves>
auto choose_best_state(mp11::mp_list<Moves...> /*leaves*/) {
  if constexpr ((journal_entry<Moves, State, Engine>::replayable && ...)) {
    return std::type_identity<journalled_best<State, journal_entry<Moves, State, Engine>...>>{};
  } else {
    return std::type_identity<lazily_copied_best<State>>{};
  }
}

template <class State, class Move, class Engine>
using best_state = typename decltype(choose_best_state<State, Engine>(leaf_moves_t<Move>{}))::type;

}  // namespace anneal::detail
