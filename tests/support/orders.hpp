#pragma once

#include <anneal/observers.hpp>
#include <anneal/random.hpp>

#include <cstdlib>
#include <functional>
#include <numeric>
#include <vector>

namespace support {

// A rugged problem on permutations. Its parts hide their types, so that many tests can share one
// compiled annealer.

using order = std::vector<int>;
using order_energy = std::function<int(const order&)>;
using stage_hook = anneal::on_stage<std::function<anneal::verdict(const anneal::progress&)>>;

inline int tangle(const order& items) {
  int total = 0;
  for (std::size_t i = 1; i < items.size(); ++i)
    total += std::abs(items[i] * 37 % 101 - items[i - 1] * 59 % 103);
  return total;
}

inline order shuffled(int size, std::uint64_t seed = 0) {
  anneal::default_engine rng{seed};
  order items(static_cast<std::size_t>(size));
  std::iota(items.begin(), items.end(), 0);
  for (std::size_t i = items.size(); i > 1; --i)
    std::swap(items[i - 1], items[anneal::uniform_index(rng, i)]);
  return items;
}

/// Stops a run once it has made so many steps.
inline stage_hook stop_after(std::int64_t steps) {
  return {[steps](const anneal::progress& now) {
    return now.steps < steps ? anneal::verdict::proceed : anneal::verdict::stop;
  }};
}

inline stage_hook each_stage(const std::function<void(const anneal::progress&)>& note) {
  return {[note](const anneal::progress& now) {
    note(now);
    return anneal::verdict::proceed;
  }};
}

inline const stage_hook never_stop = stop_after(INT64_MAX);

}  // namespace support
