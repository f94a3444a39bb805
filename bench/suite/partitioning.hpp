#pragma once

// Number partitioning into several heaps. The energy is the difference between the largest and the
// smallest.

#include <algorithm>

#include "suite.hpp"

namespace suite::heaping {

inline constexpr std::size_t numbers = 100;
inline constexpr std::size_t heaps = 5;
using choice = std::array<std::uint8_t, numbers>;

struct spread {
  std::array<std::int64_t, numbers> values{};

  spread() {
    anneal::default_engine rng{6};
    for (auto& value : values) value = anneal::uniform_index(rng, 1'000'000);
  }

  // [plain]
  std::int64_t operator()(const choice& heap_of) const {
    std::array<std::int64_t, heaps> sums{};
    for (std::size_t i = 0; i < numbers; ++i) sums[heap_of[i]] += values[i];
    return std::ranges::max(sums) - std::ranges::min(sums);
  }
  // [end]
};

// [both]
inline const auto move_one = [](auto& heap_of, auto& rng) {
  const std::size_t number = anneal::uniform_index(rng, numbers);
  heap_of[number] = anneal::uniform_index(rng, std::uint8_t{heaps});
};

inline const anneal::mix moves{anneal::weighted{1, move_one},
                               anneal::weighted{3, anneal::swap_items{}}};
// [end]

}  // namespace suite::heaping
