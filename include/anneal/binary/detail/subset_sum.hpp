#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Whether some of the `parts` may add up to between `lowest` and `highest`. No argument is
/// negative. The question is NP-hard, so the answer is also yes if the sums are too many to list.
inline bool may_sum_to(std::vector<std::int64_t> parts, std::int64_t lowest, std::int64_t highest) {
  constexpr std::size_t most_spans = 1 << 16;
  std::int64_t unit = 0;
  for (const std::int64_t part : parts) unit = std::gcd(unit, part);
  if (unit == 0) return lowest == 0;
  lowest = (lowest + unit - 1) / unit;
  highest /= unit;
  if (lowest > highest) return false;

  // Sums form one span if the range cannot fit between them. Small parts go first, to join early.
  std::ranges::sort(parts);
  std::vector<std::pair<std::int64_t, std::int64_t>> spans{{0, 0}};
  for (const std::int64_t part : parts) {
    auto moved = spans;
    for (auto& [first, last] : moved) first += part / unit, last += part / unit;
    decltype(spans) both(2 * spans.size());
    std::ranges::merge(spans, moved, both.begin());
    spans.resize(1);
    for (const auto& [first, last] : both) {
      if (first > highest) break;
      if (first - spans.back().second > highest - lowest + 1) spans.emplace_back(first, last);
      spans.back().second = (std::max)(spans.back().second, last);
    }
    if (spans.back().second >= lowest || spans.size() > most_spans) return true;
  }
  return false;
}

}  // namespace anneal::binary::detail
