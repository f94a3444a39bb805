#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

namespace anneal::detail {

/// Looks at the first proposals of a run, which are made at zero temperature so that they spoil
/// nothing.
struct probe {
  bool done = false;
  double rises = 0;
  double least_rise = infinity;
  double greatest_rise = 0;

  void observe(double delta) {
    if (!(delta > 0 && delta < infinity)) return;
    ++rises;
    least_rise = (std::min)(least_rise, delta);
    greatest_rise = (std::max)(greatest_rise, delta);
  }

  /// On a flat landscape it never has, and no temperature would make a difference.
  [[nodiscard]] bool has_seen_enough(const progress& now) const {
    return rises >= 200 || (rises > 0 && now.fraction >= 0.02);
  }

  [[nodiscard]] std::optional<std::int64_t> stage_steps(const progress& now) const {
    if (done) return std::nullopt;
    return static_cast<std::int64_t>(
        std::clamp(now.budget_steps / 1000, 1.0, 100.0 + static_cast<double>(now.steps)));
  }

  void serialize(auto& archive) {
    if (!archive.migrate(*this)) archive(done, rises, least_rise, greatest_rise);
  }
};

/// The factor on the temperature that steers a count of accepted proposals towards what is wanted.
/// Small counts, which are mostly noise, move it little; a long stage moves it more.
inline double steering(double wanted, double seen, double share_of_budget) {
  return std::pow((wanted + 3) / (seen + 3), std::clamp(100 * share_of_budget, 0.12, 0.3));
}

/// The factor for a run whose counts are too few to steer by: it falls to a thousandth over a few
/// dozen steps, and hardly at all over thousands.
inline double blind_cooling(double share_of_budget, double budget_steps) {
  return std::pow(1000.0, -share_of_budget / (1 + budget_steps / 200));
}

}  // namespace anneal::detail
