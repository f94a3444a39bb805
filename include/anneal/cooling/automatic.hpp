#pragma once

#include <anneal/cooling/detail/cooling_plan.hpp>
#include <anneal/cooling/detail/delta_sample.hpp>
#include <anneal/cooling/detail/descent_log.hpp>
#include <anneal/cooling/detail/slow_cooling.hpp>
#include <anneal/cooling/detail/survey.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/progress.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace anneal {

/// The default schedule, which needs nothing but a budget.
///
/// It descends, heats the state, and cools it quickly to see at which temperatures it freezes. Most
/// of the budget then goes on cooling slowly through those, and the end on a descent from the best
/// state. docs/cooling.md has the details.
class automatic {
 public:
  /// A warm start is refined, not melted. By default a start counts as warm if it is at or very
  /// near a local minimum, and is melted after all if it proves poor or the budget ample.
  explicit automatic(std::optional<bool> warm_start = std::nullopt) : warm_start_{warm_start} {}

  void observe(const outcome& last) {
    if (last.accepted) stage_.add(last.delta);
    if (deltas_.wants_more()) [[unlikely]]
      deltas_.add(last.delta);
  }

  void observe_violation(double least) { is_feasible_ = least == 0; }

  /// The temperatures that matter have moved with the weights, so it looks for them again.
  void observe_reweighting(double factor) {
    const bool has_heated = phase_ == phase::survey || phase_ == phase::cool;
    if (has_heated && warm_start_ != true) melt_from(factor * temperature_);
  }

  ANNEAL_DETAIL_COLD double temperature(const progress& now) {
    const double share = now.fraction - std::exchange(fraction_, now.fraction);
    if (fraction_ >= finish_at_ && phase_ != phase::finish) finish();
    switch (phase_) {
      case phase::descend: descend(now); break;
      case phase::heat: heat(now); break;
      case phase::survey: survey(now, share); break;
      case phase::cool: cool(now, share); break;
      case phase::finish: break;
    }
    stage_ = {temperature_};
    return temperature_;
  }

  bool returns_to_best(bool is_safe) { return std::exchange(returns_, false) && is_safe; }

  /// While it measures, and at the very end of a pass, its stages are of its own length, whatever
  /// the equilibrium policy. So they stay out of the range that a run reports.
  [[nodiscard]] ANNEAL_DETAIL_COLD std::optional<std::int64_t> pilot_steps(
      const progress& now) const {
    const auto part = [&](double least, double most) {
      return static_cast<std::int64_t>(std::fmin(std::fmax(now.budget_steps / 1000, least), most));
    };
    switch (phase_) {
      case phase::descend:
        if (is_blind(now)) break;
        return part(10, 100 + static_cast<double>(now.steps) / 4);
      case phase::heat: return part(50, 1e4);
      case phase::survey: return part(detail::survey::stage_steps(now.budget_steps), 1e15);
      case phase::cool:
        if (!cooling_.is_in_tail()) break;
        return part(1, 1e15);
      case phase::finish: break;
    }
    return std::nullopt;
  }

  void serialize(auto& archive) {
    archive.expect("cooling than automatic", warm_start_);
    if (archive.migrate(*this)) return;
    archive(phase_, heating_, temperature_, fraction_, began_at_, rose_at_, finish_at_,
            descended_to_, stage_, deltas_, descent_, survey_, plan_, cooling_);
  }

 private:
  friend struct detail::old_format<automatic>;

  enum class phase : std::uint8_t { descend, heat, survey, cool, finish };
  /// A trial is gentle, but may be followed by a melt.
  enum class heating : std::uint8_t { gentle, trial, melt };

  void enter(phase next, double temperature) {
    phase_ = next;
    began_at_ = rose_at_ = fraction_;
    temperature_ = temperature;
  }

  [[nodiscard]] bool is_overdue() const {
    return fraction_ - began_at_ > detail::tuning::longest_phase;
  }

  ANNEAL_DETAIL_COLD void descend(const progress& now) {
    using detail::descent_status;
    const descent_status seen = descent_.add(stage_.falls, now);
    deltas_.renew(0);
    temperature_ = blind_temperature(now);
    const bool goes_on = seen == descent_status::goes_on && !(is_overdue() && warm_start_ == false);
    if (goes_on || !deltas_.has_seen_rise() || is_blind(now)) return;

    descended_to_ = is_feasible_ ? now.best_energy : detail::infinity;
    // There is no time to repeat a slow descent, so its state is kept as a warm start is.
    const bool is_late = is_overdue() && seen != descent_status::has_converged;
    if (!warm_start_.value_or(is_late || seen == descent_status::began_warm)) return melt_from(0);
    stir(warm_start_ || is_late ? heating::gentle : heating::trial);
  }

  static bool is_blind(const progress& now) {
    return now.budget_steps < detail::tuning::blind_steps;
  }

  [[nodiscard]] double blind_temperature(const progress& now) const {
    using namespace detail::tuning;
    const double blindness = std::fmax(0, 1 - now.budget_steps / blind_steps);
    return blind_heat * blindness * blindness * std::pow(1 - fraction_, 3) * deltas_.large_rise();
  }

  void stir(heating how) {
    heating_ = how;
    enter(phase::heat, deltas_.too_cold());
  }

  void melt_from(double temperature) {
    heating_ = heating::melt;
    enter(phase::heat, std::fmax(temperature, deltas_.scale()));
  }

  ANNEAL_DETAIL_COLD void heat(const progress& now) {
    using namespace detail::tuning;
    deltas_.renew(temperature_);
    const double melting = deltas_.large_rise();
    bool is_hot = is_overdue();
    if (heating_ == heating::melt) {
      if (melting > heating_step * temperature_) rose_at_ = fraction_;
      temperature_ = std::fmax(temperature_, melting);
      is_hot = is_hot || fraction_ - rose_at_ > patience;
    } else {
      const bool is_stirred =
          stage_.rises - 1 >= quiet_share * static_cast<double>(now.stage.steps);
      is_hot = is_hot || is_stirred || (melting > 0 && temperature_ > melting);
      if (!is_hot) temperature_ *= heating_step;
    }
    if (is_hot) begin_survey(temperature_);
  }

  void begin_survey(double temperature) {
    deltas_.close();
    survey_ = {};
    enter(phase::survey, temperature);
  }

  ANNEAL_DETAIL_COLD void survey(const progress& now, double share) {
    if (share <= 0) return;  // A coarse clock has not moved.
    temperature_ = survey_.next(stage_, now, share);
    if (survey_.readings.back().ends_band) began_at_ = fraction_;  // Each band has its own time.
    if (temperature_ <= 0 || survey_.is_frozen(now) || is_overdue()) end_survey(now);
  }

  /// Heats again if the survey shows that the heating was of the wrong kind, and else cools slowly.
  ANNEAL_DETAIL_COLD void end_survey(const progress& now) {
    using namespace detail::tuning;
    const double hottest = std::exp(survey_.readings[0].level);
    const bool steps_shrink = survey_.is_busy();
    plan_ = {std::move(survey_.readings), now.budget_steps};
    const double heat = plan_.activity * plan_.temperature;

    // Gentle heat has found more than half as much to gain as it put in.
    const bool start_was_poor = descended_to_ - now.best_energy > heat / 2;
    if (heating_ == heating::trial &&
        (start_was_poor || plan_.turns > lavish_turns || steps_shrink))
      return melt_from(hottest);

    returns_ = true;
    const bool heat_did_harm = !steps_shrink && now.energy - descended_to_ > lasting_harm * heat;
    if (heating_ == heating::melt && heat_did_harm && !warm_start_) return stir(heating::gentle);

    finish_at_ = 1 - (steps_shrink ? polish : last_descent);
    if (finish_at_ <= fraction_)
      finish_at_ = (1 + fraction_) / 2;  // A late survey still gets a pass.
    cooling_ = {plan_, finish_at_, now};
    enter(phase::cool, std::exp(plan_.at(cooling_.along()).level));
  }

  ANNEAL_DETAIL_COLD void cool(const progress& now, double share) {
    returns_ = cooling_.advance(plan_, stage_, now, share);
    temperature_ = std::exp(plan_.at(cooling_.along()).level);
  }

  void finish() {
    enter(phase::finish, 0);
    returns_ = true;
  }

  std::optional<bool> warm_start_;
  phase phase_ = phase::descend;
  heating heating_ = heating::melt;
  double temperature_ = 0;
  double fraction_ = 0;
  double began_at_ = 0;  // The fraction at which this phase began.
  double rose_at_ = 0;   // The one at which a melt last raised the temperature by a step.
  double finish_at_ = 1 - detail::tuning::last_descent;
  double descended_to_ = 0;
  bool returns_ = false;
  bool is_feasible_ = true;
  detail::stage_log stage_;
  detail::delta_sample deltas_;
  detail::descent_log descent_;
  detail::survey survey_;
  detail::cooling_plan plan_;
  detail::slow_cooling cooling_;
};

}  // namespace anneal
