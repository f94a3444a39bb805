#pragma once

#include <anneal/binary.hpp>
#include <anneal/random.hpp>

#include <vector>

namespace support {

/// A spin glass too hard for a short run to solve, so that its result shows the path taken.
inline auto spin_glass(std::uint64_t seed = 0) {
  anneal::default_engine rng{seed};
  std::vector<anneal::binary::edge<int>> couplings(600);
  for (auto& c : couplings) {
    c = {anneal::uniform_index(rng, 150), anneal::uniform_index(rng, 150),
         anneal::uniform_index(rng, 199) - 99};
  }
  return anneal::binary::assignment{anneal::binary::ising(150, couplings)};
}

bool same_result(const auto& a, const auto& b) {
  return a.best.values() == b.best.values() && a.energy == b.energy && a.counts == b.counts &&
         a.reason == b.reason;
}

}  // namespace support
