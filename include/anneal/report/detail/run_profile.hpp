#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/report/records.hpp>

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace anneal::detail {

/// Asks questions of a trace's points, which must not be empty. Places in the run go from 0 to 1,
/// by its steps.
class run_profile {
 public:
  using stretch = std::span<const trace_point>;

  explicit run_profile(const std::vector<trace_point>& points)
      : points_{points}, first_{points[0].steps - points[0].counts.steps} {}

  [[nodiscard]] double steps() const { return static_cast<double>(points_.back().steps - first_); }
  [[nodiscard]] double best() const { return points_.back().best_energy; }

  /// A run without a budget has no fraction, and ends only when its schedule does.
  [[nodiscard]] bool spent_its_budget() const {
    return points_.back().fraction == 0 || points_.back().fraction > 0.99;
  }

  /// At the last point that is not after `place`, or else the first.
  [[nodiscard]] const trace_point& at(double place) const {
    const auto after = std::ranges::find_if(points_, [&](auto& p) { return place_of(p) > place; });
    return after == points_.begin() ? *after : after[-1];
  }

  [[nodiscard]] double uphill_share_after(double place) const {
    counts sum;
    for (const trace_point& p : points_) {
      if (place_of(p) > place) sum = sum + p.counts;
    }
    return sum.steps > 0 ? static_cast<double>(sum.uphill) / static_cast<double>(sum.steps) : 0;
  }

  /// How far the energy stood above the final best at its highest, after `place`.
  [[nodiscard]] double height_after(double place) const {
    double height = 0;
    for (const trace_point& p : points_) {
      if (place_of(p) > place && is_finite(p.energy)) height = std::fmax(height, p.energy - best());
    }
    return height;
  }

  /// How many points after `place` have a new best. If all have, there is no telling how many more.
  [[nodiscard]] int gains_after(double place) const {
    int gains = 0;
    int points = 0;
    for (auto p = points_.begin() + 1; p != points_.end(); ++p) {
      if (place_of(*p) <= place) continue;
      ++points;
      gains += p->best_energy < p[-1].best_energy ? 1 : 0;
    }
    return gains == points ? INT_MAX : gains;
  }

  /// The place of the last new best.
  [[nodiscard]] double last_gain() const {
    return place_of(*std::ranges::find(points_, best(), &trace_point::best_energy));
  }

  /// The place after which there were no more than `few` uphill steps.
  [[nodiscard]] double last_climbs(double few) const {
    for (std::size_t i = points_.size(); i-- > 0;) {
      if ((few -= static_cast<double>(points_[i].counts.uphill)) < 0) return place_of(points_[i]);
    }
    return 0;
  }

  /// The longest stretch of cooling, without pilot stages or descents. It may be empty.
  [[nodiscard]] stretch slow_cooling() const {
    return longest([](const trace_point& p) { return !p.is_pilot && p.temperature > 0; });
  }

  /// The longest stretch without a new best. It may be empty.
  [[nodiscard]] stretch longest_lull() const {
    return longest([&](const trace_point& p) {
      return &p != points_.data() && p.best_energy == (&p)[-1].best_energy;
    });
  }

  /// A lull always follows a point, whose temperature counts too.
  [[nodiscard]] static bool reheats_in(stretch lull) {
    return std::ranges::any_of(lull, [](auto& p) { return p.temperature > (&p)[-1].temperature; });
  }

  /// Of the run's steps.
  [[nodiscard]] double share_of(stretch part) const {
    if (part.empty()) return 0;
    const std::int64_t count = part.back().steps - part[0].steps + part[0].counts.steps;
    return static_cast<double>(count) / std::fmax(steps(), 1);
  }

  /// The share of the run's steps that `part` spent as low as the best state then known.
  [[nodiscard]] double share_at_best(stretch part) const {
    double share = 0;
    for (const trace_point& p : part) share += p.energy <= p.best_energy ? share_of({&p, 1}) : 0;
    return share;
  }

  [[nodiscard]] double place_of(const trace_point& p) const {
    return static_cast<double>(p.steps - first_) / std::fmax(steps(), 1);
  }

 private:
  [[nodiscard]] stretch longest(auto belongs) const {
    stretch found;
    for (auto end = points_.begin(); end != points_.end();) {
      const auto begin = std::find_if(end, points_.end(), belongs);
      end = std::find_if_not(begin, points_.end(), belongs);
      if (share_of({begin, end}) > share_of(found)) found = {begin, end};
    }
    return found;
  }

  const std::vector<trace_point>& points_;
  std::int64_t first_;  // Not 0 in a run that was resumed.
};

}  // namespace anneal::detail
