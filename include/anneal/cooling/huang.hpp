#pragma once

#include <anneal/detail/hooks.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace anneal {

/// Cools slowly where the energy varies much: T becomes T exp(-rate T / sigma), but never less than
/// half (Huang, Romeo and Sangiovanni-Vincentelli, 1986). Sigma is the energy's standard deviation
/// over the last stage. It begins with a stage at infinite temperature, goes on from 20 sigma, and
/// ends when the energy has stood still for five stages.
class huang {
 public:
  explicit huang(double rate = 0.7) : rate_{rate} {
    detail::require(rate > 0 && std::isfinite(rate), "huang.rate must be positive and finite");
  }

  void observe(const outcome& last) {
    if (!std::isfinite(last.energy)) return;
    const double step = last.energy - mean_;
    mean_ += step / ++count_;
    squares_ += step * (last.energy - mean_);
  }

  std::optional<double> temperature(const progress& now) {
    if (now.stages == 0) return detail::infinity;
    const double sigma = count_ > 1 ? std::sqrt(squares_ / count_) : 0;
    count_ = mean_ = squares_ = 0;
    still_ = sigma > 0 || !std::isfinite(now.energy) ? 0 : still_ + 1;
    if (still_ == 5) return std::nullopt;
    if (sigma == 0) return now.temperature;
    if (now.temperature == detail::infinity) return 20 * sigma;
    return now.temperature * (std::max)(0.5, std::exp(-rate_ * now.temperature / sigma));
  }

  void serialize(auto& archive) {
    archive.expect("cooling than huang", rate_);
    archive(count_, mean_, squares_, still_);
  }

 private:
  double rate_;
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
  int still_ = 0;
};

}  // namespace anneal
