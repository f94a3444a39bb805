#pragma once

// Two ways to remember the best state without copying it at each new best.

#include <anneal/concepts.hpp>
#include <anneal/detail/base/config.hpp>

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace anneal::detail {

/// An accepted change, kept to be made again on an earlier copy of the state.
template <class Trial>
struct journal_entry {
  const typename Trial::move_type* move;
  typename Trial::record_type record;

  template <class State>
  void replay(State& s) const {
    if constexpr (redoes<typename Trial::move_type, State, typename Trial::record_type>) {
      move->redo(s, record);
    } else {
      move->apply(s, record);
    }
  }
};

/// An entry of any of several trials.
template <class... Trials>
struct mixed_entry {
  std::variant<journal_entry<Trials>...> entry;

  template <class Trial>
  mixed_entry(journal_entry<Trial> given)
      : entry{std::in_place_index<first_place<Trial>()>, std::move(given)} {}

  void replay(auto& s) const {
    std::visit([&](const auto& each) { each.replay(s); }, entry);
  }

  template <class Trial>
  static constexpr std::size_t first_place() {
    std::size_t place = 0;
    (void)((std::is_same_v<Trial, Trials> || (++place, false)) || ...);
    return place;
  }
};

/// Keeps an old copy of the state and the changes accepted since; the best state is some prefix of
/// them. Once the journal is full it stands still until the next new best starts another.
template <class State, class Entry>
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

  template <class Trial>
  void record(Trial& made) {
    if (room_ == 0) return;
    journal_.push_back(journal_entry<Trial>{&made.move, std::move(made.record)});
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

  BOOST_NOINLINE const State& get(const State& /*current*/) {
    replaying_ = true;
    for (std::size_t i = 0; i < best_prefix_; ++i) journal_[i].replay(base_);
    replaying_ = false;
    journal_.clear();
    best_prefix_ = room_ = 0;
    return base_;
  }

  /// The best state, unless a move throws in being made again.
  const State* salvage(const State& current) noexcept {
    const State* whole = nullptr;
    if (!replaying_) try_or([&] { whole = &get(current); }, [] {});
    return whole;
  }

  /// The current state is about to change by other means than a move.
  void detach(const State& current) { get(current); }

  void transfer(auto& archive, const State& current) {
    get(current);
    bool current_is_best = false;
    archive(base_, current_is_best);
    if (current_is_best) base_ = current;
  }

 private:
  State base_;
  std::vector<Entry> journal_;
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

  void record(const auto& /*made*/) {}
  void mark(const State& /*current*/) { current_is_best_ = true; }
  const State& get(const State& current) { return current_is_best_ ? current : copy_; }
  void detach(const State& current) {
    before_rise(current, [](State&) {});
  }
  void transfer(auto& archive, const State& /*current*/) { archive(copy_, current_is_best_); }

 private:
  State copy_;
  bool current_is_best_ = false;
  bool current_is_whole_ = true;
  bool copy_is_whole_ = true;
};

template <class State, class First, class... Rest>
struct best_state_for
    : std::conditional<
          (First::is_replayable && ... && Rest::is_replayable),
          journalled_best<State,
                          std::conditional_t<(std::is_same_v<First, Rest> && ...),
                                             journal_entry<First>, mixed_entry<First, Rest...>>>,
          lazily_copied_best<State>> {};

}  // namespace anneal::detail
