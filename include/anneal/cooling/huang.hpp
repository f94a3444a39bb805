#pragma once

#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace anneal {

/// Cools slowly where the energy varies much: T becomes T exp(-rate T / sigma), but never less than
/// half (Huang, Romeo and Sangiovanni-Vincentelli, 1986). Sigma is the energy's standard deviation
/// over the last stage, or several if they are short. It begins at infinite temperature, goes on
/// from 20 sigma, and ends when the energy has stood still for five stages and 500 proposals.
class huang {
 public:
  explicit huang(double rate = 0.7) : rate_{rate} {
    detail::require(rate > 0 && detail::is_finite(rate), "huang.rate must be positive and finite");
  }

  void observe(const outcome& last) {
    if (!detail::is_finite(last.energy)) return;
    const double step = last.energy - mean_;
    mean_ += step / ++count_;
    squares_ += step * (last.energy - mean_);
  }

  std::optional<double> temperature(const progress& now) {
    if (now.stages == 0) return detail::infinity;
    if (count_ < std::clamp(now.budget_steps / 100, 2.0, 100.0)) return now.temperature;
    const double sigma = std::sqrt(squares_ / count_);
    still_ = sigma > 0 ? 0 : still_ + 1;
    if (still_ >= 5 && still_ * count_ >= 500) return std::nullopt;
    count_ = mean_ = squares_ = 0;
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
