#pragma once

// Arithmetic on energies, which must stay exact for every integer type.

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

/// An integer's `infeasible` becomes infinity.
template <class Number>
BOOST_FORCEINLINE double as_real(const Number& number) {
  if constexpr (std::integral<Number> && energy_value<Number>) {
    if (number == highest<Number>) return infinity;
  }
  return static_cast<double>(number);
}

/// `to - from`, without overflow for integers, and 0 between two infeasible states.
template <energy_value Energy>
inline double difference(Energy to, Energy from) {
  if (to == from) return assumes_finite && is_nan(to) ? infinity : 0;
  if constexpr (std::floating_point<Energy>) {
    return assumes_finite && is_nan(to) ? infinity : static_cast<double>(to - from);
  } else {
    if (to == highest<Energy>) return infinity;
    if (from == highest<Energy>) return -infinity;
    const auto rise = static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
    return to < from ? -static_cast<double>(0 - rise) : static_cast<double>(rise);
  }
}

/// An energy of any type, as the sum of two doubles, which holds it exactly. Code that handles
/// these need not be compiled again for each problem.
struct wide_energy {
  double high = 0;
  double low = 0;

  wide_energy() = default;

  template <energy_value Energy>
  explicit wide_energy(Energy energy) : high{as_real(energy)} {
    if constexpr (std::floating_point<Energy> && sizeof(Energy) > sizeof(double)) {
      if (is_finite(high)) low = static_cast<double>(energy - high);
    } else if constexpr (std::integral<Energy> && sizeof(Energy) >= sizeof(double)) {
      if (energy == highest<Energy>) return;
      const Energy last_bits = energy % 2048;  // A double has 11 bits too few.
      high = static_cast<double>(energy - last_bits);
      low = static_cast<double>(last_bits);
    }
  }

  [[nodiscard]] double value() const { return high + low; }

  friend double operator-(const wide_energy& a, const wide_energy& b) {
    return (a.high == b.high ? 0 : a.high - b.high) + (a.low - b.low);
  }
  friend bool operator<(const wide_energy& a, const wide_energy& b) { return a - b < 0; }

  void serialize(auto& archive) { archive(high, low); }
};

inline bool at_or_below(const wide_energy& energy, double target) {
  return energy - wide_energy{target} <= 0;
}
bool at_or_below(energy_value auto energy, double target) {
  return at_or_below(wide_energy{energy}, target);
}

/// How states are ranked: by violation, and then by energy.
template <class Energy>
struct merit {
  double violation = 0;
  Energy energy{};

  [[nodiscard]] merit<wide_energy> widened() const { return {violation, wide_energy{energy}}; }

  friend bool operator<(const merit& a, const merit& b) {
    return a.violation != b.violation ? a.violation < b.violation : a.energy < b.energy;
  }

  void serialize(auto& archive) { archive(violation, energy); }
};
using wide_merit = merit<wide_energy>;

template <class State, class Energy>
struct ranked {
  State state;
  merit<Energy> rank{};

  void serialize(auto& archive) { archive(state, rank); }
};

}  // namespace anneal::detail
