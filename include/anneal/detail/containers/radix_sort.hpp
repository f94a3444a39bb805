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
    std::array<std::size_t, 1U << digit_bits> slots{};
    const auto slot_of = [&](const T& item) -> std::size_t& {
      return slots[((bits_of(item) - base) >> shift) % slots.size()];
    };
    for (const T& item : items) ++slot_of(item);
    std::exclusive_scan(slots.begin(), slots.end(), slots.begin(), std::size_t{0});
    for (const T& item : items) sorted[slot_of(item)++] = item;
    items.swap(sorted);
  }
}

}  // namespace anneal::detail
