#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/text/format.hpp>
#include <anneal/report/chart.hpp>
#include <anneal/study/job.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// Some trials of one combination, and what to call them.
struct group {
  std::string name;
  std::vector<const trial*> trials{};
};

/// The value that `share` of the others do not exceed. Infinite ones count too.
inline double quantile_of(std::vector<double> values, double share) {
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, place);
  return *place;
}

inline void add_quartiles(chart::series& line, double x, const std::vector<double>& values) {
  line.low.push_back({x, quantile_of(values, 0.25)});
  line.points.push_back({x, quantile_of(values, 0.5)});
  line.high.push_back({x, quantile_of(values, 0.75)});
}

/// The gap of a trial's best state at some time; infinite before it had one.
inline double gap_at(const trial& t, double time) {
  if (time >= t.seconds) return t.gap();
  const auto later = std::ranges::upper_bound(t.history, time, {}, &sample::seconds);
  return later == t.history.begin() ? anneal::detail::infinity : t.gap_of(later[-1].at.best_energy);
}

/// Plots that set a few groups against each other, on axes that suit them all.
class study_charts {
 public:
  explicit study_charts(std::vector<group> shown) : shown_{std::move(shown)} {
    std::vector<double> firsts;
    std::vector<double> gaps;
    double last = shortest_time;
    for (const group& each : shown_) {
      for (const trial* t : each.trials) {
        if (!anneal::detail::is_finite(t->gap())) continue;
        firsts.push_back(t->history.empty() ? t->seconds : t->history[0].seconds);
        last = (std::max)(last, t->seconds);
        gaps.push_back(gap_at(*t, t->seconds / 100));
        if (!anneal::detail::is_finite(gaps.back())) gaps.back() = t->gap();
        if (t->gap() > 0) least_gap_ = (std::min)(least_gap_, t->gap());
      }
    }
    if (firsts.empty()) return;
    const double first = std::clamp(quantile_of(firsts, 0.5), last / 1e4, last / 2);
    for (int i = times; i-- > 0;)
      times_.push_back(last * std::pow(first / last, i / (times - 1.0)));
    const double early_gap = std::fmax(quantile_of(gaps, 0.5), 1e-300);
    least_gap_ = std::clamp(least_gap_, early_gap / 1e6, early_gap / 10);
    for (int i = 0; i < targets; ++i)
      targets_.push_back(early_gap * std::pow(least_gap_ / early_gap, i / (targets - 1.0)));
    targets_.push_back(0);
  }

  [[nodiscard]] chart convergence() const {
    chart plot{"Convergence", {"seconds", true}, {"best gap, %", true}};
    for (const group& each : shown_) {
      chart::series& line = plot.lines.emplace_back(chart::series{each.name});
      for (const double time : times_) {
        std::vector<double> gaps;
        for (const trial* t : each.trials)
          gaps.push_back(std::fmax(gap_at(*t, time), least_gap_ / 2));
        add_quartiles(line, time, gaps);
      }
    }
    plot.note = "The median over seeds, in a band between the quartiles. A gap of 0 is drawn at " +
                anneal::detail::with_digits(least_gap_ / 2, 2) + ".";
    return plot;
  }

  /// The empirical distribution of running times, as COCO (Hansen et al., 2021) draws it.
  [[nodiscard]] chart targets_reached() const {
    chart plot{"Targets reached", {"seconds", true}, {"% of runs and targets", false, 0, 100}};
    for (const group& each : shown_) {
      chart::series& line = plot.lines.emplace_back(chart::series{each.name});
      for (const double time : times_) {
        double reached = 0;
        for (const trial* t : each.trials) {
          const double gap = gap_at(*t, time);
          for (const double target : targets_) reached += gap <= target ? 1 : 0;
        }
        line.points.push_back(
            {time, 100 * reached / static_cast<double>(each.trials.size() * targets_.size())});
      }
    }
    if (!targets_.empty()) {
      plot.note = "The targets are " + std::to_string(targets) + " gaps in equal ratios from " +
                  anneal::detail::with_digits(targets_[0], 2) + " to " +
                  anneal::detail::with_digits(least_gap_, 2) + " %, and 0.";
    }
    return plot;
  }

  /// Of each group's first trial, leaving out the stages whose temperature meant nothing.
  [[nodiscard]] chart against_temperature(std::string title, chart::axis y, auto value) const {
    chart plot{std::move(title), {"temperature", true}, std::move(y), {}, "The first seed."};
    for (const group& each : shown_) {
      chart::series& line = plot.lines.emplace_back();
      for (const auto& [seconds, at] : each.trials[0]->history) {
        if (at.temperature > 0) line.name = each.name;
        line.points.push_back(
            {at.temperature, at.temperature > 0 ? value(at) : anneal::detail::infinity});
      }
    }
    return plot;
  }

 private:
  static constexpr int times = 50;
  static constexpr int targets = 20;
  static constexpr double shortest_time = 1e-9;

  std::vector<group> shown_;
  std::vector<double> times_;
  std::vector<double> targets_;
  double least_gap_ = anneal::detail::infinity;
};

}  // namespace anneal::study::detail
