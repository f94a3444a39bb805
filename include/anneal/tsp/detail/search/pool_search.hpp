#pragma once

#include <anneal/budget.hpp>
#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>
#include <anneal/tsp/detail/search/tour_operators.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

enum class phase : std::uint8_t { breed, cross, polish };

/// All that changes as a search goes on.
struct search_state {
  std::vector<route> pool{};  ///< Shortest first.
  default_engine rng{};
  anneal::counts counts{};
  phase now = phase::breed;
  double phase_began = 0;      ///< As a fraction of the budget.
  std::int64_t rounds = 0;     ///< Of this phase.
  std::int64_t idle = 0;       ///< Crossings in a row that gained nothing.
  std::int64_t last_gain = 0;  ///< The step count when the best tour last improved.
};

/// Spends a budget in rounds, whose runs are independent and so can share threads in any way.
///
/// It breeds a pool of briefly annealed tours, crosses them while dropping the worse, and anneals
/// the best one a region at a time.
class pool_search {
 public:
  pool_search(const tour_operators& operators, const instance& cities, const budget& each,
              int chains, anneal::detail::thread_pool& threads)
      : operators_{operators},
        cities_{cities},
        budget_{pooled(each.limits(), chains), each},
        limits_{budget_.limits()},
        chains_{static_cast<std::size_t>(chains)},
        threads_{threads},
        total_steps_{*limits_.steps} {}

  [[nodiscard]] double fraction(const search_state& s) const {
    return budget_.fraction(s.counts.steps);
  }

  [[nodiscard]] std::optional<stop_reason> ended(const search_state& s) const {
    if (limits_.target && static_cast<double>(s.pool[0].total) <= *limits_.target)
      return stop_reason::target;
    if (const auto reason = budget_.exhausted(s.counts.steps)) return reason;
    const auto stalled = (s.counts.steps - s.last_gain) / static_cast<std::int64_t>(chains_);
    if (limits_.stall && stalled >= *limits_.stall) return stop_reason::stall;
    return std::nullopt;
  }

  void play_round(search_state& s) const {
    const auto began = budget_.elapsed();
    const phase played = s.now;
    const length best = s.pool[0].total;
    const bool over = played == phase::breed   ? breed(s)
                      : played == phase::cross ? cross(s)
                                               : polish(s);
    anneal::detail::sort_few(s.pool, &route::total);
    if (s.pool[0].total < best) s.last_gain = s.counts.steps;
    ++s.rounds;
    // On a huge instance one more round of breeding could take all the time that is left.
    const bool slow = played == phase::breed && limits_.time &&
                      budget_.elapsed() - began > *budget_.time() * breeding_share() / 2;
    if (over || slow) {
      s.now = played == phase::breed && s.pool.size() > 1 ? phase::cross : phase::polish;
      s.phase_began = fraction(s);
      s.rounds = 0;
      if (s.now == phase::polish) s.pool.resize(1);
    }
  }

 private:
  /// The chains draw on one count of steps.
  static options pooled(options each, int chains) {
    each.steps = each.steps && *each.steps < INT64_MAX / chains ? *each.steps * chains : INT64_MAX;
    return each;
  }

  [[nodiscard]] double breeding_share() const {
    return limits_.time ? tuning::breeding_share_of_time : tuning::breeding_share_of_steps;
  }

  /// The limits of one run of at most `steps`, which are taken out of `steps_left`.
  options allot(search_state& s, std::int64_t steps, std::int64_t& steps_left) const {
    steps = (std::min)(steps, steps_left);
    steps_left -= steps;
    return {.steps = steps,
            .seed = s.rng(),
            .target = limits_.target,
            .stop = limits_.stop,
            .check = limits_.check};
  }

  [[nodiscard]] seconds time_left() const {
    return (std::max)(seconds{0}, *budget_.time() - budget_.elapsed());
  }

  [[nodiscard]] options in_time(options run) const {
    run.clock = limits_.clock;
    if (limits_.time) run.time = (std::min)(time_left(), run.time.value_or(*limits_.time));
    return run;
  }

  bool breed(search_state& s) const {
    const auto size = static_cast<std::size_t>(cities_.size());
    const std::size_t most =
        std::clamp<std::size_t>(tuning::most_cities_in_pool / size, 2, tuning::largest_pool);
    std::int64_t steps_left = total_steps_ - s.counts.steps;
    std::vector<options> runs;
    const int kicks =
        tuning::fewest_breeding_kicks + cities_.size() / tuning::cities_per_breeding_kick;
    while (runs.size() < chains_) runs.push_back(allot(s, kicks, steps_left));
    std::vector<annealed_route> bred(chains_);
    threads_.for_each(chains_, [&](std::size_t i) {
      // The first grows from the tour that the search began with, so none that it keeps is
      // longer.
      auto order = s.rounds == 0 && i == 0 ? s.pool[0].order : operators_.construct(runs[i].seed);
      auto descended = operators_.descend(std::move(order), in_time(runs[i]));
      bred[i] = operators_.anneal_region(std::move(descended.order), 0, cities_.size(),
                                         tuning::breeding_links, in_time(runs[i]));
    });
    if (s.rounds == 0) s.pool.clear();
    for (auto& [found, counts] : bred) {
      s.pool.push_back(std::move(found));
      s.counts = s.counts + counts;
    }
    return fraction(s) >= breeding_share() || s.pool.size() >= most;
  }

  bool cross(search_state& s) const {
    // The number of tours that still take from others falls to one, slowly at first.
    const double along = (fraction(s) - s.phase_began) / (tuning::crossing_ends_by - s.phase_began);
    if (s.phase_began >= tuning::crossing_ends_by || along >= 1) return true;
    const std::size_t size = s.pool.size();
    const auto active = static_cast<std::size_t>(std::lround(std::pow(size, 1 - along * along)));
    std::vector<std::pair<std::size_t, std::uint64_t>> donors;
    for (std::size_t i = 0; i < active; ++i) {
      const std::size_t among =
          active > 1 && uniform_real(s.rng) < tuning::donors_among_receivers ? active : size;
      const std::size_t donor = (i + 1 + uniform_index(s.rng, among - 1)) % among;
      donors.emplace_back(donor, s.rng());
    }
    std::vector<walks> offers(active);
    threads_.for_each(active, [&](std::size_t i) {
      if (!out_of_time()) offers[i] = offer(s.pool[i], s.pool[donors[i].first], donors[i].second);
    });

    std::int64_t steps_left = total_steps_ - s.counts.steps;
    std::vector<options> runs;
    for (const walks& offered : offers) runs.push_back(allot(s, std::ssize(offered), steps_left));
    std::vector<counts> spent(active);
    std::vector<length> gains(active);
    threads_.for_each(active, [&](std::size_t i) {
      if (runs[i].steps == 0 || out_of_time()) return;
      auto [found, counts] = operators_.cross(s.pool[i].order, offers[i], in_time(runs[i]));
      gains[i] = s.pool[i].total - found.total;
      s.pool[i] = std::move(found);
      spent[i] = counts;
    });
    for (std::size_t i = 0; i < active; ++i) {
      s.counts = s.counts + spent[i];
      s.idle = gains[i] > 0 ? 0 : s.idle + 1;
    }
    return std::cmp_greater_equal(s.idle, tuning::idle_crossings_per_tour * size);
  }

  /// Each chain anneals its own region of the best tour, and the first then takes the others'
  /// gains.
  bool polish(search_state& s) const {
    const auto chains = static_cast<std::int64_t>(chains_);
    const std::int64_t regions = std::clamp<std::int64_t>(
        cities_.size() / tuning::cities_per_region, 1, tuning::most_regions_per_chain * chains);
    const std::int64_t rounds_per_sweep =
        (std::max)(std::int64_t{2}, (regions + chains - 1) / chains);
    const std::int64_t rounds_left = rounds_per_sweep - s.rounds % rounds_per_sweep;
    std::int64_t steps_left = total_steps_ - s.counts.steps;
    const std::int64_t steps =
        std::clamp<std::int64_t>(steps_left / (rounds_left * chains), 1, tuning::longest_run);
    std::vector<options> runs;
    while (runs.size() < chains_) {
      runs.push_back(allot(s, steps, steps_left));
      if (limits_.time)
        runs.back().time = (std::max)(tuning::shortest_run, time_left() / rounds_left);
    }
    std::vector<annealed_route> polished(chains_);
    threads_.for_each(chains_, [&](std::size_t i) {
      const std::int64_t region = (s.rounds * chains + static_cast<std::int64_t>(i)) % regions;
      const auto border = [&](std::int64_t k) {
        return static_cast<city>(k * cities_.size() / regions);
      };
      polished[i] = operators_.anneal_region(s.pool[0].order, border(region), border(region + 1),
                                             tuning::polishing_links, in_time(runs[i]));
    });

    anneal::detail::sort_few(polished, [](const annealed_route& w) { return w.found.total; });
    route merged = polished[0].found;
    for (const auto& [found, counts] : polished) {
      s.counts = s.counts + counts;
      if (&found == &polished[0].found || found.total == s.pool[0].total || out_of_time()) continue;
      const walks offered = offer(merged, found, s.rng());
      if (offered.empty()) continue;
      merged = operators_
                   .cross(merged.order, offered,
                          in_time({.steps = std::ssize(offered), .stop = limits_.stop}))
                   .found;
    }
    s.pool[0] = std::move(merged);
    return false;
  }

  [[nodiscard]] walks offer(const route& own, const route& donor, std::uint64_t seed) const {
    default_engine rng{seed};
    return ab_cycles{own.order, donor.order}.gainful(cities_, rng);
  }

  [[nodiscard]] bool out_of_time() const { return budget_.exhausted().has_value(); }

  const tour_operators& operators_;
  const instance& cities_;
  budget budget_;
  const options& limits_;
  std::size_t chains_;
  anneal::detail::thread_pool& threads_;
  std::int64_t total_steps_;
};

}  // namespace anneal::tsp::detail
