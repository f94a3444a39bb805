#pragma once

#include <anneal/binary/detail/recombination.hpp>
#include <anneal/binary/detail/sample_pool.hpp>

#include <cstdint>
#include <vector>

namespace anneal::binary::detail {

/// What is best in all that a chain has found.
template <class Weight>
struct findings {
  recombination<Weight> best;
  sample_pool<Weight> pool;

  /// `count` replicas ended on these values.
  void take(const std::vector<int>& values, Weight energy, std::int64_t count) {
    pool.offer(energy, count, [&] { return values; });
    best.take_from(values, energy);
  }

  void serialize(auto& archive) { archive(best, pool); }
};

}  // namespace anneal::binary::detail
