#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/numeric/finite.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <type_traits>

namespace anneal::detail {

template <class Function, class State>
using energy_of = std::remove_cvref_t<std::invoke_result_t<Function&, const State&>>;

/// The energy function of a state that evaluates itself.
struct own_energy {
  auto operator()(const state auto& s) const { return s.energy(); }
};

/// `to - from`, without overflow for integers, and 0 between two infeasible states.
template <energy_value Energy>
inline double difference(Energy to, Energy from) {
  if constexpr (std::floating_point<Energy>) {
    if (assumes_finite && is_nan(to)) return infinity;
    return to == from ? 0 : static_cast<double>(to - from);
  } else {
    const auto rise = static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
    return to < from ? -static_cast<double>(0 - rise) : static_cast<double>(rise);
  }
}

/// Exact even for integers that a double cannot tell apart.
template <energy_value Energy>
bool at_or_below(Energy energy, double target) {
  if constexpr (std::integral<Energy>) {
    const bool same_double = static_cast<double>(energy) == target;
    if (same_double && target < static_cast<double>(highest<Energy>))
      return energy <= static_cast<Energy>(target);
  }
  return static_cast<double>(energy) <= target;
}

/// An energy kept up to date by deltas. Integers are exact.
template <class Energy>
struct running_energy {
  Energy value;

  /// Adds a delta, and says whether the sum can still be trusted.
  template <class Delta>
  bool add(Delta delta) {
    static_assert(std::integral<Delta>, "anneal: an integer energy needs an integer delta");
    value = static_cast<Energy>(value + static_cast<Energy>(delta));
    return true;
  }

  void serialize(auto& archive) { archive(value); }
};

/// Each floating-point sum rounds in proportion to its size, so the total of those sizes bounds the
/// drift. That also catches a fall from a huge penalty, or from infinity, to a small energy.
template <std::floating_point Energy>
struct running_energy<Energy> {
  Energy value;
  Energy churn = 0;

  bool add(auto delta) {
    constexpr Energy roundings_allowed = sizeof(Energy) < sizeof(double) ? 1 << 8 : 1 << 16;
    churn += std::abs(value) / roundings_allowed;
    value += static_cast<Energy>(delta);
    return churn <= std::abs(value) && is_finite(value);
  }

  void serialize(auto& archive) { archive(value, churn); }
};

}  // namespace anneal::detail
