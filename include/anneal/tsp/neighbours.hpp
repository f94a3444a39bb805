#pragma once

#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/instance.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <compare>
#include <memory>
#include <span>
#include <vector>

namespace anneal::tsp {

struct neighbour {
  length distance;
  city to;

  friend auto operator<=>(const neighbour&, const neighbour&) = default;
};

/// For each city, the few others that a move may join it to, nearest first. Copies share their
/// data.
class neighbours {
 public:
  /// The nearest city in each quadrant, which links clusters, and then the nearest of the rest.
  explicit neighbours(const instance& cities, city count = 8)
      : size_{cities.size()}, count_{(std::min)(count, size_ - 1)} {
    anneal::detail::require(count >= 3, "neighbours.count must be at least 3");
    const auto width = static_cast<std::size_t>(count_);
    const auto rows = detail::nearest(cities, detail::identity(size_), width, 1);
    std::vector<neighbour> lists;
    lists.reserve(rows.size());
    for (city c = 0; c < size_; ++c) {
      for (const city to : std::span{rows}.subspan(lists.size(), width)) {
        lists.push_back({cities.distance(c, to), to});
      }
      std::sort(lists.end() - count_, lists.end());
    }
    lists_ = detail::share(std::move(lists));
  }

  /// A random city of `t`, which must be a tour of the same instance, and one of its two sides.
  BOOST_FORCEINLINE std::pair<city, bool> draw_edge(const auto& t, random_engine auto& rng) const {
    if (t.size() != size_) [[unlikely]] {
      anneal::detail::require(false, "the neighbour lists are of another instance than the tour");
    }
    const city draw = uniform_index(rng, 2 * size_);
    return {draw / 2, draw % 2 == 0};
  }

  [[nodiscard]] std::span<const neighbour> of(city c) const {
    return {lists_.get() + std::ptrdiff_t{c} * count_, static_cast<std::size_t>(count_)};
  }

 private:
  city size_;
  city count_;
  std::shared_ptr<const neighbour> lists_;
};

}  // namespace anneal::tsp
