#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal::detail {

/// Whether `==` compiles. The standard containers claim to have it even if their elements do not.
template <class T>
inline constexpr bool has_equality = std::equality_comparable<T>;
template <class T>
  requires(!std::same_as<typename T::value_type, T>)
inline constexpr bool has_equality<T> =
    std::equality_comparable<T> && has_equality<typename T::value_type>;
template <class First, class Second>
inline constexpr bool has_equality<std::pair<First, Second>> =
    has_equality<First> && has_equality<Second>;
template <class... Elements>
inline constexpr bool has_equality<std::tuple<Elements...>> = (has_equality<Elements> && ...);

/// Whether `is_same_value` can ever say yes.
template <class T>
inline constexpr bool is_recognisable = std::is_trivially_copyable_v<T> || has_equality<T>;
template <class T, class Allocator>
inline constexpr bool is_recognisable<std::vector<T, Allocator>> = is_recognisable<T>;

/// Whether it holds nothing but numbers, so that comparing it needs no `==` of the user's.
template <class T>
inline constexpr bool is_plain_data = std::is_arithmetic_v<T> || std::is_enum_v<T>;
template <class T>
inline constexpr bool is_plain_data<std::vector<T>> = is_plain_data<T>;
template <class T, std::size_t Size>
inline constexpr bool is_plain_data<std::array<T, Size>> = is_plain_data<T>;

/// Whether two values are known to be the same. To say no wrongly costs only time.
template <class T>
bool is_same_value(const T& a, const T& b) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    return std::memcmp(&a, &b, sizeof a) == 0;
  } else if constexpr (has_equality<T>) {
    return a == b;
  } else {
    return false;
  }
}

template <class T, class Allocator>
bool is_same_value(const std::vector<T, Allocator>& a, const std::vector<T, Allocator>& b) {
  if constexpr (std::is_integral_v<T>) return a == b;
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const T& x, const T& y) { return detail::is_same_value(x, y); });
}

}  // namespace anneal::detail
