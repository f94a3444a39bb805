#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/report/records.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::detail {

/// A run's stages in bounded memory. Whenever it is full, neighbours join into longer stretches.
class timeline {
 public:
  [[nodiscard]] const std::vector<trace_point>& points() const { return points_; }
  [[nodiscard]] trace_point& last() { return points_.back(); }

  void add(trace_point next) {
    append(std::move(next));
    if (points_.size() < most_points) return;
    std::int64_t steps = 0;
    for (const trace_point& p : points_) steps += p.counts.steps;
    // Any two neighbours are then longer than this, so about half as many are left at most.
    longest_ = (std::max)(steps / std::int64_t{most_points / 4}, 2 * longest_);
    for (trace_point& p : std::exchange(points_, {})) append(std::move(p));
  }

 private:
  static constexpr std::size_t most_points = 1000;

  void append(trace_point next) {
    // The first stays apart, since a descent begins far above all that follows.
    if (points_.size() < 2 || points_.back().counts.steps + next.counts.steps > longest_)
      return points_.push_back(std::move(next));
    trace_point& last = points_.back();
    const double share =
        static_cast<double>(next.counts.steps) /
        static_cast<double>((std::max)(next.counts.steps + last.counts.steps, std::int64_t{1}));
    const auto blend = [share](double before, double& after) {
      if (is_finite(before) && is_finite(after)) after += (1 - share) * (before - after);
    };
    blend(last.energy, next.energy);
    for (std::size_t i = 0; i < (std::min)(last.violations.size(), next.violations.size()); ++i)
      blend(last.violations[i], next.violations[i]);
    next.counts = next.counts + last.counts;
    last = std::move(next);
  }

  std::vector<trace_point> points_;
  std::int64_t longest_ = 0;  // The steps that a joined stretch may have.
};

}  // namespace anneal::detail
