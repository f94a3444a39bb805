#pragma once

#include <anneal/detail/budget.hpp>
#include <anneal/detail/hooks.hpp>
#include <anneal/observers.hpp>
#include <anneal/options.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace anneal::detail {

/// Leads a walker through the stages of a schedule until one of the run's limits is reached. It can
/// be paused after any step without changing what follows.
template <class Walker, class Cooling, class Equilibrium>
class chain {
 public:
  using state_type = typename Walker::state_type;
  using result_type = result<state_type, typename Walker::energy_type>;

  chain(Walker& walker, Cooling cooling, Equilibrium equilibrium, const options& limits,
        budget spending)
      : walker_{walker},
        cooling_(std::move(cooling)),
        equilibrium_(std::move(equilibrium)),
        budget_{std::move(spending)},
        target_{limits.target.value_or(-infinity)},
        stall_{limits.stall.value_or(unlimited)},
        audited_steps_{limits.check ? unlimited : opening_audit} {}

  /// Runs until it has made `horizon` steps in all, or has stopped for good.
  void advance_to(std::int64_t horizon, auto&... observers) {
    check_limits();
    while (!reason_ && steps() < horizon) {
      if (owed_ == 0 && !begin_stage()) return stop(stop_reason::schedule_end);
      owed_ -= walk((std::min)(owed_, horizon - steps()), observers...);
      check_limits();
      if (!reason_ && owed_ == 0 && !in_pilot_) owed_ = (std::max)(std::int64_t{0}, remaining());
      if (!reason_ && owed_ > 0) continue;
      ++stages_;
      [[maybe_unused]] const progress now = snapshot();
      if ((stops_at_stage(observers, now) | ... | false)) stop(stop_reason::observer);
    }
  }

  void resume(const stopwatch& watch) { budget_.resume(steps(), watch); }

  /// Leaves the schedule, and goes on at one temperature under a new budget.
  void hold(double temperature, const budget& spending) {
    temperature_ = temperature;
    owed_ = unlimited;
    budget_ = spending;
    if (reason_ != stop_reason::target) reason_.reset();
  }

  [[nodiscard]] std::optional<stop_reason> reason() const { return reason_; }
  [[nodiscard]] temperature_range range() const { return range_; }
  [[nodiscard]] std::int64_t last_best() const { return last_best_; }

  result_type result_for(stop_reason reason) {
    const state_type& best = walker_.best();
    return {best,    walker_.energy_at(best), reason, walker_.counts(),
            stages_, budget_.elapsed(),       range_};
  }

  void observe(const outcome& last) {
    detail::observe(cooling_, last);
    detail::observe(equilibrium_, last);
  }

  void serialize(auto& archive) {
    archive(reason_, temperature_, owed_, in_pilot_, stages_, last_best_, stage_start_, range_);
    serialize_policy(archive, cooling_);
    serialize_policy(archive, equilibrium_);
  }

 private:
  /// Every run checks its first few deltas, which is enough to catch a misread contract.
  static constexpr std::int64_t opening_audit = 3;

  [[nodiscard]] std::int64_t steps() const { return walker_.counts().steps; }

  [[nodiscard]] progress snapshot() const {
    return {.fraction = budget_.fraction(steps()),
            .budget_steps = budget_.in_steps(),
            .steps = steps(),
            .stages = stages_,
            .stage = walker_.counts() - stage_start_,
            .temperature = temperature_,
            .energy = static_cast<double>(walker_.energy()),
            .best_energy = static_cast<double>(walker_.best_energy())};
  }

  bool begin_stage() {
    const std::optional<double> next = detail::temperature(cooling_, snapshot());
    if (!next) return false;
    require(*next >= 0, "the cooling policy gave a negative or NaN temperature");
    temperature_ = *next;
    stage_start_ = walker_.counts();
    const auto pilot = pilot_steps(cooling_, snapshot());
    in_pilot_ = pilot.has_value();
    // At least one step, so that no pair of policies can spin without spending the budget.
    owed_ = (std::max)(std::int64_t{1}, pilot ? *pilot : remaining());
    if (!in_pilot_ && temperature_ > 0 && temperature_ < infinity) {
      range_.start = (std::max)(range_.start, temperature_);
      range_.end = range_.end > 0 ? (std::min)(range_.end, temperature_) : temperature_;
    }
    return true;
  }

  std::int64_t remaining() { return static_cast<std::int64_t>(equilibrium_.remaining(snapshot())); }

  /// Walks as far towards `wanted` steps as is possible before a limit needs checking.
  template <class... Observers>
  std::int64_t walk(std::int64_t wanted, Observers&... observers) {
    const auto stop_at_best = [&] {
      last_best_ = steps();
      if constexpr ((best_observer<Observers, state_type> || ...)) {
        const progress now = snapshot();
        if ((stops_at_best(observers, now, walker_.current()) | ... | false))
          stop(stop_reason::observer);
      }
      return reason_ || target_reached();
    };
    const std::int64_t start = steps();
    const std::int64_t batch =
        (std::min)({wanted, budget_.allowance(start), stall_ - (start - last_best_)});
    if (start < audited_steps_) {
      walker_.template walk<true>((std::min)(batch, audited_steps_ - start), temperature_, *this,
                                  stop_at_best);
    } else {
      walker_.template walk<false>(batch, temperature_, *this, stop_at_best);
    }
    return steps() - start;
  }

  [[nodiscard]] bool target_reached() const {
    return static_cast<double>(walker_.best_energy()) <= target_;
  }

  void check_limits() {
    if (target_reached()) stop(stop_reason::target);
    if (const auto spent = budget_.exhausted(steps())) stop(*spent);
    if (steps() - last_best_ >= stall_) stop(stop_reason::stall);
  }

  void stop(stop_reason reason) {
    if (!reason_) reason_ = reason;
  }

  Walker& walker_;
  Cooling cooling_;
  Equilibrium equilibrium_;
  budget budget_;
  double target_;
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
