#pragma once

#include <anneal/concepts.hpp>
#include <anneal/random.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/tour.hpp>

#include <utility>

namespace anneal::tsp {

/// Exchanges two edges, drawn uniformly from all pairs that do not touch (Lin, 1965).
struct two_opt {
  /// The edges a-b and c-d give way to a-c and b-d. The default changes nothing.
  struct proposal {
    city a = 0;
    city b = 0;
    city c = 0;
    city d = 0;
    length delta = 0;
  };

  /// The exchange of the edges that leave `a` and `c`, both forward or both backward.
  static BOOST_FORCEINLINE proposal price(const auto& t, city a, city c, bool forward = true) {
    const city b = t.beside(a, forward);
    const city d = t.beside(c, forward);
    return {a, b, c, d, t.distance(a, c) + t.distance(b, d) - t.distance(a, b) - t.distance(c, d)};
  }

  static BOOST_FORCEINLINE proposal propose(const auto& t, random_engine auto& rng) {
    if (t.size() < 4) return {};
    const city a = uniform_index(rng, t.size());
    for (;;) {
      const city c = uniform_index(rng, t.size());
      if (c != a && c != t.next(a) && t.next(c) != a) return price(t, a, c);
    }
  }

  static void apply(auto& t, const proposal& p) { t.exchange(p.a, p.b, p.c); }
};

/// The best 2-opt exchange that replaces a random edge by one to a listed neighbour, among those in
/// which the new edge is longer than the old by at most the threshold. Choosing the best breaks
/// detailed balance: this move is for optimising, not for sampling.
class neighbour_two_opt {
 public:
  using proposal = two_opt::proposal;

  explicit neighbour_two_opt(neighbours nearby) : near_{std::move(nearby)} {}

  BOOST_FORCEINLINE proposal propose(const auto& t, random_engine auto& rng,
                                     const step& now) const {
    const auto [a, forward] = near_.draw_edge(t, rng);
    const city b = t.beside(a, forward);
    const length removed = t.distance(a, b);
    proposal best{.delta = infeasible<length>};
    for (const auto [added, c] : near_.of(a)) {
      if (static_cast<double>(added - removed) > now.threshold) break;
      const city d = t.beside(c, forward);
      if (c == b || d == a) continue;
      const length delta = added + t.distance(b, d) - removed - t.distance(c, d);
      if (delta < best.delta) best = {a, b, c, d, delta};
    }
    return best;
  }

  static void apply(auto& t, const proposal& p) { two_opt::apply(t, p); }

 private:
  neighbours near_;
};

}  // namespace anneal::tsp
