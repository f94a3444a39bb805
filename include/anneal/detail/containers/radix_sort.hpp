#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

namespace anneal::detail {

/// A stable sort by a 64-bit integer, in time linear in the items and in the digits of their range.
template <class T>
void radix_sort(std::vector<T>& items, auto key) {
  constexpr int digit_bits = 11;
  if (items.empty()) return;
  const auto bits_of = [&](const T& item) {
    return static_cast<std::uint64_t>(std::invoke(key, item));
  };
  const auto [lowest, highest] = std::ranges::minmax(items, {}, key);
  const std::uint64_t base = bits_of(lowest);
  std::vector<T> sorted(items.size());
  for (int shift = 0; shift < 64 && (bits_of(highest) - base) >> shift != 0; shift += digit_bits) {
    std::array<std::size_t, 1U << digit_bits> places{};
    const auto place_of = [&](const T& item) -> std::size_t& {
      return places[static_cast<std::size_t>((bits_of(item) - base) >> shift) % places.size()];
    };
    for (const T& item : items) ++place_of(item);
    std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
    for (const T& item : items) sorted[place_of(item)++] = item;
    items.swap(sorted);
  }
}

}  // namespace anneal::detail
