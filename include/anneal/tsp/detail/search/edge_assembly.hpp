#pragma once

#include <anneal/tsp/candidates.hpp>
#include <anneal/tsp/detail/order/loops.hpp>
#include <anneal/tsp/detail/search/ab_cycles.hpp>
#include <anneal/tsp/detail/search/tuning.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Plans to take over one walk's worth of another tour's edges. That may split the tour into loops.
/// The smallest is then joined to another, by a 2-opt exchange or by a further walk, whichever is
/// cheaper. So walks that work only together grow into a block.
class edge_assembly {
 public:
  using walk = ab_cycles::walk;

  reconnection plan;

  /// `unit` is a typical difference between two of a city's edges.
  edge_assembly(candidates nearby, double unit)
      : near_{std::move(nearby)}, unit_{unit}, stamps_{near_.size()} {}

  /// False if the tour no longer has the walk's edges, or mending would cost more than `allowance`.
  bool assemble(const tour& t, const ab_cycles& cycles, const walk& first, double allowance,
                random_engine auto& rng) {
    plan.clear();
    if (!fits(t, first)) return false;
    plan.add_walk(t, first.cities);
    block_.assign(1, &first);
    for (int count = loops_.find(plan); count > 1; count = loops_.find(plan)) {
      const auto [loop, size] = loops_.smallest(t, plan);
      // A large loop is tried so much less often as it takes longer.
      if (size > tuning::usual_loop && uniform_index(rng, size) >= tuning::usual_loop) return false;
      mark(t, cycles, loop);
      const auto [a, b, c, d, delta] = cheapest_exit(t, allowance);
      const bool has_exit = a != none;
      const double price =
          has_exit ? static_cast<double>(delta) / static_cast<double>(near_.scale()) : allowance;
      // With no other way out, a walk need only lead on to another.
      const bool may_lead_on = !has_exit && block_.size() < tuning::deepest_block;
      if (add_crossing_walk(t, cycles.walks(), price, may_lead_on ? count : count - 1)) {
        allowance -= block_.back()->delta;
      } else if (has_exit) {
        const int inner = plan.cut(t, a, b);
        const int outer = plan.cut(t, c, d);
        plan.join(inner, outer);
        plan.join(inner + 1, outer + 1);
        allowance -= price;
      } else {
        return false;
      }
    }
    return true;
  }

 private:
  static constexpr city none = -1;

  /// Whether the tour has the edges that a walk takes out, uncut, and lacks those that it puts in.
  [[nodiscard]] bool fits(const tour& t, const walk& w) const {
    for (std::size_t i = 0; i < w.cities.size(); ++i) {
      const city from = w.cities[i];
      const city to = w.cities[i + 1 < w.cities.size() ? i + 1 : 0];
      const bool forward = t.next(from) == to;
      if ((forward || t.previous(from) == to) != (i % 2 == 0)) return false;
      if (i % 2 == 0 && plan.pieces() > 0 && plan.is_cut(t, from, forward)) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_inside(city c) const { return stamps_[c] == stamp_; }

  void mark(const tour& t, const ab_cycles& cycles, int loop) {
    if (++stamp_ == 0) std::ranges::fill(stamps_, stamp_++);
    edges_.clear();
    met_.clear();
    for (int piece = 0; piece < plan.pieces(); ++piece) {
      if (loops_.of(piece) != loop) continue;
      const city last = plan.at(plan.last_end(piece));
      for (city c = plan.at(plan.first_end(piece));; c = edges_.emplace_back(c, t.next(c)).second) {
        stamps_[c] = stamp_;
        cycles.for_each_through(c, [&](int number) { met_.push_back(number); });
        if (c == last) break;
      }
    }
  }

  [[nodiscard]] two_opt::proposal cheapest_exit(const tour& t, double allowance) const {
    const auto scale = static_cast<double>(near_.scale());
    two_opt::proposal best{
        .a = none,
        .delta = static_cast<length>(std::clamp(allowance * scale, -0x1p61, 0x1p61)) + 1};
    // A large loop has so many ways out that it can pass over those that begin badly.
    const auto leeway =
        static_cast<length>(tuning::exit_leeway * unit_ * scale / std::sqrt(1 + edges_.size()));
    const length fixed = fixed_below(t.instance());
    const auto try_from = [&](city a, city b, length removed) {
      for (const auto& [added, c] : near_.of(a)) {
        if (added - removed >= best.delta + leeway) break;
        if (is_inside(c) || c == t.next(a) || c == t.previous(a)) continue;
        for (const bool forward : {true, false}) {
          const city d = t.beside(c, forward);
          const length delta = added + near_.cost(t, b, d) - removed - near_.cost(t, c, d);
          if (delta < best.delta && t.distance(c, d) >= fixed && !plan.is_cut(t, c, forward))
            best = {a, b, c, d, delta};
        }
      }
    };
    for (const auto& [a, b] : edges_) {
      const length distance = t.distance(a, b);
      if (distance < fixed) continue;
      try_from(a, b, near_.cost(distance, a, b));
      try_from(b, a, near_.cost(distance, a, b));
    }
    return best;
  }

  /// Adds a walk that crosses the border of the marked loop, costs less than `price`, and leaves at
  /// most so many loops.
  bool add_crossing_walk(const tour& t, std::span<const walk> walks, double price, int most_loops) {
    std::erase_if(met_, [&](int number) {
      const walk& w = walks.begin()[number];
      return w.delta >= price || std::ranges::count(block_, &w) > 0;
    });
    std::ranges::sort(met_);
    int tries = 0;
    for (auto first = met_.begin(), last = first;
         first != met_.end() && tries < tuning::walks_to_try; first = last) {
      while (last != met_.end() && *last == *first) ++last;
      const walk& w = walks.begin()[*first];
      if (last - first == std::ssize(w.cities)) continue;  // It lies wholly inside.
      ++tries;
      if (!fits(t, w)) continue;
      (trial_ = plan).add_walk(t, w.cities);
      if (loops_.find(trial_) > most_loops) continue;
      std::swap(plan, trial_);
      block_.push_back(&w);
      return true;
    }
    return false;
  }

  candidates near_;
  double unit_;
  reconnection trial_;
  loops loops_;
  std::vector<const walk*> block_;
  indexed<std::uint32_t> stamps_;  // The marked loop's cities have the latest.
  std::uint32_t stamp_ = 0;
  std::vector<int> met_;  // A walk for each time that it passes through that loop.
  city_pairs edges_;      // Of that loop, as far as the tour has them now.
};

}  // namespace anneal::tsp::detail
