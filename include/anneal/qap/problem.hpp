#pragma once

#include <anneal/errors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anneal::qap {

/// The quadratic assignment problem: minimise the sum of flow[i][j] * distance[p[i]][p[j]] over
/// permutations p. Both matrices are square, row by row, and need not be symmetric.
struct problem {
  std::size_t size = 0;
  std::vector<std::int64_t> flow{};
  std::vector<std::int64_t> distance{};

  void validate() const {
    detail::require(size > 0 && flow.size() == size * size && distance.size() == size * size,
                    "a QAP needs a positive size, and size * size flows and distances");
    double flows = 0;
    double farthest = 0;
    for (const auto f : flow) flows += std::abs(static_cast<double>(f));
    for (const auto d : distance) farthest = (std::max)(farthest, std::abs(static_cast<double>(d)));
    detail::require(flows * farthest <= 0x1p50,
                    "the entries are so large that a cost could pass 2^50");
  }
};

}  // namespace anneal::qap
