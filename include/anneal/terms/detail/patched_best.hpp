#pragma once

#include <anneal/terms/detail/views.hpp>

namespace anneal::detail {

/// Keeps the best state by copying, at each new best, only the elements that have changed since the
/// last. It has the interface of those in <anneal/detail/engine/best_state.hpp>.
template <class State>
class patched_best {
 public:
  explicit patched_best(const State& start) : best_(start), stale_{std::ranges::size(start)} {}

  void note(index changed) { stale_.insert(changed); }

  void mark(const State& current) {
    is_whole_ = false;
    for (const index i : stale_.members()) element(best_, i) = element(current, i);
    stale_.clear();
    is_whole_ = true;
  }

  static constexpr bool is_copied() { return true; }
  static void secure(const State& /*current*/) {}
  const State& get(const State& /*current*/) { return best_; }
  const State* salvage(const State& /*current*/) { return is_whole_ ? &best_ : nullptr; }

  /// The current state is about to change by other means than a move.
  void detach(const State& /*current*/) {
    for (index i = 0; i < std::ranges::size(best_); ++i) note(i);
  }

  void transfer(auto& archive, const State& current) {
    bool current_is_best = false;
    archive(best_, current_is_best);
    if (current_is_best) best_ = current;
    if (archive.loading) detach(current);
  }

 private:
  State best_;
  index_set stale_;  // Where it may differ from the current state.
  bool is_whole_ = true;
};

}  // namespace anneal::detail
