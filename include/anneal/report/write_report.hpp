#pragma once

#include <anneal/report/detail/run_charts.hpp>
#include <anneal/report/findings.hpp>
#include <anneal/report/html_page.hpp>
#include <anneal/report/trace.hpp>

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

namespace anneal {
namespace detail {

inline std::string summary_of(const trace& run) {
  const trace_point& last = run.points().back();
  std::string text = run.is_score() ? "Best score " + with_digits(-last.best_energy, 12)
                                    : "Best energy " + with_digits(last.best_energy, 12);
  text += std::string{last.best_is_feasible ? "" : " (infeasible)"} + ", after " +
          std::to_string(last.steps) + " steps in " + with_digits(last.seconds, 2) + " s.";
  if (!run_profile{run.points()}.spent_its_budget())
    text += " It stopped at " + as_percent(last.fraction) + " of its budget.";
  if (run.is_score()) text += " Below, the energy is the opposite of the score.";
  return text;
}

inline std::vector<html_page::row> rows_of(const std::vector<move_record>& moves) {
  double time = 0;
  double gain = 0;
  double late_gain = 0;
  for (const move_record& move : moves) {
    time += move.seconds * static_cast<double>(move.tried);
    gain += move.gain;
    late_gain += move.late_gain;
  }
  const auto share = [](double part, double whole) {
    return whole > 0 ? as_percent(part / whole) : "-";
  };
  std::vector<html_page::row> rows{{"move", "proposals", "accepted", "ns each", "share of time",
                                    "share of gain", "after the first third"}};
  for (const move_record& move : moves) {
    const auto tried = static_cast<double>(move.tried);
    rows.push_back({move.name, std::to_string(move.tried),
                    share(static_cast<double>(move.accepted), tried),
                    move.seconds > 0 ? with_digits(1e9 * move.seconds, 2) : "-",
                    share(move.seconds * tried, time), share(move.gain, gain),
                    share(move.late_gain, late_gain)});
  }
  return rows;
}

inline std::vector<html_page::row> rows_of(const std::vector<part_record>& parts) {
  double time = 0;
  for (const part_record& part : parts) time += part.seconds;
  std::vector<html_page::row> rows{
      {"part", "after the first stage", "at the end", "ns a step", "share of time"}};
  for (const auto& [name, history, each] : parts) {
    rows.push_back(
        {name, with_digits(history.front().total, 6), with_digits(history.back().total, 6),
         time > 0 ? with_digits(1e9 * each, 2) : "-", time > 0 ? as_percent(each / time) : "-"});
  }
  return rows;
}

inline void describe(html_page& page, const trace& run) {
  page.paragraph(summary_of(run));
  const auto faults = findings(run);
  for (const std::string& each : run.warnings()) {
    const auto says_it = [&](const finding& found) { return each.starts_with(found.what); };
    if (std::ranges::none_of(faults, says_it)) page.notice("The result is in doubt.", each, false);
  }
  for (const finding& each : faults) page.notice(each.what, each.advice, false);
  if (faults.empty() && run.warnings().empty())
    page.notice("Nothing looks wrong with this run.", "", true);
  for (const chart& plot : run_charts{run}.all()) page.plot(plot);
  if (const auto parts = run.parts(); !parts.empty())
    page.table("What each part of the sum came to, and cost in time", rows_of(parts));
  if (const auto moves = run.moves(); !moves.empty()) {
    page.table("What each move cost and gained", rows_of(moves));
    page.paragraph("A move's gain is the sum of the falls in energy that it made.");
  }
}

}  // namespace detail

/// Writes one self-contained HTML page: what went wrong in the run and what to do, then its plots.
inline void write_report(std::ostream& out, const trace& run,
                         const std::string& title = "Annealing run") {
  html_page page{title};
  if (run.points().empty()) {
    page.paragraph("There is nothing to show: no step was annealed under this trace.");
  } else {
    detail::describe(page, run);
  }
  out << page.html();
}

}  // namespace anneal
