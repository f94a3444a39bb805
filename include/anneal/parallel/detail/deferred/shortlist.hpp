#pragma once

#include <anneal/detail/base/same_value.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

namespace anneal::detail {

/// The rank of an `evaluated` state if each of its evaluations were off by `error`, and they added
/// up as noise does. It counts `more_repeats` evaluations as made.
auto confidence_bound(const auto& point, [[maybe_unused]] double error,
                      [[maybe_unused]] double more_repeats = 0) {
  auto rank = point.value.rank();
  if constexpr (std::same_as<decltype(rank.energy), double>)
    rank.energy += error / std::sqrt(1 + point.repeats + more_repeats);
  return rank;
}

/// The best distinct states that have been evaluated, best first. Under noise they rank by an upper
/// confidence bound, so that a lucky one must prove itself.
template <class Point>
struct shortlist {
  std::size_t capacity;
  std::vector<Point> points{};

  Point* find(const Point& point) {
    const auto place = std::ranges::find_if(points, [&](const Point& each) {
      return each.number == point.number || detail::is_same_value(each.state, point.state);
    });
    return place == points.end() ? nullptr : &*place;
  }

  /// Adds a state or, if it came by the same trial as one that is here, gives that its new value.
  void offer(const Point& point, double noise) {
    Point* const known = find(point);
    if (known == nullptr) points.push_back(point);
    if (known != nullptr && known->number == point.number) *known = point;
    const auto is_better = [&](const Point& a, const Point& b) {
      return detail::confidence_bound(a, noise) < detail::confidence_bound(b, noise);
    };
    // An insertion sort, since they are nearly in order and ties must keep theirs.
    for (auto next = points.begin(); next != points.end(); ++next)
      std::rotate(std::upper_bound(points.begin(), next, *next, is_better), next, next + 1);
    if (points.size() > capacity) points.pop_back();
  }
};

}  // namespace anneal::detail
