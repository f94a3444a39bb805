#pragma once

#include <anneal/tsp/candidates.hpp>
#include <anneal/tsp/detail/order/reconnection.hpp>
#include <anneal/tsp/detail/order/sequential_move.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp {

/// The repair of a `large_step`: Lin and Kernighan's variable-depth search (1973), in which each
/// link of the chain is any sequential 3-opt move, Or-opt included. It works outwards from the
/// cities it is given, through a queue of those that its own gains touch.
class lin_kernighan {
 public:
  explicit lin_kernighan(candidates nearby, int max_links = 30)
      : near_{std::move(nearby)}, max_links_{max_links} {
    anneal::detail::require(max_links > 0, "lin_kernighan.max_links must be positive");
  }

  void operator()(auto& editor, std::span<const city> struck) {
    const auto& t = editor.state();
    anneal::detail::require(t.size() == near_.size(),
                            "the candidates are of another instance than the tour");
    marks_.resize(static_cast<std::size_t>(t.size()));
    fixed_below_ = detail::fixed_below(t.instance());
    const bool kicked = !editor.edits().empty();
    if (kicked) note_changes(editor.edits());
    for (const city c : struck) enqueue(c);
    // Back at the old length, the kick has almost surely been taken back.
    for (std::size_t i = 0; i < queue_.size() && !(kicked && editor.delta() == 0); ++i) {
      const city c = queue_[i];
      marks_[c].queued = false;
      for (const bool forward : {true, false}) {
        // The tour was a local minimum before the kick, so only new edges are worth starting from.
        if (kicked && !marks_[c].has_changed(t.beside(c, forward))) continue;
        const std::size_t before = editor.edits().size();
        if (!improve(editor, c, t.beside(c, forward))) continue;
        if (kicked) note_changes(editor.edits().subspan(before));
        for (const city end : chain_) enqueue(end);
        break;
      }
    }
    for (const city c : queue_) marks_[c] = {};
    queue_.clear();
  }

 private:
  static constexpr std::size_t cuts_per_link = 3;
  static constexpr city none = -1;

  struct mark {
    std::array<city, 2> joined{none, none};  // By the chain under way.
    std::array<city, 4> changed{none, none, none,
                                none};  // Neighbours gained or lost since the kick.
    bool queued = false;

    [[nodiscard]] bool has_changed(city other) const {
      return std::ranges::find(changed, other) != changed.end();
    }
    void toggle(city other) {
      const bool undone = has_changed(other);
      *std::ranges::find(changed, undone ? other : none) = undone ? none : other;
    }
    void join(city other) { joined[joined[0] == none ? 0 : 1] = other; }
  };

  void note_changes(std::span<const detail::flip> flips) {
    for (const auto& f : flips) {
      for (const auto& [a, b] : {std::pair{f.a, f.b}, {f.c, f.d}, {f.a, f.c}, {f.b, f.d}}) {
        marks_[a].toggle(b);
        marks_[b].toggle(a);
      }
    }
  }

  void enqueue(city c) {
    if (!std::exchange(marks_[c].queued, true)) queue_.push_back(c);
  }

  /// Cuts the edge `first`-`second`, and follows the most promising links until one closes with a
  /// gain. If none does, the tour is left as it was.
  bool improve(auto& editor, city first, city second) {
    const auto& t = editor.state();
    if (t.distance(first, second) < fixed_below_) return false;
    const std::size_t start = editor.edits().size();
    chain_.clear();
    length gain = near_.cost(t, first, second);
    bool improved = false;
    for (int link = 0; link < max_links_ && !improved; ++link) {
      trial_.at[0] = first;
      trial_.at[1] = second;
      trial_.forward[0] = t.next(first) == second;
      chosen_cuts_ = 0;
      promise_ = INT64_MIN;
      improved = search<1>(t, gain);
      if (chosen_cuts_ == 0) break;
      const std::span<const city> walk{chosen_.data(), 2 * chosen_cuts_};
      plan_.clear();
      plan_.add_walk(t, walk);
      plan_.apply(editor);
      chain_.insert(chain_.end(), walk.begin(), walk.end());
      for (std::size_t i = 1; i + 1 < walk.size(); i += 2) {
        marks_[walk[i]].join(walk[i + 1]);
        marks_[walk[i + 1]].join(walk[i]);
      }
      gain = chosen_gain_;
      second = walk.back();
    }
    for (const city c : chain_) marks_[c].joined = {none, none};
    if (!improved) editor.roll_back(start);
    return improved;
  }

  /// Extends a move of `Cuts` cuts by one. Returns true with the first that closes with a gain;
  /// otherwise chooses the most promising full-sized one to go on from.
  template <std::size_t Cuts>
  BOOST_FORCEINLINE bool search(const auto& t, length gain) {
    const city first = trial_.at[0];
    const city from = trial_.at[2 * Cuts - 1];
    const city next = t.next(from);
    const city previous = t.previous(from);
    for (const auto& [added, to] : near_.of(from)) {
      if (added >= gain) break;
      if (to == next || to == previous || to == first) continue;
      trial_.at[2 * Cuts] = to;
      const auto joined = marks_[to].joined;
      for (const bool forward : {false, true}) {
        const city end = t.beside(to, forward);
        if (end == joined[0] || end == joined[1] || trial_.template cuts_edge<Cuts>(to, end))
          continue;
        const length removed = t.distance(to, end);
        if (removed < fixed_below_) continue;
        trial_.at[2 * Cuts + 1] = end;
        trial_.forward[Cuts] = forward;
        const length open = gain - added + near_.cost(removed, to, end);
        const length closing = near_.cost(t, end, first);
        if (end != first && open > closing && choose<Cuts + 1>(t, open)) return true;
        if constexpr (Cuts + 1 < cuts_per_link) {
          if (search<Cuts + 1>(t, open)) return true;
        } else {
          // By gain alone, a chain that began at a long edge wanders off and never closes.
          const length promise = open - closing / 8 * 3;
          const bool can_go_on = end != first && open > near_.of(end)[0].cost;
          if (promise > promise_ && can_go_on && choose<Cuts + 1>(t, open)) promise_ = promise;
        }
      }
    }
    return false;
  }

  template <std::size_t Cuts>
  BOOST_FORCEINLINE bool choose(const auto& t, length gain) {
    if (!trial_.template gives_tour<Cuts>(t)) return false;
    chosen_ = trial_.at;
    chosen_cuts_ = Cuts;
    chosen_gain_ = gain;
    return true;
  }

  candidates near_;
  int max_links_;
  length fixed_below_ = 0;
  detail::indexed<mark> marks_;
  std::vector<city> queue_;
  std::vector<city> chain_;  // Every city that the chain under way has touched.
  detail::sequential_move<cuts_per_link> trial_;
  std::array<city, 2 * cuts_per_link> chosen_{};
  std::size_t chosen_cuts_ = 0;
  length chosen_gain_ = 0;
  length promise_ = 0;
  detail::reconnection plan_;
};

}  // namespace anneal::tsp
