#pragma once

#include <anneal/detail/containers/view_iterator.hpp>
#include <anneal/terms/detail/index_set.hpp>

namespace anneal::detail {

/// A `lazily_copied_best` that copies only the elements which have changed since its last copy.
template <class State>
class patched_best {
 public:
  explicit patched_best(const State& start) : copy_(start), stale_{std::ranges::size(start)} {}

  void note(small_index changed) { stale_.insert(changed); }
  void mark(const State& /*current*/) { current_is_best_ = true; }

  BOOST_FORCEINLINE void before_rise(const State& current) {
    if (!current_is_best_) return;
    for (const small_index i : stale_.members())
      detail::element(copy_, i) = detail::element(current, i);
    stale_.clear();
    current_is_best_ = false;
  }

  // Moves work on the spare state, so one that throws leaves this and the current one whole.
  static constexpr bool is_copied() { return true; }
  static void end_change() {}
  static void secure(const State& /*current*/) {}
  const State* salvage(const State& current) { return &get(current); }

  const State& get(const State& current) { return current_is_best_ ? current : copy_; }

  void detach(const State& current) {
    before_rise(current);
    for (small_index i = 0; i < std::ranges::size(copy_); ++i) note(i);
  }

  void transfer(auto& archive, const State& /*current*/) {
    archive(copy_, current_is_best_);
    for (small_index i = 0; archive.loading && i < std::ranges::size(copy_); ++i) note(i);
  }

 private:
  State copy_;
  index_set stale_;  // Where it may differ from the current state.
  bool current_is_best_ = false;
};

}  // namespace anneal::detail
