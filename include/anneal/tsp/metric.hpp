#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstdint>

namespace anneal::tsp {

/// A city's number, from 0.
using city = std::int32_t;
using length = std::int64_t;

struct point {
  double x = 0;
  double y = 0;

  friend auto operator<=>(const point&, const point&) = default;
};

/// How distances follow from coordinates, as TSPLIB defines them (Reinelt, 1991).
enum class metric : std::uint8_t {
  euc_2d,   ///< Euclidean, rounded to the nearest integer.
  ceil_2d,  ///< Euclidean, rounded up.
  att,      ///< Euclidean over the root of ten, rounded up.
  geo,      ///< Kilometres on a sphere; x is latitude and y longitude, both as DDD.MM.
};

namespace detail {

inline double squared_distance(point a, point b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

// For values that are not negative; the library calls would cost more than the square root.
inline length round_nearest(double value) {
  return static_cast<length>(value + 0.5);  // NOLINT(bugprone-incorrect-roundings): TSPLIB's nint
}
inline length round_up(double value) {
  const auto whole = static_cast<length>(value);
  return whole + (static_cast<double>(whole) < value ? 1 : 0);
}

/// The published optima need truncated degrees and this short value of pi.
inline double geo_radians(double degrees_and_minutes) {
  const double degrees = std::trunc(degrees_and_minutes);
  return 3.141592 * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0;  // NOLINT
}

inline length geo_distance(point a, point b) {
  const double q1 = std::cos(geo_radians(a.y) - geo_radians(b.y));
  const double q2 = std::cos(geo_radians(a.x) - geo_radians(b.x));
  const double q3 = std::cos(geo_radians(a.x) + geo_radians(b.x));
  const double cosine = std::clamp(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1.0, 1.0);
  return static_cast<length>(6378.388 * std::acos(cosine) + 1.0);
}

}  // namespace detail

}  // namespace anneal::tsp
