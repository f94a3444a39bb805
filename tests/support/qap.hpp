#pragma once

#include <anneal/qap.hpp>

#include <vector>

namespace support {

/// By the definition.
inline std::int64_t cost_of(const anneal::qap::problem& problem,
                            const std::vector<std::size_t>& places) {
  std::int64_t total = 0;
  for (std::size_t k = 0; k < problem.flow.size(); ++k) {
    total += problem.flow[k] *
             problem.distance[places[k / problem.size] * problem.size + places[k % problem.size]];
  }
  return total;
}

}  // namespace support
