#pragma once

#include <anneal/concepts.hpp>
#include <anneal/random.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/tour.hpp>

#include <utility>

namespace anneal::tsp {

/// Moves a segment into another edge, either way round (Or, 1976). One end of the segment is
/// random; the edge and the other end come from the neighbour lists, so the segment may have any
/// length and the price still takes constant time. Like `neighbour_two_opt` it offers the best that
/// it finds within the threshold, which breaks detailed balance.
class or_opt {
 public:
  /// The segment `first`..`last` leaves from between `before` and `after`, and enters the edge c-d
  /// with `first` next to c.
  struct proposal {
    city before = 0;
    city first = 0;
    city last = 0;
    city after = 0;
    city c = 0;
    city d = 0;
    length delta = infeasible<length>;
  };

  explicit or_opt(neighbours nearby) : near_{std::move(nearby)} {}

  BOOST_FORCEINLINE proposal propose(const auto& t, random_engine auto& rng,
                                     const step& now) const {
    const auto [first, forward] = near_.draw_edge(t, rng);
    const city before = t.beside(first, !forward);
    const length removed = t.distance(before, first);
    // Partial sums may use half the threshold: wider searches measured no better.
    const double slack = now.threshold / 2;
    proposal best;
    for (const auto [added, c] : near_.of(first)) {
      if (static_cast<double>(added - removed) > slack) break;
      if (c == before || c == t.beside(first, forward)) continue;
      for (const bool side : {true, false}) {
        const city d = t.beside(c, side);
        if (d == before) continue;
        const proposal begun{.before = before,
                             .first = first,
                             .c = c,
                             .d = d,
                             .delta = added - removed - t.distance(c, d)};
        choose_last(t, begun, forward, slack, best);
      }
    }
    return best;
  }

  static void apply(auto& t, const proposal& p) {
    const bool keeps_direction = (t.next(p.before) == p.first) == (t.next(p.c) == p.d);
    const city nearby = keeps_direction ? p.c : p.d;
    t.exchange(p.before, p.first, nearby);
    t.exchange(p.before, nearby, p.after);
    if (keeps_direction) t.exchange(nearby, p.last, p.first);
  }

 private:
  BOOST_FORCEINLINE void choose_last(const auto& t, const proposal& p, bool forward, double slack,
                                     proposal& best) const {
    for (const auto [added, last] : near_.of(p.d)) {
      if (static_cast<double>(p.delta + added) > slack) break;
      const bool short_of_c =
          forward ? t.between(p.first, last, p.c) : t.between(p.c, last, p.first);
      if (last == p.c || !short_of_c) continue;
      const city after = t.beside(last, forward);
      if (after == p.d) continue;
      const length delta = p.delta + added + t.distance(p.before, after) - t.distance(last, after);
      if (delta < best.delta) best = {p.before, p.first, last, after, p.c, p.d, delta};
    }
  }

  neighbours near_;
};

}  // namespace anneal::tsp
