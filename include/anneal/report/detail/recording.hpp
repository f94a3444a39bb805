#pragma once

#include <anneal/detail/base/objective.hpp>
#include <anneal/detail/base/stopwatch.hpp>
#include <anneal/report/detail/meter.hpp>
#include <anneal/report/detail/move_names.hpp>
#include <anneal/report/detail/timeline.hpp>

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

/// The side of a `trace` that faces the annealer: a `metering_inspector` and a `run_follower`.
class recording {
 public:
  template <class Move, class Function>
  void run_begins(const Move& move, [[maybe_unused]] const Function& function) {
    restart(is_negated<Function>, detail::names_of_choices(move));
    if constexpr (has_constraints<Function>) constraint_names_ = function.names();
  }

  void run_ends(const std::vector<std::string>& warnings) { warnings_ = warnings; }

  any_meter& add_meter() {
    const auto added = std::make_shared<meter>(move_names_.size(), meters_);
    meters_.push_back(added);
    return *added;
  }

  [[nodiscard]] bool has_meters() const { return !meters_.empty(); }

  /// A run that can offer no more than this gets a trace of its stages alone.
  void stage_ended(const progress& now) { timeline_.add(point_at(now)); }

  BOOST_NOINLINE void inspect_chain(const inspection& look) {
    trace_point point = point_at(look.now);
    if (look.walker.can.heeds_temperature) {
      point.is_pilot = look.is_pilot;
    } else {
      point.temperature = 0;
    }
    for (std::size_t i = 0; i < constraint_names_.size(); ++i) {
      point.violations.push_back(look.walker.constraint(i).violation);
      point.weights.push_back(look.walker.constraint(i).weight);
    }
    timeline_.add(std::move(point));
    if (look.walker.sum_parts != nullptr) note_parts(look.now.steps, *look.walker.sum_parts);
    if (look.walker.sum_parts == nullptr && !look.walker.can.reports_deltas)
      evaluation_time_ = look.evaluation_time;
    if (look.ladder != nullptr) ladder_ = *look.ladder;
    // The chains carry the meters of only the first trace of a run.
    if (meters_.empty()) meters_ = static_cast<const meter*>(look.meter)->all;
  }

 protected:
  timeline timeline_;
  meter::group meters_;
  std::vector<part_record> parts_;
  std::vector<std::string> warnings_;
  std::vector<std::string> move_names_;
  std::vector<std::string> constraint_names_;
  ladder_record ladder_;
  seconds evaluation_time_{};
  bool is_score_ = false;

 private:
  BOOST_NOINLINE void restart(bool is_score, std::vector<std::string> move_names) {
    *this = {};
    is_score_ = is_score;
    move_names_ = std::move(move_names);
  }

  /// The last sample is replaced until it is far enough from the one before. Whenever there are too
  /// many, they are thinned out to half.
  void note_parts(std::int64_t steps, const any_parts& sum) {
    constexpr std::size_t most_samples = 400;
    for (std::size_t i = 0; const auto& [name, total] : sum.totals()) {
      if (i == parts_.size()) parts_.push_back({name});
      auto& history = parts_[i++].history;
      if (history.size() > 1 && history.back().steps - history.end()[-2].steps < spacing_)
        history.pop_back();
      history.push_back({steps, total});
      if (history.size() < most_samples) continue;
      for (std::size_t k = 1; k < most_samples / 2; ++k) history[k] = history[2 * k + 1];
      history.resize(most_samples / 2);
      if (i == parts_.size()) spacing_ = (steps - history[0].steps) / std::ssize(history);
    }
  }

  [[nodiscard]] trace_point point_at(const progress& now) const {
    return {.steps = now.steps,
            .fraction = now.fraction,
            .seconds = watch_.elapsed().count(),
            .counts = now.stage,
            .temperature = now.temperature,
            .energy = now.energy,
            .best_energy = now.best_energy,
            .best_is_feasible = now.best_violation == 0};
  }

  stopwatch watch_;
  std::int64_t spacing_ = 0;  // Of the parts' samples, in steps.
};

}  // namespace anneal::detail
