#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/cooling/detail/stage_log.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/progress.hpp>

#include <cmath>
#include <vector>

namespace anneal::detail {

/// What a survey found at one temperature, and what a plan makes of it.
struct reading {
  double level = 0;
  double width = 0;     // The levels down to the next reading.
  double capacity = 0;  // The heat capacity: the energy lost, over the fall in temperature.
  double changes = 0;   // The share of proposals that changed the energy.
  double rise = 0;      // The size of the rises that were taken, in temperatures.
  bool ends_band = false;
  double activity = 0;
  double weight = 0;  // Its share of a slow pass.

  void serialize(auto& archive) {
    archive(level, width, capacity, changes, rise, ends_band, activity, weight);
  }
};

/// A quick cooling, which takes a reading at each stage. Each scale of the energy, such as that of
/// penalties and that of costs, freezes in a *band* of temperatures of its own.
class survey {
 public:
  std::vector<reading> readings;  // Hottest first.

  static double stage_steps(double budget_steps) { return std::fmax(budget_steps / 1000, 20); }

  /// Takes a stage that spent `share` of the budget, and returns the next temperature.
  ANNEAL_DETAIL_COLD double next(const stage_log& stage, const progress& now, double share) {
    using namespace tuning;
    const double level = std::log(stage.temperature);
    const double seen = stage.typical_rise() > 0 ? stage.typical_rise() : 1;
    const bool grows = seen > rise_;
    // One stage may take no large rise by chance, so the running mean drops by at most a half.
    rise_ *= std::fmax(std::pow(seen / rise_, stage.rises / (memory + stage.rises)), 0.5);

    // When the rises collapse, one scale has frozen and only a smaller one is left.
    if (grows) highest_rise_ = std::fmax(highest_rise_, std::fmin(rise_, 1));
    const bool ends_band = rise_ < gap_rise * highest_rise_;
    if (ends_band) highest_rise_ = 0;

    // It slows down where rises are large, since they then freeze out quickly. It hurries where
    // they are far below the temperature, but by at most half the way to them.
    const double usual = survey_pace * share;
    const double width = std::fmin(usual / std::fmin(rise_, std::sqrt(rise_)),
                                   std::fmax(2 * usual, -std::log(seen) / 2));

    const double changes = (stage.rises + stage.falls) / static_cast<double>(now.stage.steps);
    changes_ += (changes - changes_) / memory;
    readings.push_back({level, width, stage.lost / width, changes, rise_, ends_band});
    return std::exp(level - width);
  }

  [[nodiscard]] bool is_frozen(const progress& now) const {
    return changes_ * now.budget_steps < tuning::frozen_changes;
  }

  /// Whether the energy still goes up and down often, as under a move that shrinks its steps. A
  /// survey of under about twenty stages is too short to show otherwise.
  [[nodiscard]] bool is_busy() const { return changes_ > 2 * tuning::busy_share; }

  void serialize(auto& archive) { archive(readings, rise_, highest_rise_, changes_); }

 private:
  double rise_ = 1;          // The recent rises that were taken, in temperatures.
  double highest_rise_ = 0;  // In this band, up to 1.
  double changes_ = 1;       // The recent share of proposals that changed the energy.
};

}  // namespace anneal::detail
