#pragma once

// The assignments one flip from another.

#include <anneal/binary/assignment.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

inline std::vector<int> any_values(variable size, default_engine& rng) {
  std::vector<int> values(static_cast<std::size_t>(size));
  for (int& value : values) value = static_cast<int>(rng() >> 63);
  return values;
}

/// Whether a delta of variable `i` is a fall, and not just the rounding in its field.
template <class Weight>
bool is_fall(Weight delta, const model<Weight>& problem, variable i) {
  if (std::integral<Weight> || delta >= 0) return delta < 0;
  Weight size = std::abs(problem.linear(i));
  for (const auto& arc : problem.arcs(i)) size += std::abs(arc.weight);
  return -delta > std::numeric_limits<Weight>::epsilon() * size;
}

/// Calls `try_flip` on each variable until it has said no to all. Sweeps go back and forth, so that
/// a cascade runs to its end in either direction.
void sweep_until_still(variable size, auto try_flip) {
  for (bool is_moving = true, is_rising = true; std::exchange(is_moving, false);
       is_rising = !is_rising) {
    for (variable k = 0; k < size; ++k) is_moving |= try_flip(is_rising ? k : size - 1 - k);
  }
}

/// The local minimum that single flips lead to.
template <class Weight>
std::vector<int> descended(const model<Weight>& problem, const std::vector<int>& values) {
  assignment x{problem, values};
  sweep_until_still(x.size(), [&](variable i) {
    if (!is_fall(x.flip_delta(i), problem, i)) return false;
    x.flip(i);
    return true;
  });
  return x.values();
}

/// Calls `offer(delta, values_of)` for the `count` lowest flips, lowest first, while it says yes.
template <class Weight>
void offer_neighbours(const model<Weight>& problem, const std::vector<int>& values,
                      std::size_t count, auto /*is_late*/, auto offer) {
  const assignment x{problem, values};
  std::vector<std::pair<Weight, variable>> flips;
  for (variable i = 0; i < x.size(); ++i) flips.emplace_back(x.flip_delta(i), i);
  std::ranges::sort(flips);
  flips.resize((std::min)(flips.size(), count));
  for (const auto& flipped : flips) {
    const auto values_of = [&] {
      std::vector<int> changed = values;
      changed.begin()[flipped.second] ^= 1;
      return changed;
    };
    if (!offer(flipped.first, values_of)) return;
  }
}

}  // namespace anneal::binary::detail
