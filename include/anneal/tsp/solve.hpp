#pragma once

#include <anneal/options.hpp>
#include <anneal/result.hpp>
#include <anneal/tsp/detail/campaign.hpp>
#include <anneal/tsp/detail/renumbering.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::tsp {

/// The cities in the order visited, and the tour's length.
using solution = result<std::vector<city>, length>;

struct solver_options {
  int threads = 1;
  int chains = 1;
  std::function<void(const progress&)> on_progress{};  ///< Called between rounds.
};

namespace detail {

class solver {
 public:
  solver(const instance& cities, options limits, const solver_options& how,
         anneal::detail::stopwatch clock)
      : cities_{cities}, limits_{std::move(limits)}, how_{how}, clock_{clock} {
    if (!limits_.steps && !limits_.time) {
      limits_.steps = std::clamp<std::int64_t>(std::int64_t{25} * cities.size(), 5000, 2'000'000);
    }
  }

  solution run() {
    const auto began = clock_.elapsed();
    const auto order = fragments{cities_.size()}.finish(cities_);
    state_ = {.pool = {{order, cities_.length_of(order)}}, .rng = default_engine{limits_.seed}};
    // The next stages cannot be cut short, and together take about six times as long as that one.
    const bool affordable =
        !limits_.time || clock_.elapsed() + 6 * (clock_.elapsed() - began) < *limits_.time;
    stop_reason reason = stop_reason::time;
    if (cities_.size() < 4) {
      reason = stop_reason::schedule_end;
    } else if (affordable) {
      reason = improve();
    }
    const auto& [best, total] = state_.pool.front();
    const auto per_chain = [&](std::int64_t count) { return count / how_.chains; };
    return {best,
            total,
            reason,
            {per_chain(state_.counts.steps), per_chain(state_.counts.accepted),
             per_chain(state_.counts.uphill)}};
  }

 private:
  stop_reason improve() {
    const route& first = state_.pool.front();
    const auto must_stop = [&] {
      return limits_.stop.stop_requested() ||
             (limits_.time && clock_.elapsed() > *limits_.time / 4);
    };
    // A greedy tour is about a sixth too long.
    const double edge = std::abs(static_cast<double>(first.total)) / cities_.size() * 6 / 7;
    const workshop tools{cities_, candidates{cities_, first.order, ascent_rounds(), must_stop},
                         edge};
    anneal::detail::thread_pool threads{(std::min)(how_.threads, how_.chains)};
    const campaign plan{tools, cities_, limits_, clock_, how_.chains, threads};
    for (;;) {
      if (const auto reason = plan.ended(state_)) return *reason;
      plan.play_round(state_);
      report(plan.fraction(state_));
    }
  }

  /// About a twelfth of the budget: a round costs as much as one large step for each 150 cities.
  [[nodiscard]] int ascent_rounds() const {
    constexpr double steps_per_second = 35'000;
    const double steps =
        (std::min)(limits_.steps ? static_cast<double>(*limits_.steps) : HUGE_VAL,
                   limits_.time ? limits_.time->count() * steps_per_second : HUGE_VAL);
    return static_cast<int>((std::min)(200.0, steps / 12 * 150 / cities_.size()));
  }

  void report(double fraction) const {
    if (!how_.on_progress) return;
    const auto best = static_cast<double>(state_.pool.front().total);
    how_.on_progress({.fraction = fraction,
                      .steps = state_.counts.steps / how_.chains,
                      .energy = best,
                      .best_energy = best});
  }

  const instance& cities_;
  options limits_;
  const solver_options& how_;
  anneal::detail::stopwatch clock_;
  campaign_state state_;
};

}  // namespace detail

/// Finds a short tour by annealing over large steps, which is what `limits.steps` counts. Without a
/// budget it takes one from the number of cities. `limits.time` includes the set-up.
inline solution solve(const instance& cities, const options& limits = {},
                      const solver_options& how = {}) {
  const anneal::detail::stopwatch clock;
  limits.validate();
  const detail::renumbering numbers{cities};
  solution found = detail::solver{numbers.inner(), limits, how, clock}.run();
  found.best = numbers.to_outer(found.best);
  found.energy = cities.length_of(found.best);
  found.elapsed = clock.elapsed();
  return found;
}

}  // namespace anneal::tsp
