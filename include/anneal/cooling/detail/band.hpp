#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/detail/numeric/finite.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace anneal::detail {

/// One stage of a survey. A level is the logarithm of a temperature.
struct reading {
  double level = 0;
  double energy = 0;
  double climbed = 0;
  double uphill_share = 0;

  void serialize(auto& archive) { archive(level, energy, climbed, uphill_share); }
};

/// The temperatures at which one scale of a problem's energy freezes.
struct band {
  double hot = 0;  // Levels.
  double cold = 0;
  double activity = 0;   // About how many parts of the state are in play at once.
  double heat = 0;       // The energy that they hold.
  double shortness = 0;  // From 0 to 1: how seldom the budget lets each be stirred.

  void serialize(auto& archive) { archive(hot, cold, activity, heat, shortness); }
};

/// Finds the band in some readings, hottest first.
///
/// The heat that is still to be lost, over the temperature, counts the parts that are in play. That
/// activity peaks where they begin to order, and annealing pays from there down to where the energy
/// has stopped drifting. Each sign is noisy, so both have a say.
class band_finder {
 public:
  band_finder(const reading* first, std::size_t count) : at_{first}, count_{count} {}

  [[nodiscard]] ANNEAL_DETAIL_COLD band find(double budget_steps) const {
    using namespace tuning;
    const profile activity = activities();
    const auto [peak, breadth, parts] = peak_of(activity, activity_tilt, activity_sharpness);
    profile turns(count_);
    for (std::size_t i = 0; i < count_; ++i) turns[i] = at_[i].uphill_share * budget_steps / parts;
    turns = smoothed(turns);
    const double turns_at_peak = turns[first_below(peak, turns, infinity)];
    const double shortness = 1 / (1 + std::sqrt(std::fmax(turns_at_peak, 1) / short_turns));
    const double span = cold_span + cold_breadth * breadth - small_span / std::sqrt(parts + 1);
    double hot = peak - hot_span + hot_breadth * breadth;
    double cold = std::fmax(peak - span, at_[first_below(peak, turns, fewest_turns)].level);

    const profile drift = drifts();
    if (const summit top = peak_of(drift, 0, drift_sharpness); top.height > tiny) {
      const double faded = at_[first_below(top.level, drift, faded_drift * top.height)].level;
      const double say = drift_weight * std::fmax(0, 1 - 2 * shortness);
      hot += say * (top.level - hot);
      cold += say * std::fmax(0, faded - cold);
    }
    return {hot, std::fmin(cold, hot - narrowest_span), parts, parts * std::exp(peak), shortness};
  }

 private:
  using profile = std::vector<double>;  // A value for each reading.
  static constexpr double tiny = 1e-3;

  struct summit {
    double level = 0;
    double breadth = 0;
    double height = 0;
  };

  /// A fall with no climbing beside it is the tail of a descent, and not heat.
  [[nodiscard]] ANNEAL_DETAIL_COLD profile activities() const {
    profile activity(count_);
    double heat = 0;
    for (std::size_t i = count_ - 1; i-- > 0;) {
      double climbed = 0;
      double moved = 0;
      for (std::size_t j = i > 0 ? i - 1 : 0; j <= i + 1 && j + 1 < count_; ++j) {
        climbed += tuning::reversibility * (at_[j].climbed + at_[j + 1].climbed) / 2;
        moved += std::abs(at_[j].energy - at_[j + 1].energy);
      }
      if (climbed > 0) heat += (at_[i].energy - at_[i + 1].energy) * (climbed / (climbed + moved));
      activity[i] = heat / std::exp(at_[i].level);
    }
    return smoothed(activity);
  }

  /// How far stages stray from the trend of their neighbours, as a variance in temperatures.
  [[nodiscard]] ANNEAL_DETAIL_COLD profile drifts() const {
    profile drift(count_);
    for (std::size_t i = 1; i + 1 < count_; ++i) {
      const double stray = std::abs(at_[i - 1].energy - 2 * at_[i].energy + at_[i + 1].energy);
      drift[i] = std::fmin(stray, at_[i].climbed + at_[i + 1].climbed) / std::exp(at_[i].level);
    }
    drift = smoothed(drift);
    for (std::size_t i = 0; i < count_; ++i) drift[i] *= drift[i] * tilted(i, tuning::drift_tilt);
    return drift;
  }

  [[nodiscard]] double tilted(std::size_t i, double tilt) const {
    return std::exp(tilt * (at_[i].level - at_[0].level));
  }

  [[nodiscard]] ANNEAL_DETAIL_COLD profile smoothed(const profile& raw) const {
    profile smooth(count_);
    for (std::size_t i = 0; i < count_; ++i) {
      double total = 0;
      for (std::size_t j = 0; j < count_; ++j) {
        const double apart = (at_[i].level - at_[j].level) / tuning::smoothing;
        const double weight = std::exp(-apart * apart / 2);
        total += weight;
        smooth[i] += weight * raw[j];
      }
      smooth[i] = std::fmax(tiny, smooth[i] / total);
    }
    return smooth;
  }

  [[nodiscard]] ANNEAL_DETAIL_COLD summit peak_of(const profile& values, double tilt,
                                                  double sharpness) const {
    double highest = 0;
    for (std::size_t i = 0; i < count_; ++i)
      highest = std::fmax(highest, values[i] * tilted(i, tilt));
    summit sums;
    double total = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      const double weight = std::pow(values[i] * tilted(i, tilt) / highest, sharpness);
      const double depth = at_[i].level - at_[0].level;
      total += weight;
      sums = {sums.level + weight * depth, sums.breadth + weight * depth * depth,
              sums.height + weight * values[i]};
    }
    const double depth = sums.level / total;
    return {at_[0].level + depth, std::sqrt(std::fmax(0, sums.breadth / total - depth * depth)),
            sums.height / total};
  }

  /// The first reading at or below `level` whose value is at most `bound`, or else the last.
  [[nodiscard]] std::size_t first_below(double level, const profile& values, double bound) const {
    std::size_t i = 0;
    while (i + 1 < count_ && (at_[i].level > level || values[i] > bound)) ++i;
    return i;
  }

  const reading* at_;
  std::size_t count_;
};

}  // namespace anneal::detail
