#pragma once

#include <anneal/detail/engine/objective.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

namespace anneal {

/// An argument of `run` that fills `result::top` with the best `count` distinct states visited. The
/// state needs `==`, and is copied whenever it enters the list.
struct keep_best {
  std::size_t count = 10;
};

namespace detail {

template <class State, class Energy>
class top_states {
  static_assert(std::equality_comparable<State>, "anneal: keep_best needs a state with ==");

 public:
  static constexpr bool is_kept = true;

  top_states(const keep_best& wanted, const State& start) : count_{wanted.count}, list_{{start}} {
    require(count_ > 0, "keep_best.count must be positive");
  }

  void begin(const merit<Energy>& of_start) { list_[0].rank = of_start; }

  void offer(const State& s, const merit<Energy>& rank) {
    if (list_.size() == count_ && !(rank < list_.back().rank)) return;
    if (std::ranges::any_of(list_, [&](const auto& known) { return known.state == s; })) return;
    const auto worse =
        std::ranges::find_if(list_, [&](const auto& known) { return rank < known.rank; });
    list_.insert(worse, {s, rank});
    if (list_.size() > count_) list_.pop_back();
  }

  [[nodiscard]] const auto& list() const { return list_; }

  void serialize(auto& archive) {
    archive.expect("keep_best", count_);
    archive(list_);
  }

 private:
  std::size_t count_;
  std::vector<ranked<State, Energy>> list_;  // Best first, and never empty.
};

/// Its interface, for a run that keeps only the best.
struct no_top_states {
  static constexpr bool is_kept = false;
  static void begin(const auto& /*of_start*/) {}
  static void offer(const auto& /*s*/, const auto& /*rank*/) {}
  static void serialize(auto& /*archive*/) {}
};

}  // namespace detail
}  // namespace anneal
