#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/text/format.hpp>
#include <anneal/report/chart.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace anneal::detail {

/// The extent of an axis, and the place of each value along it.
class scale {
 public:
  struct tick {
    double value;
    std::string label;
  };

  scale(const chart::axis& shown, const std::vector<double>& values)
      : logarithmic_{shown.logarithmic} {
    for (const double value : values) {
      if (!shows(value)) continue;
      low_ = (std::min)(low_, warp(value));
      high_ = (std::max)(high_, warp(value));
    }
    if (shown.lowest && shows(*shown.lowest)) low_ = warp(*shown.lowest);
    if (shown.highest && shows(*shown.highest)) high_ = warp(*shown.highest);
    if (!(low_ <= high_)) low_ = high_ = is_finite(low_) ? low_ : 0;
    const double size = (std::max)(std::abs(low_), std::abs(high_));
    const bool is_flat = high_ - low_ <= resolution * size + smallest;
    const double padding = is_flat ? (std::max)(0.5, size / 100) : 0.03 * (high_ - low_);
    low_ -= padding;
    high_ += padding;
  }

  [[nodiscard]] bool shows(double value) const {
    return is_finite(value) && std::abs(value) < largest && (!logarithmic_ || value > 0);
  }

  /// From 0 to 1, or beyond for a value outside, though never so far that a browser gives up.
  double operator()(double value) const {
    return std::clamp((warp(value) - low_) / (high_ - low_), -50.0, 50.0);
  }

  /// Up to six round values.
  [[nodiscard]] std::vector<tick> ticks() const {
    std::vector<tick> found;
    if (logarithmic_ && high_ - low_ > 0.7) {
      const int stride = 1 + static_cast<int>((high_ - low_) / 6);
      for (int power = stride * static_cast<int>(std::floor(low_ / stride)); power <= high_;
           power += stride) {
        for (const double digit : {1, 2, 5}) {
          if (digit == 1 || high_ - low_ < 2) add(found, digit * std::pow(10, power), 1);
        }
      }
      return found;
    }
    const double low = unwarp(low_), high = unwarp(high_);
    double step = std::pow(10, std::floor(std::log10((high - low) / 5)));
    for (const double factor : {2.0, 2.5, 2.0}) step *= (high - low) / step > 5.5 ? factor : 1;
    const double size = (std::max)(std::abs(low), std::abs(high));
    const int digits =
        1 + static_cast<int>(std::floor(std::log10(size)) - std::floor(std::log10(step)));
    for (int k = 0; k < 8; ++k)
      add(found, (std::floor(low / step) + k) * step, (std::max)(digits, 1));
    return found;
  }

 private:
  static constexpr double resolution = 1e-13;
  static constexpr double smallest = 1e-300;
  static constexpr double largest = 1e300;

  [[nodiscard]] double warp(double value) const { return logarithmic_ ? std::log10(value) : value; }
  [[nodiscard]] double unwarp(double place) const {
    return logarithmic_ ? std::pow(10, place) : place;
  }

  void add(std::vector<tick>& ticks, double value, int digits) const {
    if (shows(value) && warp(value) >= low_ && warp(value) <= high_)
      ticks.push_back({value, with_digits(value, digits, unwarp(high_) < 1e5 ? 1e5 : 0)});
  }

  bool logarithmic_;
  double low_ = infinity;
  double high_ = -infinity;
};

}  // namespace anneal::detail
