#pragma once

#include <anneal/anneal.hpp>
#include <anneal/tsp/or_opt.hpp>
#include <anneal/tsp/two_opt_scan.hpp>

namespace examples {

/// Takes only strict gains, so that a descent cannot cycle. Lengths are integers.
struct gains_only {
  static double threshold(double /*temperature*/, auto& /*rng*/) { return -1; }
};

/// Or's scan (1976): every segment of 3 cities, then of 2, then of 1, each offered in the place
/// and direction that suit it best.
class or_opt_scan {
 public:
  using city = anneal::tsp::city;
  using proposal = anneal::tsp::or_opt::proposal;

  static std::int64_t cycle(city size) { return std::int64_t{3} * size; }

  proposal propose(const anneal::tsp::tour& t, auto& /*rng*/) {
    const auto first = static_cast<city>(turn_ % t.size());
    const auto count = static_cast<city>(3 - turn_ / t.size());
    turn_ = (turn_ + 1) % cycle(t.size());
    if (count + 2 > t.size()) return {};
    city last = first;
    for (city k = 1; k < count; ++k) last = t.next(last);
    const city before = t.previous(first);
    const city after = t.next(last);
    const auto saved =
        t.distance(before, first) + t.distance(last, after) - t.distance(before, after);

    proposal best;
    auto first_to_c = t.distance(first, after);
    auto last_to_c = t.distance(last, after);
    for (city c = after; c != before;) {
      const city d = t.next(c);
      const auto first_to_d = t.distance(first, d);
      const auto last_to_d = t.distance(last, d);
      const auto straight = first_to_c + last_to_d;
      const auto turned = first_to_d + last_to_c;
      const auto delta = std::min(straight, turned) - t.distance(c, d) - saved;
      if (delta < best.delta) {
        best = straight <= turned ? proposal{before, first, last, after, c, d, delta}
                                  : proposal{after, last, first, before, c, d, delta};
      }
      c = d;
      first_to_c = first_to_d;
      last_to_c = last_to_d;
    }
    return best;
  }

  static void apply(anneal::tsp::tour& t, const proposal& p) { anneal::tsp::or_opt::apply(t, p); }

 private:
  std::int64_t turn_ = 0;
};

/// Improves a tour until a whole cycle of `Scan` brings no gain, or a limit is reached.
template <class Scan>
auto descend(const anneal::tsp::tour& start, anneal::options limits = {}) {
  limits.stall = Scan::cycle(start.size());
  limits.steps = limits.steps.value_or(INT64_MAX);
  const anneal::annealer descent{Scan{}, gains_only{}, anneal::temperature_list{0.0}};
  return descent.run(start, limits);
}

/// The best of descents from random tours: as many as the budget allows, or `runs` without one.
template <class Scan>
auto descend_repeatedly(const anneal::tsp::instance& cities, int runs,
                        const anneal::options& limits = {}) {
  const bool budgeted = limits.steps || limits.time;
  const anneal::budget spending{limits};
  anneal::default_engine rng{limits.seed};
  auto best = descend<Scan>(anneal::tsp::random_tour(cities, rng), limits);
  auto [reason, total] = std::pair{best.reason, best.counts};
  while (reason == anneal::stop_reason::stall && (budgeted || --runs > 0)) {
    auto next = descend<Scan>(anneal::tsp::random_tour(cities, rng), spending.left(total.steps));
    reason = next.reason;
    total = total + next.counts;
    if (next.energy < best.energy) best = std::move(next);
  }
  best.reason = reason;
  best.counts = total;
  return best;
}

}  // namespace examples
