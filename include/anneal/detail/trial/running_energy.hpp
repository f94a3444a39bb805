#pragma once

#include <anneal/detail/numeric/finite.hpp>

#include <cmath>
#include <concepts>

namespace anneal::detail {

/// A real energy is evaluated afresh before this many roundings of its own size have added up.
template <class Energy>
inline constexpr int roundings_allowed = sizeof(Energy) < sizeof(double) ? 1 << 8 : 1 << 16;

/// An energy kept up to date by deltas. Integers are exact.
template <class Energy>
struct running_energy {
  Energy value;

  /// Adds a delta, and says whether the sum can still be trusted.
  template <class Delta>
  bool add(Delta delta) {
    static_assert(std::integral<Delta>, "anneal: an integer energy needs an integer delta");
    if (value == highest<Energy>) return false;
    value = static_cast<Energy>(value + static_cast<Energy>(delta));
    return true;
  }

  static bool is_near() { return false; }

  void serialize(auto& archive) { archive(value); }
};

/// Each floating-point sum rounds in proportion to its size, so the total of those sizes bounds the
/// drift. That also catches a fall from a huge penalty, or from infinity, to a small energy.
template <std::floating_point Energy>
struct running_energy<Energy> {
  Energy value;
  Energy churn = 0;

  bool add(auto delta) {
    churn += std::abs(value) / roundings_allowed<Energy>;
    value += static_cast<Energy>(delta);
    return churn <= std::abs(value) && is_finite(value);
  }

  /// Whether a sum that is no longer trusted should still be close to the truth.
  [[nodiscard]] bool is_near() const { return is_finite(value) && churn <= 2 * std::abs(value); }

  void serialize(auto& archive) { archive(value, churn); }
};

}  // namespace anneal::detail
