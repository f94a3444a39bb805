#pragma once

// Low weights for constraints find the cheapest states, but may find none that is feasible. If they
// have not by certain shares of the budget, they all leap, and the default schedule follows them.

namespace anneal::detail {

inline constexpr double weight_leap = 10;

inline int leaps_due(double fraction) { return fraction >= 0.6 ? 2 : fraction >= 0.25 ? 1 : 0; }

}  // namespace anneal::detail
