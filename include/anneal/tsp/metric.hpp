#pragma once

#include <compare>
#include <cstdint>

namespace anneal::tsp {

/// A city's number, from 0.
using city = std::int32_t;

/// A distance, in units of `instance::unit()`.
using length = std::int64_t;

/// On the globe, x is the latitude and y the longitude.
struct point {
  double x = 0;
  double y = 0;
  double z = 0;

  friend auto operator<=>(const point&, const point&) = default;
};

/// How distances follow from coordinates. All but the first two are TSPLIB's (Reinelt, 1991), and
/// give integers.
enum class metric : std::uint8_t {
  euclidean,     ///< Not rounded.
  great_circle,  ///< Kilometres on the Earth, not rounded, from decimal degrees.
  euc,           ///< Euclidean, rounded to the nearest integer.
  ceil,          ///< Euclidean, rounded up.
  man,           ///< Manhattan.
  maximum,       ///< The greatest difference in one coordinate.
  att,           ///< Euclidean over the root of ten, rounded up.
  geo,           ///< Kilometres on the Earth, from degrees and minutes written as DDD.MM.
  geom,          ///< Metres on the Earth, from decimal degrees.
};

constexpr bool is_spherical(metric rule) {
  return rule == metric::great_circle || rule == metric::geo || rule == metric::geom;
}

}  // namespace anneal::tsp
