#pragma once

// Bin packing with no room to spare: each bin was cut into three items (Falkenauer, 1996). The
// energy is the total overflow.

#include <algorithm>

#include "suite.hpp"

namespace suite::triplets {

inline constexpr int capacity = 1000;
inline constexpr std::size_t bins = 40;
inline constexpr std::size_t items = 3 * bins;

struct packing {
  std::array<int, items> size{};
  std::array<std::size_t, items> bin{};
  std::array<int, bins> load{};

  explicit packing(anneal::default_engine& rng) {
    anneal::default_engine cuts{4};
    for (std::size_t i = 0; i < items; i += 3) {
      size[i] = 380 + anneal::uniform_index(cuts, 111);
      size[i + 1] = 250 + anneal::uniform_index(cuts, (capacity - size[i]) / 2 - 250);
      size[i + 2] = capacity - size[i] - size[i + 1];
    }
    const auto places = suite::permutations(items)(rng);
    for (std::size_t i = 0; i < items; ++i)
      load[bin[i] = static_cast<std::size_t>(places[i]) % bins] += size[i];
  }

  static int overflow(int amount) { return std::max(0, amount - capacity); }
  [[nodiscard]] int energy() const {
    int total = 0;
    for (const int amount : load) total += overflow(amount);
    return total;
  }
};

/// Sends an item to another's bin, and mostly that one back.
struct shift_or_swap {
  struct proposal {
    std::size_t item, other;
    bool swaps;
    int carried;
    int delta;
  };

  static proposal propose(const packing& p, auto& rng) {
    const std::size_t i = anneal::uniform_index(rng, items);
    const std::size_t j = anneal::uniform_index(rng, items);
    const bool swaps = anneal::uniform_index(rng, 4) > 0;
    const int carried = p.bin[i] == p.bin[j] ? 0 : p.size[i] - (swaps ? p.size[j] : 0);
    const int from = p.load[p.bin[i]], to = p.load[p.bin[j]];
    return {i, j, swaps, carried,
            packing::overflow(from - carried) + packing::overflow(to + carried) -
                packing::overflow(from) - packing::overflow(to)};
  }

  static void apply(packing& p, const proposal& m) {
    const std::size_t from = std::exchange(p.bin[m.item], p.bin[m.other]);
    p.load[from] -= m.carried;
    p.load[p.bin[m.item]] += m.carried;
    if (m.swaps) p.bin[m.other] = from;
  }
};

}  // namespace suite::triplets
