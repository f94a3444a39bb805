#pragma once

#include <anneal/detail/base/energy.hpp>
#include <anneal/errors.hpp>
#include <anneal/keep_best.hpp>

#include <concepts>
#include <cstddef>
#include <vector>

namespace anneal::detail {

/// The list of `keep_best`.
template <class State, class Energy, class Keep = keep_best>
class top_states {
  static_assert(std::equality_comparable<State>, "anneal: keep_best needs a state with ==");

 public:
  static constexpr bool is_kept = true;

  top_states(keep_best keep, const State& start) : count_{keep.count}, list_{{start}} {
    require(count_ > 0, "keep_best.count must be positive");
  }

  void begin(const merit<Energy>& of_start) { list_[0].rank = of_start; }

  void restart(const State& s, const merit<Energy>& rank) { list_ = {{s, rank}}; }

  void offer(const State& s, const merit<Energy>& rank) {
    if (list_.size() < count_ || rank < list_.back().rank) insert(s, rank);
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const auto& list() const { return list_; }

  void serialize(auto& archive) {
    archive.expect("keep_best", count_);
    archive(list_);
  }

 private:
  BOOST_NOINLINE void insert(const State& s, const merit<Energy>& rank) {
    std::ptrdiff_t place = 0;
    for (const auto& known : list_) {
      if (known.state == s) return;
      place += rank < known.rank ? 0 : 1;
    }
    list_.insert(list_.begin() + place, {s, rank});
    if (list_.size() > count_) list_.pop_back();
  }

  std::size_t count_;
  std::vector<ranked<State, Energy>> list_;  // Best first, and never empty.
};

struct keep_none {};
inline constexpr keep_none keep_none_unless_asked{};

/// Its interface, for a run that keeps only the best.
template <class State, class Energy>
class top_states<State, Energy, keep_none> {
 public:
  static constexpr bool is_kept = false;
  top_states(keep_none /*keep*/, const State& /*start*/) {}
  static void begin(const auto& /*of_start*/) {}
  static void restart(const auto& /*s*/, const auto& /*rank*/) {}
  static void offer(const auto& /*s*/, const auto& /*rank*/) {}
  static void serialize(auto& /*archive*/) {}
};

}  // namespace anneal::detail
