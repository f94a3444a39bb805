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

  void add(trace_point&& next) {
    points_.reserve(most_points);
    if (joins(points_.size(), next)) return join(points_.back(), std::move(next));
    points_.push_back(std::move(next));
    if (points_.size() == most_points) thin();
  }

 private:
  static constexpr std::size_t most_points = 500;

  /// Whether `next` joins the last of `count` points. The first stays apart, since a descent begins
  /// far above all that follows.
  [[nodiscard]] bool joins(std::size_t count, const trace_point& next) const {
    return count > 1 && points_[count - 1].counts.steps + next.counts.steps <= longest_;
  }

  void thin() {
    std::int64_t steps = 0;
    for (const trace_point& p : points_) steps += p.counts.steps;
    // Any two neighbours are then longer than this, so about half as many are left at most.
    longest_ = (std::max)(steps / std::int64_t{most_points / 4}, 2 * longest_);
    std::size_t kept = 0;
    for (trace_point& next : points_) {
      if (joins(kept, next)) {
        join(points_[kept - 1], std::move(next));
      } else {
        std::swap(points_[kept++], next);
      }
    }
    points_.resize(kept);
  }

  static void join(trace_point& last, trace_point&& next) {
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
