#pragma once

#include <anneal/parallel/detail/checkpointer.hpp>
#include <anneal/tsp/detail/search/pool_search.hpp>
#include <anneal/tsp/detail/search/reduction.hpp>
#include <anneal/tsp/solver_options.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace anneal::tsp::detail {

/// Sets a search up, and runs it round by round.
class solver {
 public:
  solver(const problem& given, const budget& spending, const solver_options& how)
      : given_{given},
        how_{how},
        reduced_{given},
        cities_{reduced_.inner()},
        budget_{inner_limits(spending.limits()), spending} {}

  solution run() {
    const int threads = anneal::detail::threads_for(how_.chains, how_.threads);
    const seconds began = budget_.elapsed();
    const route greedy = measured(reduced_.normal_form(fragments{cities_}.finish()));
    const seconds set_up = tuning::set_up_in_greedy_tours * (budget_.elapsed() - began);
    state_ = {.pool = {how_.start.empty() ? greedy : measured(reduced_.to_inner(how_.start))},
              .rng = default_engine{limits().seed}};
    if (how_.checkpoint) {
      file_.emplace(*how_.checkpoint, budget_, alone_).load([&](auto& in) {
        transfer(in, state_);
      });
      file_->save(contents(settled_ = state_));
    }

    if (cities_.size() < 4) return solution_for(stop_reason::schedule_end);
    if (limits().time && budget_.elapsed() + set_up >= *budget_.time())
      return solution_for(stop_reason::time);
    try {
      auto found = solution_for(improve(greedy, threads));
      if (file_) found.save_error = file_->save_last(contents(limits().time ? state_ : settled_));
      return found;
    } catch (...) {
      anneal::detail::sort_few(state_.pool, &route::total);
      if (file_) file_->save_last(contents(settled_));
      if (how_.on_failure) how_.on_failure(snapshot(), reduced_.to_outer(state_.pool[0].order));
      throw;
    }
  }

 private:
  [[nodiscard]] const options& limits() const { return budget_.limits(); }

  [[nodiscard]] options inner_limits(options given) const {
    if (given.target) given.target = reduced_.inner_length(*given.target);
    if (!given.steps && !given.time)
      given.steps = std::clamp(tuning::default_steps_per_city * cities_.size(),
                               tuning::fewest_default_steps, tuning::most_default_steps);
    return given;
  }

  [[nodiscard]] route measured(std::vector<city> order) const {
    const length total = cities_.length_of(order);
    return {std::move(order), total};
  }

  [[nodiscard]] counts per_chain(const counts& all) const {
    return {all.steps / how_.chains, all.accepted / how_.chains, all.uphill / how_.chains};
  }

  [[nodiscard]] solution solution_for(stop_reason reason) const {
    auto order = reduced_.to_outer(state_.pool.front().order);
    // Rounding can make a tour that parts two cities at one point shorter than any that does not.
    if (!how_.start.empty() && given_.length_of(how_.start) < given_.length_of(order))
      order = how_.start;
    const double total = static_cast<double>(given_.length_of(order)) * given_.cities.unit();
    return {std::move(order), total, reason, per_chain(state_.counts), 0, budget_.elapsed()};
  }

  stop_reason improve(const route& greedy, int thread_count) {
    const seconds began = budget_.elapsed();
    const auto must_stop = [&] {
      return limits().stop.stop_requested() ||
             (limits().time &&
              budget_.elapsed() - began > (*budget_.time() - began) * tuning::longest_ascent);
    };
    const double edge = std::abs(reduced_.outer_length(greedy.total)) / cities_.unit() /
                        (std::min)(cities_.size(), given_.cities.size()) * tuning::good_over_greedy;
    const tour_operators operators{
        cities_, candidates{cities_, greedy.order, ascent_rounds(), must_stop}, edge};
    anneal::detail::thread_pool threads{thread_count};
    const pool_search search{operators, cities_, budget_, how_.chains, threads};

    auto reason = search.ended(state_);
    for (std::int64_t rounds = 1; !reason; reason = search.ended(state_), ++rounds) {
      if (file_ && file_->due()) file_->save(contents(settled_));
      const counts before = state_.counts;
      const double temperature =
          state_.now == phase::cross ? 0 : operators.hottest() * cities_.unit();
      search.play_round(state_);
      if (given_.open || !given_.cities.symmetric()) {
        for (route& r : state_.pool) r.order = reduced_.normal_form(std::move(r.order));
      }
      if (file_ && !limits().stop.stop_requested()) settled_ = state_;
      if (!how_.on_progress) continue;
      progress now = snapshot();
      now.stages = rounds;
      now.stage = per_chain(state_.counts - before);
      now.temperature = temperature;
      how_.on_progress(now);
    }
    return *reason;
  }

  [[nodiscard]] int ascent_rounds() const {
    const double steps =
        (std::min)(static_cast<double>(limits().steps.value_or(INT64_MAX)),
                   limits().time ? budget_.time()->count() * tuning::steps_per_second
                                 : anneal::detail::infinity);
    return static_cast<int>((std::min)(
        tuning::most_ascent_rounds,
        steps / tuning::ascent_parts * tuning::cities_per_step_of_ascent / cities_.size()));
  }

  [[nodiscard]] progress snapshot() const {
    const auto best = reduced_.outer_length(state_.pool.front().total);
    const std::int64_t steps = per_chain(state_.counts).steps;
    return {
        .fraction = budget_.fraction(steps), .steps = steps, .energy = best, .best_energy = best};
  }

  /// Tours are stored in the caller's numbering, which no later release can change.
  void transfer(auto& archive, search_state& s) {
    archive.expect("driver", std::string{"tsp::solve"});
    archive.expect("instance", fingerprint(given_.cities));
    archive.expect("set of fixed edges and ends", given_.fixed_edges, given_.open, given_.first,
                   given_.last);
    archive.expect("start", how_.start);
    archive.expect("number of chains", how_.chains);
    archive.expect("seed", limits().seed);
    archive.expect("budget", limits().steps, limits().time.has_value());
    std::vector<std::vector<city>> tours;
    for (const route& r : s.pool) tours.push_back(reduced_.to_outer(r.order));
    archive(budget_, tours, s.rng, s.counts, s.now, s.phase_began, s.rounds, s.idle, s.last_gain);
    if (!archive.loading) return;
    anneal::detail::require(tours.size() > (s.now == phase::cross ? 1U : 0U) && s.rounds >= 0,
                            "it holds too few tours");
    s.pool.clear();
    for (auto& order : tours) s.pool.push_back(measured(reduced_.to_inner(std::move(order))));
  }

  std::string contents(search_state& s) {
    anneal::detail::writer out;
    transfer(out, s);
    return out.bytes();
  }

  const problem& given_;
  const solver_options& how_;
  reduction reduced_;
  const instance& cities_;
  budget budget_;
  search_state state_;
  search_state settled_;  // A round that was cut short is not saved, but played again.
  anneal::detail::team alone_;
  std::optional<anneal::detail::checkpointer> file_;
};

}  // namespace anneal::tsp::detail
