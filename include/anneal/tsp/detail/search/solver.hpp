#pragma once

#include <anneal/parallel/detail/checkpointer.hpp>
#include <anneal/parallel/detail/rounds.hpp>
#include <anneal/tsp/detail/fingerprint.hpp>
#include <anneal/tsp/detail/search/missing_roads.hpp>
#include <anneal/tsp/detail/search/pool_search.hpp>
#include <anneal/tsp/detail/search/reduction.hpp>
#include <anneal/tsp/lower_bound.hpp>
#include <anneal/tsp/solver_options.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

namespace anneal::tsp::detail {

struct planned_steps {
  std::optional<std::int64_t> steps;
  bool is_timed;

  void serialize(auto& archive) { archive.expect("budget", steps, is_timed); }
};

/// Sets a search up, and runs it round by round.
class solver final : anneal::detail::resumable {
 public:
  solver(const problem& given, const budget& spending, const solver_options& how)
      : given_{given},
        how_{how},
        threads_{anneal::detail::threads_for(how.chains, how.threads)},
        reduced_{given, threads_},
        cities_{reduced_.inner()},
        has_budget_{spending.limits().steps || spending.limits().time},
        budget_{inner_limits(spending.limits()), spending} {
    anneal::detail::give_steps(
        budget_, std::clamp(tuning::default_steps_per_city * cities_.size(),
                            tuning::fewest_default_steps, tuning::most_default_steps));
  }

  solution run() {
    require_connected(given_);
    const seconds began = budget_.elapsed();
    relaxed_.emplace(cities_, work_per_city() >= tuning::thorough_work, threads_,
                     is_past(tuning::longest_ascent));
    greedy_ = reduced_.normal_form(relaxed_->greedy_tour());
    graph_time_ = budget_.elapsed() - began;
    state_.best = how_.start.empty() ? greedy_ : reduced_.to_inner(how_.start);
    state_.shortest = cities_.length_of(state_.best);
    state_.rng = default_engine{limits().seed};
    if (how_.checkpoint) {
      file_.emplace(*how_.checkpoint, static_cast<resumable&>(*this), budget_, alone_).load();
      file_->save();
    }

    const auto search = [&] {
      auto found = solution_for(improve());
      if (file_ && limits().time) settled_ = state_;  // Such a run need not resume exactly.
      if (file_) found.save_error = file_->save_last();
      given_.require_roads(found.best,
                           "anneal: no tour was found that avoids the missing roads: the best");
      return found;
    };
    return anneal::detail::try_or_unwind(search, [&] {
      if (file_) file_->save_last();
      if (how_.on_failure) how_.on_failure(snapshot(), reduced_.to_outer(state_.best));
    });
  }

  // As a `round_search`.

  [[nodiscard]] std::optional<stop_reason> ended() const { return search_->ended(); }

  void play_round() {
    before_round_ = state_.counts;
    temperature_ = search_->play_round();
    ++rounds_;
    if (file_ && ended()) settle(false);
  }

  verdict report_round() const {
    if (!how_.on_progress) return verdict::proceed;
    progress now = snapshot();
    now.stages = rounds_;
    now.stage = per_chain(state_.counts - before_round_);
    now.temperature = temperature_ * cities_.unit();
    how_.on_progress(now);
    return verdict::proceed;
  }

 private:
  [[nodiscard]] const options& limits() const { return budget_.limits(); }

  [[nodiscard]] options inner_limits(options given) const {
    if (given.target) given.target = reduced_.inner_length(*given.target);
    return given;
  }

  [[nodiscard]] counts per_chain(const counts& all) const {
    return {all.steps / how_.chains, all.accepted / how_.chains, all.uphill / how_.chains};
  }

  [[nodiscard]] solution solution_for(stop_reason reason) const {
    auto order = reduced_.to_outer(state_.best);
    // Rounding can make a tour that parts two cities at one point shorter than any that does not.
    if (!how_.start.empty() && given_.length_of(how_.start) < given_.length_of(order))
      order = how_.start;
    const double total = static_cast<double>(given_.length_of(order)) * given_.cities.unit();
    return {std::move(order), total, reason, per_chain(state_.counts), 0, budget_.elapsed()};
  }

  /// The budget in steps for each city, which says how much set-up it will repay.
  [[nodiscard]] double work_per_city() const {
    const double timed = limits().time ? budget_.time()->count() * tuning::steps_per_second
                                       : anneal::detail::infinity;
    return std::fmin(static_cast<double>(limits().steps.value_or(INT64_MAX)), timed) /
           cities_.size();
  }

  [[nodiscard]] bool is_wide() const { return work_per_city() >= tuning::wide_work; }

  /// An ascent that is cut off ends on its largest strides, so it is planned to fit.
  [[nodiscard]] double ascent_rounds() const {
    const double work = work_per_city();
    const double wanted =
        is_wide() ? std::fmin(tuning::wide_rounds_per_root_work * std::sqrt(work),
                              tuning::most_wide_rounds)
                  : std::fmin(tuning::rounds_per_work * work, tuning::most_ascent_rounds);
    if (!limits().time || cities_.points().empty()) return wanted;
    const seconds share = (*budget_.time() - budget_.elapsed()) * tuning::usual_ascent;
    return std::fmin(
        wanted, tuning::rounds_per_graph * share.count() / std::fmax(graph_time_.count(), 1e-9));
  }

  void climb() {
    const auto rounds = static_cast<int>(std::fmax(ascent_rounds(), 0));
    const int passes = (std::min)(rounds / tuning::fewest_rounds_in_pass, tuning::most_passes);
    const auto must_stop = is_past(tuning::longest_ascent);
    // Without points, each widening would scan all pairs many times, and cannot be cut short.
    if (passes > 1 && !cities_.points().empty()) {
      relaxed_->climb_and_widen(passes, rounds / passes, must_stop);
    } else if (rounds >= tuning::fewest_ascent_rounds) {
      relaxed_->climb(rounds, must_stop);
    }
  }

  /// Whether a stop is asked for, or this share of the time that is left now has gone.
  [[nodiscard]] relaxation::condition is_past(double share) const {
    return [this, share, began = budget_.elapsed()] {
      return limits().stop.stop_requested() ||
             (limits().time && budget_.elapsed() - began >= (*budget_.time() - began) * share);
    };
  }

  /// Tells of it, and returns it in inner terms. Its penalties serve the candidates too.
  double find_bound() {
    options share = budget_.left();
    if (share.time)
      share.time = (std::max)(seconds{0}, *share.time - std::exchange(share.spent, {})) *
                   tuning::longest_bound;
    // With duplicates merged, it would not hold for tours that part them.
    is_climbed_ = cities_.size() >= 4 && !reduced_.has_merged();
    const double bound = is_climbed_ ? reduced_.outer_length(relaxed_->prove(budget{share}))
                                     : lower_bound(given_, share);
    how_.on_bound(bound);
    return reduced_.inner_length(bound);
  }

  stop_reason improve() {
    const bool is_trivial = cities_.size() < 4;
    // The candidates cannot be cut short, and take about as long as the near edges of points did.
    const seconds needed = cities_.points().empty() ? seconds{0} : graph_time_;
    const bool is_too_late = limits().time && budget_.elapsed() + needed >= *budget_.time();
    if (!is_trivial && (how_.on_bound || !is_too_late))
      relaxed_->connect(greedy_, is_wide() ? tuning::wide_choices : relaxation::usual_choices);
    options wanted = limits();
    if (how_.on_bound)
      wanted.target = std::fmax(find_bound(), wanted.target.value_or(-anneal::detail::infinity));
    if (is_trivial) return stop_reason::schedule_end;
    if (is_too_late) return stop_reason::time;

    if (!is_climbed_) climb();
    const double links = std::clamp(tuning::links_per_work * work_per_city(),
                                    tuning::fewest_descent_links, tuning::most_descent_links);
    const tour_operators operators{cities_, candidates{cities_, *relaxed_, threads_},
                                   static_cast<int>(links)};
    relaxed_.reset();
    pool_search search{state_, operators, reduced_, {wanted, budget_}, how_.chains, threads_};
    search_ = &search;
    return play_rounds(*this, file_ ? &*file_ : nullptr, limits().stop, alone_);
  }

  [[nodiscard]] progress snapshot() const {
    const auto best = reduced_.outer_length(state_.shortest);
    const std::int64_t steps = per_chain(state_.counts).steps;
    return {
        .fraction = budget_.fraction(steps), .steps = steps, .energy = best, .best_energy = best};
  }

  void transfer(auto& archive, stored_search& stored) {
    archive.expect("driver", std::string{"tsp::solve"});
    expect_instance(archive, given_.cities);
    archive.expect("set of fixed edges and ends", given_.fixed_edges, given_.open, given_.first,
                   given_.last);
    archive.expect("start", how_.start);
    archive.expect("number of chains", how_.chains);
    archive.expect("seed", limits().seed);
    // The default budget may be another in another release.
    planned_steps plan{limits().steps, limits().time.has_value()};
    has_budget_ ? archive(plan) : archive.restore(plan);
    if (plan.is_timed && !has_budget_)
      anneal::detail::fail<checkpoint_error>("it is from a run with another budget");
    if (plan.steps != limits().steps) {
      options saved = limits();
      saved.steps = plan.steps;
      budget_ = {saved, budget_};
    }
    archive(budget_, stored);
  }

  void load(anneal::detail::reader& in) override {
    stored_search stored{state_};
    transfer(in, stored);
    stored.unpack(reduced_);
  }

  void settle(bool /*is_due*/) override {
    if (settled_.best.empty() || !limits().stop.stop_requested()) settled_ = state_;
  }

  void save(anneal::detail::writer& out) override {
    stored_search stored{settled_};
    stored.pack(reduced_);
    transfer(out, stored);
  }

  const problem& given_;
  const solver_options& how_;
  thread_pool threads_;
  reduction reduced_;
  const instance& cities_;
  bool has_budget_;  // The caller's own.
  budget budget_;
  std::optional<relaxation> relaxed_;  // Until there are candidates.
  seconds graph_time_{};
  bool is_climbed_ = false;
  std::vector<city> greedy_;
  pool_search* search_ = nullptr;
  std::int64_t rounds_ = 0;
  counts before_round_;
  double temperature_ = 0;
  search_state state_;
  search_state settled_;  // A round that was cut short is not saved, but played again.
  anneal::detail::team alone_;
  std::optional<anneal::detail::checkpointer> file_;
};

}  // namespace anneal::tsp::detail
