#pragma once

#include <anneal/detail/text/format.hpp>
#include <anneal/report/detail/recording.hpp>
#include <anneal/report/records.hpp>

#include <algorithm>
#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace anneal {

/// An observer that records how a run went, in bounded memory and without changing its course.
/// Each run that it is given to starts it afresh.
class trace : public detail::recording {
 public:
  /// Under 500, however long the run.
  [[nodiscard]] const std::vector<trace_point>& points() const { return timeline_.points(); }

  [[nodiscard]] const std::vector<std::string>& constraints() const { return constraint_names_; }
  [[nodiscard]] const ladder_record& ladder() const { return ladder_; }

  /// Those of the run's result.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// Whether its energies are the opposites of the scores of `maximize`.
  [[nodiscard]] bool is_score() const { return is_score_; }

  /// Of a sample of the proposals: those that were infeasible, and those whose delta was 0.
  [[nodiscard]] double infeasible_share() const { return share_of(&detail::meter::infeasible); }
  [[nodiscard]] double unchanged_share() const { return share_of(&detail::meter::level); }

  /// What the start took to evaluate, if every step evaluates a whole state; otherwise 0.
  [[nodiscard]] seconds evaluation_time() const { return evaluation_time_; }

  /// One for each move of a mix; otherwise none.
  [[nodiscard]] std::vector<move_record> moves() const {
    std::vector<move_record> records;
    for (std::size_t i = 0; i < move_names_.size(); ++i) {
      move_record& sum = records.emplace_back(move_record{move_names_[i]});
      double timed = 0;
      for (const auto& log : meters_) {
        const detail::move_tally& all = log->tallies[i];
        const detail::move_log& own = log->moves[i];
        sum.tried += all.tried;
        sum.accepted += all.accepted;
        sum.falls += all.falls;
        sum.gain += all.gain;
        sum.late_falls += all.falls - own.early.falls;
        sum.late_gain += all.gain - own.early.gain;
        sum.seconds += own.time;
        timed += own.timed;
      }
      if (timed > 0) sum.seconds = (std::max)(sum.seconds / timed, shortest_step);
    }
    return records;
  }

  /// One for each part of the sums that the run followed, the cost's first; otherwise none.
  [[nodiscard]] std::vector<part_record> parts() const {
    std::vector<part_record> records = parts_;
    double timed = 0;
    for (const auto& log : meters_) {
      timed += log->steps_timed;
      for (std::size_t i = 0; i < (std::min)(records.size(), log->part_times.size()); ++i)
        records[i].seconds += log->part_times[i];
    }
    for (part_record& part : records)
      part.seconds = timed > 0 ? (std::max)(part.seconds / timed, shortest_step) : 0;
    return records;
  }

  /// The variance of the energy over the square of the temperature, coldest first. Temperatures at
  /// which the energy stood still are left out.
  [[nodiscard]] std::vector<heat_point> specific_heat() const {
    detail::heat_curve::ranges all;
    for (const auto& log : meters_) log->heat.add_to(all);
    std::vector<heat_point> curve;
    for (const auto& [key, range] : all) {
      if (range.freedom >= fewest_heat_samples && range.heat > 0)
        curve.push_back({range.temperature / range.samples, range.heat / range.freedom});
    }
    return curve;
  }

 private:
  static constexpr double fewest_heat_samples = 10;
  static constexpr double shortest_step = 1e-9;  // Timings are noisier than the quickest steps.

  [[nodiscard]] double share_of(double detail::meter::* kind) const {
    double part = 0;
    double whole = 0;
    for (const auto& log : meters_) {
      part += (*log).*kind;
      whole += log->samples;
    }
    return whole > 0 ? part / whole : 0;
  }
};

/// A row for each point, with a violation and a weight for each constraint.
inline void write_csv(std::ostream& out, const trace& run) {
  std::string text =
      "steps,fraction,seconds,temperature,pilot,energy,best_energy,feasible,proposals,accepted,"
      "uphill";
  for (const std::string& name : run.constraints())
    text += ',' + detail::csv_text(name + " violation") + ',' + detail::csv_text(name + " weight");
  for (const trace_point& p : run.points()) {
    text += '\n' + std::to_string(p.steps);
    for (const double value : {p.fraction, p.seconds, p.temperature, p.is_pilot ? 1.0 : 0.0,
                               p.energy, p.best_energy, p.best_is_feasible ? 1.0 : 0.0})
      text += ',' + detail::to_text(value);
    for (const auto count : {p.counts.steps, p.counts.accepted, p.counts.uphill})
      text += ',' + std::to_string(count);
    for (std::size_t i = 0; i < p.violations.size(); ++i)
      text += ',' + detail::to_text(p.violations[i]) + ',' + detail::to_text(p.weights[i]);
  }
  out << text << '\n';
}

}  // namespace anneal
