#pragma once

#include <anneal/detail/base/same_value.hpp>
#include <anneal/parallel/detail/deferred/open_trial.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::detail {

/// A predicate on `evaluated` states.
inline auto has_state_of(const auto& a) {
  return [&a](const auto& b) { return detail::is_same_value(a.state, b.state); };
}

/// Draws the states of a `deferred_chain`'s trials, and tells the move what became of them.
///
/// Several proposals from one state may be gains, and only one of them can stand. The others are
/// made again on top of it, all in one trial, by giving the move the same random numbers.
class proposer {
 public:
  /// Whether a move that may keep a picture of the state could not be told of a change.
  [[nodiscard]] bool is_move_stale() const { return is_move_stale_; }
  /// Whether the move has been tried, and has never changed anything.
  [[nodiscard]] bool is_stuck() const { return has_failed_ && !has_drawn_; }

  /// Gives `next` a state that is neither the current one nor `out` already, if it can. `refusal`
  /// is the outcome that an infeasible proposal would have now.
  template <class Point>
  bool draw(auto& move, open_trial<Point>& next, const Point& current,
            const std::vector<open_trial<Point>>& out, double temperature, const outcome& refusal,
            default_engine& seeds) {
    if (std::exchange(followed_, current.number) != current.number)
      is_move_stale_ |= detail::catch_up(move, current.state, current.number != reached_);
    const auto is_same = detail::has_state_of(next.candidate);
    for (int draws = 0; draws < most_draws; ++draws) {
      next.changes = retries_.empty() ? std::vector{seeds()} : std::exchange(retries_, {});
      for (const std::uint64_t seed : next.changes) {
        default_engine rng{seed};
        next.drawn = detail::draw_from(move, next.candidate.state, rng, temperature);
      }
      if (!next.drawn.is_repeatable) next.changes.clear();
      const bool is_unchanged = next.drawn.is_made && is_same(current);
      const bool is_out = std::ranges::any_of(out, is_same, &open_trial<Point>::candidate);
      if (next.drawn.is_made && !is_unchanged && !is_out) return has_drawn_ = true;
      detail::hand_back(move, std::exchange(next.drawn, {}),
                        is_unchanged ? outcome{0, refusal.energy, true, refusal.penalty} : refusal);
      next.candidate.state = current.state;
    }
    has_failed_ = true;
    return false;
  }

  /// A trial `is_stale` if the chain had left the state that it was drawn from.
  void observe(auto& move, auto& told, const outcome& last, bool is_stale, bool is_latest) {
    if (told.drawn.is_made) detail::hand_back(move, told.drawn, last);
    if (!told.gains()) told.changes.clear();
    if (last.accepted) {
      std::swap(came_by_, told.changes);  // Now those of the state that it displaces.
      if (is_latest && !is_stale && !told.drawn.is_priced) followed_ = told.number;
      reached_ = told.number;
    }
    if (is_stale) retries_.insert(retries_.end(), told.changes.begin(), told.changes.end());
  }

  void serialize(auto& archive) {
    archive(retries_, came_by_, followed_, reached_, has_drawn_, has_failed_, is_move_stale_);
  }

 private:
  /// A move that gives nothing new in so many draws is taken to have nothing new to give.
  static constexpr int most_draws = 100;

  std::vector<std::uint64_t> retries_;  // Gains that another has displaced.
  std::vector<std::uint64_t> came_by_;  // The last changes that were accepted, if they gained.
  std::int64_t followed_ = 0;           // The state that the move takes for the current one.
  std::int64_t reached_ = 0;            // The last that was accepted. Any other came by a jump.
  bool has_drawn_ = false;
  bool has_failed_ = false;
  bool is_move_stale_ = false;
};

}  // namespace anneal::detail
