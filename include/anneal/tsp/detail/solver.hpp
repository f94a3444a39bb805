#pragma once

#include <anneal/parallel/detail/checkpoint_file.hpp>
#include <anneal/tsp/detail/campaign.hpp>
#include <anneal/tsp/detail/reduction.hpp>
#include <anneal/tsp/solver_options.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace anneal::tsp::detail {

/// Sets a campaign up, and runs it round by round.
class solver {
 public:
  solver(const problem& given, options limits, const solver_options& how)
      : given_{given},
        limits_{std::move(limits)},
        how_{how},
        reduced_{given},
        cities_{reduced_.inner()} {
    if (limits_.target) limits_.target = reduced_.inner_length(*limits_.target);
    if (!limits_.steps && !limits_.time) {
      limits_.steps = std::clamp<std::int64_t>(std::int64_t{25} * cities_.size(), 5000, 2'000'000);
    }
  }

  solution run() {
    const int threads = anneal::detail::threads_for(how_.chains, how_.threads);
    const anneal::detail::stopwatch first_tour;
    const route greedy = measured(reduced_.normal_form(fragments{cities_}.finish()));
    // The next stages cannot be cut short, and together take about six times as long as that one.
    const seconds set_up = 6 * first_tour.elapsed();
    state_ = {.pool = {how_.start.empty() ? greedy : measured(reduced_.to_inner(how_.start))},
              .rng = default_engine{limits_.seed}};
    if (how_.checkpoint) file_.emplace(*how_.checkpoint).open(contents(state_));

    stop_reason reason = stop_reason::time;
    if (cities_.size() < 4) {
      reason = stop_reason::schedule_end;
    } else if (!limits_.time || clock_.elapsed() + set_up < *limits_.time) {
      reason = improve(greedy, threads);
    }
    auto order = reduced_.to_outer(state_.pool.front().order);
    // Rounding can make a tour that parts two cities at one point shorter than any that does not.
    if (!how_.start.empty() && given_.length_of(how_.start) < given_.length_of(order))
      order = how_.start;
    const double total = static_cast<double>(given_.length_of(order)) * given_.cities.unit();
    const auto [steps, accepted, uphill] = state_.counts;
    return {std::move(order),
            total,
            reason,
            {steps / how_.chains, accepted / how_.chains, uphill / how_.chains},
            0,
            clock_.elapsed()};
  }

 private:
  [[nodiscard]] route measured(std::vector<city> order) const {
    const length total = cities_.length_of(order);
    return {std::move(order), total};
  }

  stop_reason improve(const route& greedy, int thread_count) {
    const seconds began = clock_.elapsed();
    const auto must_stop = [&] {
      return limits_.stop.stop_requested() ||
             (limits_.time && clock_.elapsed() - began > (*limits_.time - began) / 4);
    };
    // A greedy tour is about a sixth too long.
    const double edge = std::abs(reduced_.outer_length(greedy.total)) / cities_.unit() /
                        (std::min)(cities_.size(), given_.cities.size()) * 6 / 7;
    const workshop tools{cities_, candidates{cities_, greedy.order, ascent_rounds(), must_stop},
                         edge};
    anneal::detail::thread_pool threads{thread_count};
    const campaign plan{tools, cities_, limits_, clock_, how_.chains, threads};

    // A round that a stop request cuts short is not saved but played again, to the same end.
    campaign_state whole = file_ ? state_ : campaign_state{};
    auto reason = plan.ended(state_);
    for (; !reason; reason = plan.ended(state_)) {
      if (file_ && file_->due()) file_->save(contents(whole));
      plan.play_round(state_);
      if (given_.open || !given_.cities.symmetric()) {
        for (route& r : state_.pool) r.order = reduced_.normal_form(std::move(r.order));
      }
      if (file_ && !limits_.stop.stop_requested()) whole = state_;
      report(plan.fraction(state_));
    }
    if (file_) file_->save(contents(limits_.time ? state_ : whole));
    return *reason;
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
    const auto best = reduced_.outer_length(state_.pool.front().total);
    how_.on_progress({.fraction = fraction,
                      .steps = state_.counts.steps / how_.chains,
                      .energy = best,
                      .best_energy = best});
  }

  /// Tours are stored in the caller's numbering, which no later release can change.
  struct saved_campaign {
    solver& owner;
    campaign_state& s;

    void operator()(auto& archive) const {
      archive.expect("driver", std::string{"tsp::solve"});
      archive.expect("instance", fingerprint(owner.given_.cities));
      archive.expect("set of fixed edges and ends", owner.given_.fixed_edges, owner.given_.open,
                     owner.given_.first, owner.given_.last);
      archive.expect("start", owner.how_.start);
      archive.expect("number of chains", owner.how_.chains);
      archive.expect("seed", owner.limits_.seed);
      archive.expect("budget", owner.limits_.steps, owner.limits_.time.has_value());
      std::vector<std::vector<city>> tours;
      for (const route& r : s.pool) tours.push_back(owner.reduced_.to_outer(r.order));
      archive(owner.clock_, tours, s.rng, s.counts, s.now, s.phase_began, s.rounds, s.idle,
              s.last_gain);
      if (!archive.loading) return;
      anneal::detail::require(tours.size() > (s.now == phase::cross ? 1U : 0U) && s.rounds >= 0,
                              "it holds too few tours");
      s.pool.clear();
      for (auto& order : tours) {
        s.pool.push_back(owner.measured(owner.reduced_.to_inner(std::move(order))));
      }
    }
  };
  saved_campaign contents(campaign_state& s) { return {*this, s}; }

  anneal::detail::stopwatch clock_;
  const problem& given_;
  options limits_;
  const solver_options& how_;
  reduction reduced_;
  const instance& cities_;
  campaign_state state_;
  std::optional<anneal::detail::checkpoint_file> file_;
};

}  // namespace anneal::tsp::detail
