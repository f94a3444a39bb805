#pragma once

#include <anneal/detail/engine/energy.hpp>
#include <anneal/detail/engine/hooks.hpp>
#include <anneal/detail/engine/pacer.hpp>
#include <anneal/equilibrium/even_share.hpp>
#include <anneal/observers.hpp>
#include <anneal/options.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace anneal::detail {

/// Leads a walker through the stages of a schedule until one of the run's limits is reached. It can
/// be paused after any step without changing what follows.
template <class Walker, class Cooling, class Equilibrium, class Meter>
class chain {
 public:
  using state_type = typename Walker::state_type;
  using result_type = result<state_type, typename Walker::energy_type>;

  static constexpr bool is_listening = observes<Cooling> || observes<Equilibrium>;

  Walker walker;
  Cooling cooling;
  Equilibrium equilibrium;
  Meter meter;

  chain(auto parts, auto& rng, const budget& spending, ticker& ticks, bool in_rounds)
      : walker{std::move(parts.start),      std::move(parts.energy), std::move(parts.move),
               std::move(parts.acceptance), std::move(parts.top),    rng,
               spending.limits().check},
        cooling(std::move(parts.cooling)),
        equilibrium(std::move(parts.equilibrium)),
        pacer_{spending, ticks, in_rounds},
        target_{spending.limits().target},
        stall_{spending.limits().stall.value_or(unlimited)},
        audited_steps_{spending.limits().check ? unlimited : opening_audit} {}

  /// Runs until it has made `horizon` steps in all, has stopped for good, or is told to pause by
  /// `must_pause(time)`.
  template <class... Observers>
  void advance_to(std::int64_t horizon, auto must_pause, Observers&... observers) {
    pacer_.resume(steps());
    check_limits();
    while (!reason_ && steps() < horizon && !must_pause(pacer_.time())) {
      if (owed_ == 0 && !begin_stage()) return stop(stop_reason::schedule_end);
      const std::int64_t made = walk((std::min)(owed_, horizon - steps()), observers...);
      if (owed_ != unlimited) owed_ -= made;
      pacer_.look(steps());
      check_limits();
      if (!reason_ && stage_goes_on()) continue;
      ++stages_;
      if constexpr ((failure_observer<Observers, state_type> || ...)) walker.secure_best();
      if constexpr ((stage_observer<Observers> || ...)) {
        const progress now = snapshot();
        const auto show = [&](auto& watcher) { watcher.inspect(now, *this); };
        if (stops_at_stage(now, show, observers...)) stop(stop_reason::observer);
      }
    }
  }

  /// Leaves the schedule, and goes on at one temperature for as long as the budget now allows.
  void hold(double temperature) {
    walker.begin_stage(snapshot());
    stage_start_ = walker.counts();
    temperature_ = temperature;
    owed_ = unlimited;
    in_pilot_ = false;
    meter.begin_stage(snapshot(), temperature_matters());
    if (reason_ != stop_reason::target) reason_.reset();
  }

  [[nodiscard]] std::optional<stop_reason> reason() const { return reason_; }
  [[nodiscard]] temperature_range range() const { return range_; }
  [[nodiscard]] std::int64_t last_best() const { return last_best_; }
  [[nodiscard]] bool in_pilot() const { return in_pilot_; }
  [[nodiscard]] bool temperature_matters() const { return Walker::heeds_temperature && !in_pilot_; }

  [[nodiscard]] progress snapshot() const {
    return {.fraction = pacer_.fraction(steps()),
            .budget_steps = pacer_.in_steps(),
            .steps = steps(),
            .stages = stages_,
            .stage = walker.counts() - stage_start_,
            .temperature = temperature_,
            .energy = static_cast<double>(walker.energy()) + walker.penalty(),
            .best_energy = static_cast<double>(walker.best_rank().energy)};
  }

  result_type result_for(stop_reason reason) {
    const state_type& best = walker.best();
    // A slow evaluation that has been made already is not worth missing a deadline for.
    const bool hurried = (reason == stop_reason::time || reason == stop_reason::stop_requested) &&
                         Walker::evaluates_in_full && pacer_.steps_are_slow();
    return {best,    hurried ? walker.best_rank().energy : walker.energy_at(best),
            reason,  walker.counts(),
            stages_, pacer_.elapsed(),
            range_};
  }

  void observe(const outcome& last) {
    detail::observe(cooling, last);
    detail::observe(equilibrium, last);
    meter.observe(last, walker);
  }

  void serialize(auto& archive) {
    archive(walker, reason_, temperature_, owed_, in_pilot_, stages_, last_best_, stage_start_,
            range_);
    if (archive.version < 2 && owed_ > unlimited / 2) owed_ = unlimited;  // It counted down.
    serialize_policy(archive, cooling);
    serialize_policy(archive, equilibrium);
  }

 private:
  /// Every run checks its first few deltas, which is enough to catch a misread contract.
  static constexpr std::int64_t opening_audit = 3;

  [[nodiscard]] std::int64_t steps() const { return walker.counts().steps; }

  bool begin_stage() {
    const progress before = snapshot();
    observe_violation(cooling, walker.best_rank().violation);
    const std::optional<double> next = detail::temperature(cooling, before);
    if (!next) return false;
    require(!is_nan(*next) && *next >= 0, "the cooling policy gave a negative or NaN temperature");
    if (returns_to_best(cooling, Walker::may_jump)) walker.return_to_best();
    walker.begin_stage(before);
    temperature_ = *next;
    stage_start_ = walker.counts();
    const auto pilot = pilot_steps(cooling, snapshot());
    in_pilot_ = pilot.has_value();
    meter.begin_stage(snapshot(), temperature_matters());
    // At least one step, so that no pair of policies can spin without spending the budget.
    owed_ = (std::max)(std::int64_t{1}, pilot ? *pilot : remaining());
    if (!in_pilot_ && temperature_ > 0 && is_finite(temperature_)) {
      range_.start = (std::max)(range_.start, temperature_);
      range_.end = range_.end > 0 ? (std::min)(range_.end, temperature_) : temperature_;
    }
    return true;
  }

  bool stage_goes_on() {
    // A length that was worked out from a share of the time is stale if steps have become dearer.
    const bool stale = owed_ > 0 && owed_ != unlimited && pacer_.time_binds();
    if (in_pilot_ && stale) {
      const progress now = snapshot();
      owed_ = (std::min)(owed_, pilot_steps(cooling, now).value_or(0) - now.stage.steps);
    } else if (!in_pilot_ && (owed_ == 0 || (stale && std::same_as<Equilibrium, even_share>))) {
      owed_ = remaining();
    }
    owed_ = (std::max)(owed_, std::int64_t{0});
    return owed_ > 0;
  }

  std::int64_t remaining() { return static_cast<std::int64_t>(equilibrium.remaining(snapshot())); }

  /// Walks as far towards `wanted` steps as is possible before a limit needs checking.
  template <class... Observers>
  std::int64_t walk(std::int64_t wanted, Observers&... observers) {
    const auto stop_at_best = [&] {
      last_best_ = steps();
      if constexpr ((best_observer<Observers, state_type> || ...)) {
        if (stops_at_best(snapshot(), walker.current(), observers...)) stop(stop_reason::observer);
      }
      return reason_ || target_reached();
    };
    const std::int64_t start = steps();
    const std::int64_t batch = (std::min)(
        {wanted, pacer_.allowance(start), stall_ - (start - last_best_), meter.begin_walk(walker)});
    if (start < audited_steps_) {
      // A mutation reports no delta, so there is nothing to audit, nor a second loop to compile.
      walker.template walk<!Walker::evaluates_in_full>((std::min)(batch, audited_steps_ - start),
                                                       temperature_, pacer_.ticks(), *this,
                                                       stop_at_best);
    } else {
      walker.template walk<false>(batch, temperature_, pacer_.ticks(), *this, stop_at_best);
    }
    meter.end_walk(steps() - start, walker);
    return steps() - start;
  }

  [[nodiscard]] bool target_reached() const {
    return target_ && walker.best_rank().violation == 0 &&
           at_or_below(walker.best_rank().energy, *target_);
  }

  void check_limits() {
    if (target_reached()) stop(stop_reason::target);
    if (const auto spent = pacer_.exhausted(steps())) stop(*spent);
    if (steps() - last_best_ >= stall_) stop(stop_reason::stall);
  }

  void stop(stop_reason reason) {
    if (!reason_) reason_ = reason;
  }

  pacer pacer_;
  std::optional<double> target_;
  std::int64_t stall_;
  std::int64_t audited_steps_;
  std::optional<stop_reason> reason_;
  double temperature_ = 0;
  std::int64_t owed_ = 0;  // Steps until the equilibrium policy is asked again; 0 between stages.
  bool in_pilot_ = false;
  std::int64_t stages_ = 0;
  std::int64_t last_best_ = 0;
  counts stage_start_;
  temperature_range range_;
};

}  // namespace anneal::detail
