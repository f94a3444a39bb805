#pragma once

#include <anneal/report/chart.hpp>
#include <anneal/report/detail/run_profile.hpp>
#include <anneal/report/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

/// The plots of a trace that is not empty. Those with nothing to show are left out.
class run_charts {
 public:
  explicit run_charts(const trace& run) : run_{run}, profile_{run.points()} {}

  [[nodiscard]] std::vector<chart> all() const {
    std::vector<chart> charts{energies(), parts(), temperatures(), shares(), specific_heat()};
    if (!run_.constraints().empty()) {
      charts.push_back(constraints("Violation", false, &trace_point::violations));
      charts.push_back(constraints("Weight of the violation", true, &trace_point::weights));
    }
    if (!run_.ladder().swap_rates.empty()) charts.push_back(swaps());
    std::erase_if(charts, is_blank);
    return charts;
  }

 private:
  static constexpr double gap = infinity;  // Breaks a line.

  static bool is_blank(const chart& plot) {
    return std::ranges::none_of(plot.lines, [&](const chart::series& line) {
      return !line.is_aside && std::ranges::any_of(line.points, [&](const chart::point& p) {
        return is_finite(p.y) && (p.y > 0 || !plot.y.logarithmic);
      });
    });
  }

  chart::series over_steps(std::string name, auto value) const {
    chart::series line{std::move(name)};
    for (const trace_point& p : run_.points())
      line.points.push_back({static_cast<double>(p.steps), value(p)});
    return line;
  }

  /// The opening descent and a schedule's melt would squash all that matters, so they run off it.
  [[nodiscard]] chart energies() const {
    chart plot{"Energy", {"steps"}, {""}};
    plot.lines = {
        over_steps("energy", [](auto& p) { return p.energy; }),
        over_steps("best", [](auto& p) { return p.best_is_feasible ? p.best_energy : gap; })};
    for (const trace_point& p : run_.points()) {
      if (p.is_pilot || profile_.place_of(p) < 0.02 || !is_finite(p.energy)) continue;
      plot.y.highest = (std::max)(plot.y.highest.value_or(p.energy), p.energy);
    }
    if (plot.y.highest <= profile_.best()) plot.y.highest.reset();
    if (!run_.ladder().rungs.empty()) plot.note = "The plots over steps follow the coldest rung.";
    return plot;
  }

  /// Parts differ in size by orders of magnitude, and so does each over the run.
  [[nodiscard]] chart parts() const {
    chart plot{"Parts of the sum", {"steps"}, {"", true}};
    for (const part_record& part : run_.parts()) {
      plot.lines.push_back({part.name});
      for (const auto& [steps, total] : part.history) {
        plot.lines.back().points.push_back({static_cast<double>(steps), total});
        if (total < 0) plot.y.logarithmic = false;
      }
    }
    if (plot.y.logarithmic) plot.note = "A line is broken where its part is 0.";
    return plot;
  }

  [[nodiscard]] chart temperatures() const {
    chart plot{"Temperature", {"steps"}, {"", true}};
    plot.lines = {over_steps("", [](auto& p) { return p.is_pilot ? gap : p.temperature; })};
    if (std::ranges::any_of(run_.points(), &trace_point::is_pilot)) {
      plot.lines.push_back(over_steps("while the schedule measures the problem, or finishes off",
                                      [](auto& p) { return p.is_pilot ? p.temperature : gap; }));
      plot.lines.back().is_aside = true;
    }
    return plot;
  }

  /// Small counts are mostly noise, so each share is taken over at least a 200th of the run.
  [[nodiscard]] chart shares() const {
    chart plot{"Proposals taken", {"steps"}, {"%", true}, {{"accepted"}, {"uphill"}}};
    counts sum;
    for (const trace_point& p : run_.points()) {
      sum = sum + p.counts;
      const auto steps = static_cast<double>(sum.steps);
      if (steps < std::fmax(1, profile_.steps() / 200)) continue;
      const auto at = static_cast<double>(p.steps);
      plot.lines[0].points.push_back({at, 100 * static_cast<double>(sum.accepted) / steps});
      plot.lines[1].points.push_back({at, 100 * static_cast<double>(sum.uphill) / steps});
      sum = {};
    }
    return plot;
  }

  [[nodiscard]] chart specific_heat() const {
    chart plot{
        "Specific heat", {"temperature", true}, {"variance of the energy / T²", false, 0}, {{""}}};
    for (const auto& [temperature, heat] : run_.specific_heat())
      plot.lines[0].points.push_back({temperature, heat});
    plot.note = "The state orders where this peaks. The budget is best spent there and just below.";
    return plot;
  }

  [[nodiscard]] chart constraints(const char* title, bool logarithmic,
                                  std::vector<double> trace_point::* values) const {
    chart plot{title, {"steps"}, {"", logarithmic}};
    for (std::size_t i = 0; i < run_.constraints().size(); ++i) {
      const auto value = [&](auto& p) { return i < (p.*values).size() ? (p.*values)[i] : gap; };
      plot.lines.push_back(over_steps(run_.constraints()[i], value));
      for (const trace_point& p : run_.points()) {
        if (logarithmic || p.is_pilot || !is_finite(value(p)) || value(p) == 0) continue;
        plot.y.highest = (std::max)(plot.y.highest.value_or(0), value(p));
      }
    }
    return plot;
  }

  [[nodiscard]] chart swaps() const {
    const auto& [rungs, rates, round_trips] = run_.ladder();
    chart plot{"Swap rates", {"temperature between two rungs", true}, {"%", false, 0, 100}, {{""}}};
    for (std::size_t i = 0; i < rates.size(); ++i)
      plot.lines[0].points.push_back(
          {std::sqrt(rungs[i]) * std::sqrt(rungs[i + 1]), 100 * rates[i]});
    plot.note = "Round trips, from one end of the ladder to the other and back: " +
                std::to_string(round_trips) + ".";
    return plot;
  }

  const trace& run_;
  run_profile profile_;
};

}  // namespace anneal::detail
