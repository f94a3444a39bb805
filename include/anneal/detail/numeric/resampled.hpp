#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace anneal::detail {

/// The parent of each member of a population, by systematic resampling, which varies least. One
/// that survives is its own parent. `offset` is a draw between 0 and 1.
inline std::vector<std::size_t> resampled(std::vector<double> weights, double offset) {
  const std::size_t size = weights.size();
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  std::vector<int> copies(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double share = (static_cast<double>(i) + offset) / static_cast<double>(size);
    ++copies[static_cast<std::size_t>(std::ranges::lower_bound(weights, share * weights.back()) -
                                      weights.begin())];
  }
  std::vector<std::size_t> parents(size);
  for (std::size_t i = 0, donor = 0; i < size; ++i) {
    parents[i] = i;
    if (copies[i] > 0) continue;
    while (copies[donor] < 2) ++donor;
    --copies[parents[i] = donor];
  }
  return parents;
}

}  // namespace anneal::detail
