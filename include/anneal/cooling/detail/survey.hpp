#pragma once

#include <anneal/cooling/detail/band.hpp>
#include <anneal/cooling/detail/stage_log.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace anneal::detail {

/// A quick cooling, which finds the band of each scale of energy that it passes.
class survey {
 public:
  /// Takes a stage that spent `share` of the budget, and returns the next temperature.
  ANNEAL_DETAIL_COLD double next(double temperature, const stage_log& stage, const progress& now,
                                 double share) {
    using namespace tuning;
    const auto uphill = static_cast<double>(now.stage.uphill);
    const double uphill_share = uphill / static_cast<double>(now.stage.steps);
    readings_.push_back({std::log(temperature), stage.mean(), stage.climbed, uphill_share});
    uphill_share_ += (uphill_share - uphill_share_) / 5;

    const double kept = rises_in_memory / (rises_in_memory + uphill);
    rises_ = rises_ * kept + uphill;
    climbed_ = climbed_ * kept + stage.climbed / temperature;
    const double rise = rises_ > 0 ? climbed_ / rises_ : idle_rise;
    if (rise > telling_rise) in_band_ = true;
    if (rise < gap_rise && in_band_) end_band(now);

    const double usual = std::exp(-survey_span * share / survey_share);
    // However it hurries, it stays above the rises that it has just taken.
    const double lowest = uphill > 0 ? 2 * stage.climbed / uphill / temperature : usual;
    return temperature * std::fmin(usual, std::fmax(std::pow(usual, idle_rise / rise), lowest));
  }

  [[nodiscard]] double uphill_share() const { return uphill_share_; }

  [[nodiscard]] bool is_frozen(const progress& now) const {
    return uphill_share_ * now.budget_steps < tuning::frozen_rises ||
           uphill_share_ < tuning::frozen_share;
  }

  /// Hottest first.
  std::vector<band> finish(const progress& now) {
    end_band(now);
    return std::move(bands_);
  }

  void serialize(auto& archive) {
    archive(readings_, bands_, uphill_share_, rises_, climbed_, in_band_);
  }

 private:
  static constexpr double rises_in_memory = 15;

  ANNEAL_DETAIL_COLD void end_band(const progress& now) {
    if (!readings_.empty())
      bands_.push_back(band_finder{readings_.data(), readings_.size()}.find(now.budget_steps));
    readings_.clear();
    in_band_ = false;
  }

  std::vector<reading> readings_;
  std::vector<band> bands_;
  double uphill_share_ = 0.3;  // Lately; at first that of a melt.
  double rises_ = 0;
  double climbed_ = 0;  // In temperatures.
  bool in_band_ = false;
};

}  // namespace anneal::detail
