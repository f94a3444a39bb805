#pragma once

#include <anneal/detail/hooks.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace anneal {

/// Sets its range from the problem. It opens with a short descent at zero temperature, notes the
/// rises that it refuses, and cools geometrically from a typical one to well below the small ones.
class automatic {
 public:
  void observe(const outcome& last) {
    if (measuring_ && last.delta > 0 && last.delta < detail::infinity) [[unlikely]] {
      rises_.push_back(last.delta);
    }
  }

  double temperature(const progress& now) {
    if (measuring_) {
      if (rises_.empty() || (now.fraction < 0.01 && rises_.size() < 10'000)) return 0;
      std::ranges::sort(rises_);
      start_ = rises_[rises_.size() * 3 / 4] / 2;
      end_ = rises_[rises_.size() / 100] / 30;
      measured_at_ = now.fraction;
      measuring_ = false;
    }
    return start_ * std::pow(end_ / start_, (now.fraction - measured_at_) / (1 - measured_at_));
  }

  [[nodiscard]] std::optional<std::int64_t> pilot_steps(const progress& now) const {
    if (!measuring_) return std::nullopt;
    return static_cast<std::int64_t>(std::clamp(now.budget_steps / 1000, 1.0, 1000.0));
  }

 private:
  bool measuring_ = true;
  std::vector<double> rises_;
  double start_ = 0;
  double end_ = 0;
  double measured_at_ = 0;
};

}  // namespace anneal
