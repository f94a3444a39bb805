#pragma once

#include <anneal/detail/digest.hpp>
#include <anneal/errors.hpp>
#include <anneal/tsp/metric.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp {

namespace detail {

/// Shared ownership of an array, with its first element one load away.
template <class T>
std::shared_ptr<const T> share(std::vector<T> values) {
  const auto owner = std::make_shared<const std::vector<T>>(std::move(values));
  return {owner, owner->data()};
}

}  // namespace detail

/// Cities and the distances between them. Immutable and cheap to copy: copies share their data.
class instance {
 public:
  /// Distances are computed as they are needed, so memory is linear in the number of cities.
  explicit instance(std::vector<point> points, tsp::metric rule = metric::euc_2d)
      : size_{checked_size(points.size())}, metric_{rule} {
    for (const point& p : points) {
      anneal::detail::require(
          std::abs(p.x) <= longest_edge() / 4 && std::abs(p.y) <= longest_edge() / 4,
          "a coordinate is NaN, or so large that a tour's length could overflow");
    }
    points_ = detail::share(std::move(points));
    // Trigonometry is slow enough that a table repays itself, as long as it is small.
    if (rule == metric::geo && size_ <= 1024) matrix_ = detail::share(table());
  }

  /// A symmetric matrix of `size` rows, one after the other. The diagonal is ignored.
  instance(city size, std::vector<length> matrix)
      : size_{checked_size(static_cast<std::size_t>(size))} {
    anneal::detail::require(matrix.size() == cell(size, 0), "the matrix must be size by size");
    for (city a = 0; a < size; ++a) {
      matrix[cell(a, a)] = 0;
      for (city b = 0; b < a; ++b) {
        anneal::detail::require(matrix[cell(a, b)] == matrix[cell(b, a)],
                                "the matrix is not symmetric");
        anneal::detail::require(std::abs(static_cast<double>(matrix[cell(a, b)])) <= longest_edge(),
                                "a distance is so large that a tour's length could overflow");
      }
    }
    matrix_ = detail::share(std::move(matrix));
  }

  [[nodiscard]] city size() const { return size_; }
  [[nodiscard]] tsp::metric metric() const { return metric_; }

  /// Empty if the instance is a matrix.
  [[nodiscard]] std::span<const point> points() const {
    return {points_.get(), points_ ? static_cast<std::size_t>(size_) : 0};
  }

  [[nodiscard]] BOOST_FORCEINLINE length distance(city a, city b) const {
    if (matrix_) return matrix_.get()[cell(a, b)];
    const double squared = detail::squared_distance(points_.get()[a], points_.get()[b]);
    if (metric_ == metric::euc_2d) return detail::round_nearest(std::sqrt(squared));
    if (metric_ == metric::ceil_2d) return detail::round_up(std::sqrt(squared));
    return rarer_distance(a, b);
  }

  /// The length of the closed tour through `order`.
  [[nodiscard]] length length_of(std::span<const city> order) const {
    length total = 0;
    city previous = order.empty() ? 0 : order.back();
    for (const city next : order) total += distance(std::exchange(previous, next), next);
    return total;
  }

  /// A hash of the distances, the same on every platform.
  [[nodiscard]] std::uint64_t fingerprint() const {
    anneal::detail::digest hash;
    hash.add(static_cast<double>(metric_));
    for (const point& p : points()) hash.add(p.x), hash.add(p.y);
    for (std::size_t i = 0; !points_ && i < cell(size_, 0); ++i)
      hash.add(static_cast<double>(matrix_.get()[i]));
    return hash.value;
  }

 private:
  static city checked_size(std::size_t size) {
    anneal::detail::require(size >= 1 && size <= 100'000'000,
                            "an instance needs from 1 to 100,000,000 cities");
    return static_cast<city>(size);
  }

  [[nodiscard]] double longest_edge() const { return 0x1p60 / size_; }

  [[nodiscard]] std::size_t cell(city row, city column) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(size_) +
           static_cast<std::size_t>(column);
  }

  [[nodiscard]] BOOST_NOINLINE length rarer_distance(city a, city b) const {
    if (a == b) return 0;
    const point p = points_.get()[a];
    const point q = points_.get()[b];
    if (metric_ == metric::geo) return detail::geo_distance(p, q);
    return detail::round_up(std::sqrt(detail::squared_distance(p, q) / 10.0));
  }

  [[nodiscard]] std::vector<length> table() const {
    std::vector<length> cells(cell(size_, 0));
    for (city a = 0; a < size_; ++a) {
      for (city b = 0; b < a; ++b) cells[cell(a, b)] = cells[cell(b, a)] = distance(a, b);
    }
    return cells;
  }

  city size_;
  tsp::metric metric_ = metric::euc_2d;
  std::shared_ptr<const point> points_;
  std::shared_ptr<const length> matrix_;
};

}  // namespace anneal::tsp
