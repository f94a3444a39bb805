#pragma once

#include <algorithm>
#include <concepts>
#include <cstring>
#include <type_traits>
#include <vector>

namespace anneal::detail {

/// Whether two values are known to be the same. To say no wrongly costs only time.
template <class T>
bool is_same_value(const T& a, const T& b) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    return std::memcmp(&a, &b, sizeof a) == 0;
  } else if constexpr (std::equality_comparable<T>) {
    return a == b;
  } else {
    return false;
  }
}

/// A vector claims to have == even if its elements do not.
template <class T, class Allocator>
bool is_same_value(const std::vector<T, Allocator>& a, const std::vector<T, Allocator>& b) {
  if constexpr (std::is_integral_v<T>) return a == b;
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const T& x, const T& y) { return detail::is_same_value(x, y); });
}

}  // namespace anneal::detail
