#pragma once

// Tests for NaN and infinity that hold under -ffast-math too, where the standard ones are compiled
// away and comparisons with NaN can come out either way.

#include <boost/config.hpp>

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

namespace anneal::detail {

#if (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || defined(_M_FP_FAST)
inline constexpr bool assumes_finite = true;
#else
inline constexpr bool assumes_finite = false;
#endif

/// +infinity where the compiler respects it, and otherwise the type's largest value.
template <class Number>
inline constexpr Number highest = (std::numeric_limits<Number>::max)();
template <std::floating_point Number>
  requires(!assumes_finite)
inline constexpr Number highest<Number> = std::numeric_limits<Number>::infinity();

inline constexpr double infinity = highest<double>;
inline constexpr std::int64_t unlimited = INT64_MAX;

/// Passing through a volatile makes the optimiser forget what it assumed of the number.
BOOST_FORCEINLINE std::uint64_t magnitude_bits(double number) {
  const volatile double opaque = number;
  return std::bit_cast<std::uint64_t>(double{opaque}) & (UINT64_MAX >> 1);
}
inline constexpr std::uint64_t infinity_bits = std::uint64_t{0x7ff} << 52;

template <class Number>
BOOST_FORCEINLINE bool is_nan(Number number) {
  if constexpr (std::integral<Number>) {
    return false;
  } else if constexpr (assumes_finite) {
    return magnitude_bits(static_cast<double>(number)) > infinity_bits;
  } else {
    return std::isnan(number);
  }
}

template <std::floating_point Number>
BOOST_FORCEINLINE bool is_finite(Number number) {
  if constexpr (assumes_finite) {
    return magnitude_bits(static_cast<double>(number)) < infinity_bits - 1;  // Below `infinity`.
  } else {
    return std::isfinite(number);
  }
}

/// The epsilon of a number, or of an array's elements. It is 0 for integers.
template <class T>
constexpr double epsilon_in() {
  if constexpr (requires(T numbers) { numbers[0]; }) {
    return epsilon_in<std::remove_cvref_t<decltype(std::declval<T&>()[0])>>();
  } else {
    return static_cast<double>(std::numeric_limits<T>::epsilon());
  }
}

/// Neither NaN nor the mark of an infeasible proposal.
template <class Number>
BOOST_FORCEINLINE bool is_feasible(Number number) {
  return !(assumes_finite && is_nan(number)) && number < highest<Number>;
}

}  // namespace anneal::detail
