#pragma once

#include <cstdint>
#include <vector>

namespace anneal {

/// How the chains of `tempering` moved among its rungs.
struct ladder_record {
  std::vector<double> rungs{};       ///< As they ended. Empty for any other run.
  std::vector<double> swap_rates{};  ///< Between each rung and the next.
  std::int64_t round_trips = 0;      ///< From the first rung to the last and back, by any chain.
};

}  // namespace anneal
