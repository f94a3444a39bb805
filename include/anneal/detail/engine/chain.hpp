#pragma once

#include <anneal/detail/engine/audience.hpp>
#include <anneal/detail/engine/inquiry.hpp>
#include <anneal/detail/engine/pacer.hpp>
#include <anneal/detail/engine/schedule.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <optional>

namespace anneal::detail {

/// When a chain is to pause.
struct pause {
  std::int64_t steps = unlimited;  ///< In all.
  seconds time{infinity};          ///< Of the budget. It makes one step even so.
  const stop_token* stop = nullptr;
};

/// Leads a walker through the stages of a schedule until one of the run's limits is reached. It can
/// be paused after any step without changing what follows.
class chain final : best_listener {
 public:
  any_walker& walker;
  inquiry checks;
  any_meter* meter = nullptr;
  witness testimony;  ///< For a checkpoint.

  /// `peers` is the number of chains that take turns in rounds, or 0 for one that is never paused.
  ANNEAL_DETAIL_COLD chain(any_walker& moves, any_schedule& stages, const budget& spending,
                           ticker& ticks, seconds evaluation_time, int peers)
      : walker{moves},
        checks{moves, spending, evaluation_time, (std::max)(peers, 1)},
        schedule_{stages},
        limits_{spending.limits()},
        pacer_{spending, ticks, peers > 0} {
    walker.auditor.note(walker.rank);
  }

  /// Runs until it must pause, or has stopped for good.
  BOOST_NOINLINE void advance(const pause& until, audience& watchers) {
    watchers_ = &watchers;
    pacer_.watch(is_finite(until.time.count()));
    pacer_.resume(steps());
    check_limits();
    while (!reason_ && steps() < until.steps && !(until.stop && until.stop->stop_requested())) {
      if (owed_ == 0 && !begin_stage()) return stop(stop_reason::schedule_end);
      const std::int64_t made = walk((std::min)(owed_, until.steps - steps()));
      if (owed_ != unlimited) owed_ -= made;
      checks.look_if_due();
      pacer_.look(steps());
      check_limits();
      if (reason_ || !stage_goes_on()) end_stage();
      if (pacer_.time() > until.time) return;
    }
  }

  /// Leaves the schedule, and goes on at one temperature for as long as the budget now allows.
  void hold(double temperature) {
    walker.begin_stage(snapshot());
    stage_start_ = walker.counts;
    temperature_ = temperature;
    owed_ = unlimited;
    in_pilot_ = false;
    if (meter != nullptr) meter->begin_stage(look(snapshot()));
    if (reason_ != stop_reason::target) reason_.reset();
  }

  /// The walker's best state has changed between steps. If it `is_better`, observers hear of it.
  void review_best(bool is_better, audience& watchers) {
    watchers_ = &watchers;
    if (is_better) stops_at_best();
    check_limits();
  }

  /// Takes back a stop, unless the schedule has ended. A limit that still holds stops it again.
  void reopen() {
    if (reason_ != stop_reason::schedule_end) reason_.reset();
  }

  void count_pauses() { pacer_.count_pauses(); }

  [[nodiscard]] std::optional<stop_reason> reason() const { return reason_; }
  [[nodiscard]] temperature_range range() const { return range_; }
  [[nodiscard]] inspection look(const progress& now) const {
    return {now, walker, in_pilot_, meter, checks.evaluation_time()};
  }
  [[nodiscard]] double spare_evaluations(stop_reason reason) const {
    return checks.spare_evaluations(reason, pacer_.step_time());
  }

  [[nodiscard]] ANNEAL_DETAIL_COLD progress snapshot() const {
    return {.fraction = pacer_.fraction(steps()),
            .budget_steps = pacer_.in_steps(),
            .steps = steps(),
            .stages = stages_,
            .stage = walker.counts - stage_start_,
            .temperature = temperature_,
            .energy = walker.energy.value() + walker.penalty,
            .best_energy = walker.best_rank.energy.value(),
            .best_violation = walker.best_rank.violation};
  }

  void serialize(auto& archive) {
    if (archive.loading) pacer_.forget_time();
    if (archive.migrate(*this)) return;
    archive(reason_, temperature_, owed_, in_pilot_, stages_, walker.last_best, stage_start_,
            range_, walker.auditor.found, testimony);
  }

 private:
  friend struct old_format<chain>;

  /// Every run checks its first few deltas, which is enough to catch a misread contract.
  static constexpr std::int64_t opening_audit = 3;

  [[nodiscard]] std::int64_t steps() const { return walker.counts.steps; }
  [[nodiscard]] std::int64_t steps_until_stall() const {
    return limits_.stall.value_or(unlimited) - (steps() - walker.last_best);
  }

  ANNEAL_DETAIL_COLD bool begin_stage() {
    const progress before = snapshot();
    const std::optional<double> next = schedule_.temperature(before);
    if (!next) return false;
    require(!is_nan(*next) && *next >= 0, "the cooling policy gave a negative or NaN temperature");
    if (schedule_.returns_to_best(walker.can.may_jump)) walker.return_to_best();
    walker.begin_stage(before);
    temperature_ = *next;
    stage_start_ = walker.counts;
    const progress now = snapshot();
    const auto pilot = schedule_.pilot_steps(now);
    in_pilot_ = pilot.has_value();
    if (meter != nullptr) meter->begin_stage(look(now));
    // At least one step, so that no pair of policies can spin without spending the budget.
    owed_ = (std::max)(std::int64_t{1}, pilot ? *pilot : schedule_.remaining(now));
    if (!in_pilot_ && temperature_ > 0 && is_finite(temperature_)) {
      range_.start = (std::max)(range_.start, temperature_);
      range_.end = range_.end > 0 ? (std::min)(range_.end, temperature_) : temperature_;
    }
    return true;
  }

  ANNEAL_DETAIL_COLD bool stage_goes_on() {
    // A length that was worked out from a share of the time is stale if steps have become dearer.
    const bool stale = owed_ > 0 && owed_ != unlimited && pacer_.time_binds();
    if (in_pilot_ && stale) {
      const progress now = snapshot();
      owed_ = (std::min)(owed_, schedule_.pilot_steps(now).value_or(0) - now.stage.steps);
    } else if (!in_pilot_ && (owed_ == 0 || (stale && schedule_.shares_budget()))) {
      owed_ = schedule_.remaining(snapshot());
    }
    owed_ = (std::max)(owed_, std::int64_t{0});
    return owed_ > 0;
  }

  ANNEAL_DETAIL_COLD void end_stage() {
    ++stages_;
    if (watchers_->hears_failure) walker.secure_best();
    if (!watchers_->hears_stages) return;
    const inspection inside = look(snapshot());
    if (watchers_->stops_at_stage(inside.now, &inside)) stop(stop_reason::observer);
  }

  /// Walks as far towards `wanted` steps as is possible before a limit needs checking.
  std::int64_t walk(std::int64_t wanted) {
    const std::int64_t start = steps();
    const bool is_opening = walker.can.reports_deltas && start < opening_audit;
    walker.auditor.is_on = limits_.check || is_opening;
    if (is_opening) wanted = (std::min)(wanted, opening_audit - start);
    if (meter != nullptr) wanted = (std::min)(wanted, meter->begin_walk(walker));
    walker.walk((std::min)({wanted, pacer_.allowance(start), steps_until_stall()}), temperature_,
                pacer_.ticks(), limits_.target || watchers_->hears_bests ? this : nullptr);
    if (meter != nullptr) meter->end_walk(steps() - start, walker);
    return steps() - start;
  }

  bool stops_at_best() override {
    if (watchers_->hears_bests && watchers_->stops_at_best(snapshot(), walker.current))
      stop(stop_reason::observer);
    return reason_ || target_reached();
  }

  [[nodiscard]] bool target_reached() const {
    return limits_.target && walker.best_rank.violation == 0 &&
           at_or_below(walker.best_rank.energy, *limits_.target);
  }

  BOOST_NOINLINE void check_limits() {
    if (target_reached()) stop(stop_reason::target);
    if (const auto spent = pacer_.exhausted(steps())) stop(*spent);
    if (steps_until_stall() <= 0) stop(stop_reason::stall);
  }

  void stop(stop_reason reason) {
    if (!reason_) reason_ = reason;
  }

  any_schedule& schedule_;
  const options& limits_;
  pacer pacer_;
  audience* watchers_ = nullptr;
  std::optional<stop_reason> reason_;
  double temperature_ = 0;
  std::int64_t owed_ = 0;  // Steps until the equilibrium policy is asked again; 0 between stages.
  bool in_pilot_ = false;
  std::int64_t stages_ = 0;
  counts stage_start_;
  temperature_range range_;
};

}  // namespace anneal::detail
