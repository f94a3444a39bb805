#pragma once

#include <anneal/tsp/metric.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

namespace anneal::tsp::detail {

inline double squared_distance(const point& a, const point& b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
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
  return 3.141592 * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0;
}

constexpr double earth_radius(metric rule) {
  return rule == metric::great_circle ? 6371.0088 : rule == metric::geo ? 6378.388 : 6378388;
}

inline length geo_distance(const point& a, const point& b) {
  const double q1 = std::cos(geo_radians(a.y) - geo_radians(b.y));
  const double q2 = std::cos(geo_radians(a.x) - geo_radians(b.x));
  const double q3 = std::cos(geo_radians(a.x) + geo_radians(b.x));
  const double cosine = std::clamp(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1.0, 1.0);
  return static_cast<length>(earth_radius(metric::geo) * std::acos(cosine) + 1.0);
}

inline point on_unit_sphere(const point& p, metric rule) {
  const auto radians = [&](double angle) {
    return rule == metric::geo ? geo_radians(angle) : angle * std::numbers::pi / 180;
  };
  const double ring = std::cos(radians(p.x));
  return {ring * std::cos(radians(p.y)), ring * std::sin(radians(p.y)), std::sin(radians(p.x))};
}

/// Between points on the unit sphere. Unlike the arc cosine, this is precise at any angle.
inline double angle_between(const point& a, const point& b) {
  return 2 * std::atan2(std::sqrt(squared_distance(a, b)),
                        std::sqrt(squared_distance(a, {-b.x, -b.y, -b.z})));
}

/// Takes anything with members x and y (and z), and pairs, tuples and arrays of two or three.
template <class P>
point to_point(const P& p) {
  const auto real = [](auto... values) { return point{static_cast<double>(values)...}; };
  if constexpr (requires { p.z + 0; }) {
    return real(p.x, p.y, p.z);
  } else if constexpr (requires { p.x + p.y; }) {
    return real(p.x, p.y);
  } else {
    return std::apply(real, p);
  }
}

}  // namespace anneal::tsp::detail
