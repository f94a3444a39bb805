#pragma once

#include <anneal/cooling/detail/descent_log.hpp>
#include <anneal/cooling/detail/slow_cooling.hpp>
#include <anneal/cooling/detail/survey.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/detail/base/weight_leaps.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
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
    if (last.accepted) stage_.add(last);
    if (rises_.wanted > 0) [[unlikely]]
      rises_.add(last.delta);
  }

  void observe_violation(double least) { is_feasible_ = least == 0; }

  ANNEAL_DETAIL_COLD double temperature(const progress& now) {
    const double share = now.fraction - std::exchange(fraction_, now.fraction);
    if (now.steps == 0) stage_ = {now.energy};
    if (now.fraction >= finish_at_ && phase_ != phase::finish) finish(now);
    switch (phase_) {
      case phase::descend: descend(now); break;
      case phase::stir: stir(now); break;
      case phase::melt: melt(now); break;
      case phase::survey: survey(now, share); break;
      case phase::quench: quench(now); break;
      case phase::cool: cool(now, share); break;
      case phase::finish: break;
    }
    stage_ = {stage_.energy};
    return temperature_;
  }

  bool returns_to_best(bool is_safe) { return std::exchange(returns_, false) && is_safe; }

  /// Outside the bands its stages are of its own length, whatever the equilibrium policy, and so
  /// stay out of the range that a run reports.
  [[nodiscard]] ANNEAL_DETAIL_COLD std::optional<std::int64_t> pilot_steps(
      const progress& now) const {
    const auto part = [&](double parts, double least, double most) {
      return static_cast<std::int64_t>(std::fmin(std::fmax(now.budget_steps / parts, least), most));
    };
    switch (phase_) {
      case phase::descend:
        if (is_short(now)) break;
        return part(1000, 10, 100 + static_cast<double>(now.steps) / 4);
      case phase::stir: return part(1000, 50, 1e4);
      case phase::melt: return part(100, 20, melting_sample);
      case phase::survey:
      case phase::quench: return part(1000, 20, 1e15);
      case phase::cool:
        if (!cooling_.is_below_band()) break;
        return part(1000, 1, 1e15);
      case phase::finish: break;
    }
    return std::nullopt;
  }

  void serialize(auto& archive) {
    archive.expect("cooling than automatic", warm_start_);
    if (archive.migrate(*this)) return;
    archive(phase_, temperature_, fraction_, began_at_, finish_at_, heating_, descended_to_, stage_,
            rises_, descent_, survey_, cooling_);
  }

 private:
  friend struct detail::old_format<automatic>;

  enum class phase : std::uint8_t { descend, stir, melt, survey, quench, cool, finish };
  /// A trial is gentle, but may be followed by a full one.
  enum class heating : std::uint8_t { gentle, trial, full };

  // Rises to look at in a stage. A logarithm for each would cost more than a cheap step does.
  static constexpr int descending_sample = 16;
  static constexpr int melting_sample = 400;

  void enter(phase next, const progress& now, double temperature) {
    phase_ = next;
    began_at_ = now.fraction;
    temperature_ = temperature;
  }

  static bool is_short(const progress& now) {
    return now.fraction > detail::tuning::long_descent ||
           now.budget_steps < detail::tuning::blind_steps;
  }

  ANNEAL_DETAIL_COLD void descend(const progress& now) {
    using namespace detail::tuning;
    if (descent_.add(stage_, now) && rises_.count > 0 && now.budget_steps >= blind_steps &&
        descent_.is_over(now.fraction)) {
      descended_to_ = now.best_energy;
      const bool is_warm = descent_.windows == 1 && descent_.fall_share() <= warm_falls;
      if (!warm_start_.value_or(is_warm || now.fraction > too_late_to_melt))
        return begin_melting(now);
      return begin_stirring(now, rises_.least / 5, warm_start_ ? heating::gentle : heating::trial);
    }
    rises_.renew(descending_sample);
    const double blindness = std::fmax(0, 1 - now.budget_steps / blind_steps);
    const double left = 1 - now.fraction;
    const double heat = (descent_heat + blind_heat * blindness * blindness * left) * left * left;
    temperature_ = is_short(now) ? heat * rises_.geometric_mean() : 0;
  }

  void begin_stirring(const progress& now, double temperature, heating how) {
    heating_ = how;
    enter(phase::stir, now, temperature);
  }

  ANNEAL_DETAIL_COLD void stir(const progress& now) {
    using namespace detail::tuning;
    const auto [steps, accepted, uphill] = now.stage;
    if (static_cast<double>(uphill - 1) >= gentle_share * static_cast<double>(steps) ||
        temperature_ > rises_.root_mean_square() ||
        now.fraction - began_at_ > 2 * longest_heating) {
      return begin_survey(now);
    }
    temperature_ *= uphill == 0 ? gentle_rise * gentle_rise : gentle_rise;
  }

  void begin_melting(const progress& now) {
    heating_ = heating::full;
    enter(phase::melt, now, rises_.root_mean_square() * detail::tuning::melting_heat);
    rises_ = {.wanted = melting_sample};
  }

  ANNEAL_DETAIL_COLD void melt(const progress& now) {
    using namespace detail::tuning;
    const double wanted = rises_.root_mean_square() * melting_heat;
    if (wanted < still_heating * temperature_ || now.fraction - began_at_ > longest_heating)
      return begin_survey(now);
    temperature_ = wanted;
    rises_ = {.wanted = melting_sample};
  }

  void begin_survey(const progress& now) {
    enter(phase::survey, now, temperature_);
    survey_ = {};
  }

  ANNEAL_DETAIL_COLD void survey(const progress& now, double share) {
    temperature_ = survey_.next(temperature_, stage_, now, share);
    if (temperature_ > 0 && !survey_.is_frozen(now) &&
        now.fraction - began_at_ < detail::tuning::longest_survey)
      return;
    cooling_ = detail::slow_cooling{survey_.finish(now)};
    descent_ = {};
    enter(phase::quench, now, 0);
  }

  ANNEAL_DETAIL_COLD void quench(const progress& now) {
    using namespace detail::tuning;
    if (!descent_.add(stage_, now)) return;
    const detail::band& main = cooling_.main_band();
    const double promised = descent_.gain / descent_.length * now.budget_steps * (1 - now.fraction);
    if (promised > worthwhile_gain * main.heat && descent_.fall_share() > worthwhile_falls) return;

    const bool steps_shrink = survey_.uphill_share() > shrinking_share;
    const double spent = now.fraction - began_at_;
    const bool polished = descent_.gain <= collapsed_gain * descent_.earlier_gain &&
                          static_cast<double>(descent_.steps) >= fewest_polishing_steps;
    if (steps_shrink && !polished && spent < longest_polish) return;

    if (heating_ == heating::trial) {
      const bool poor = descended_to_ - now.best_energy > main.heat;
      const bool ample = now.budget_steps * gentle_share > ample_turns * main.activity;
      if (poor || ample || steps_shrink) return begin_melting(now);
    }
    returns_ = true;
    const bool spoilt = is_feasible_ && now.best_energy == descended_to_ &&
                        now.energy - descended_to_ > lasting_harm * main.heat;
    if (heating_ == heating::full && spoilt && !steps_shrink && !warm_start_)
      return begin_stirring(now, std::exp(main.cold - tail_span), heating::gentle);
    if (steps_shrink) finish_at_ -= std::fmax(least_polish, polish_margin * spent);
    if (finish_at_ <= now.fraction) return finish(now);
    cooling_.plan(now.fraction, finish_at_, !steps_shrink);
    enter(phase::cool, now, cooling_.temperature());
  }

  ANNEAL_DETAIL_COLD void cool(const progress& now, double share) {
    const int leaps = detail::leaps_due(now.fraction);
    if (!is_feasible_ && leaps > detail::leaps_due(began_at_) && heating_ != heating::gentle) {
      // The weights of the constraints leap now, and their band with them.
      temperature_ = std::pow(detail::tuning::resurvey_heat, leaps) * detail::weight_leap *
                     std::exp(cooling_.main_band().hot);
      return begin_survey(now);
    }
    returns_ = cooling_.advance(stage_, now, share);
    temperature_ = cooling_.temperature();
  }

  void finish(const progress& now) {
    enter(phase::finish, now, 0);
    returns_ = true;
  }

  /// Plans the rest of a run of which only the temperature and the fraction are known.
  void cool_on() {
    const double level = std::log(temperature_);
    const double span =
        detail::tuning::narrowest_span + detail::tuning::cold_span * (1 - fraction_);
    cooling_ = detail::slow_cooling{{{.hot = level, .cold = level - span, .activity = 1}}};
    finish_at_ -= detail::tuning::least_polish * (1 - fraction_);
    cooling_.plan(fraction_, finish_at_, false);
    phase_ = phase::cool;
  }

  std::optional<bool> warm_start_;
  phase phase_ = phase::descend;
  double temperature_ = 0;
  double fraction_ = 0;
  double began_at_ = 0;  // The fraction at which this phase began.
  double finish_at_ = 1 - detail::tuning::last_descent;
  bool returns_ = false;
  heating heating_ = heating::full;
  bool is_feasible_ = true;
  double descended_to_ = 0;
  detail::stage_log stage_;
  detail::rise_sample rises_;
  detail::descent_log descent_;
  detail::survey survey_;
  detail::slow_cooling cooling_;
};

}  // namespace anneal
