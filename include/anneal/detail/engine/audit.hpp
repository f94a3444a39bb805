#pragma once

#include <anneal/detail/engine/energy.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/text/format.hpp>
#include <anneal/errors.hpp>

#include <boost/core/demangle.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <typeinfo>

namespace anneal::detail {

[[noreturn]] inline void blame(const std::type_info& move, const std::string& fault) {
  throw move_error("anneal: move " + boost::core::demangle(move.name()) + " " + fault);
}

/// Holds a move's word against full evaluations.
template <class Energy>
class audit {
 public:
  /// An audit that is not `strict` was not asked for. It must never raise a false alarm, so among
  /// floating-point mismatches it reports only a new energy given in place of a delta.
  explicit audit(bool strict) : strict_{strict} {}

  void check_delta(const std::type_info& move, double reported, Energy before, Energy after) {
    const double real = difference(after, before);
    for (const auto seen : {static_cast<double>(before), static_cast<double>(after)}) {
      if (is_finite(seen)) scale_ = (std::max)(scale_, std::abs(seen));
    }
    if (close(reported, real) || is_nan(reported)) return;
    const bool gave_energy = reported != 0 && close(reported, static_cast<double>(after));
    if (!gave_energy && lenient()) return;
    blame(move, "reported a delta of " + to_text(reported) + ", but the energy changed by " +
                    to_text(real) + (gave_energy ? ": it gave the new energy, not the delta" : ""));
  }

  void check_undo(const std::type_info& move, Energy before, Energy after) const {
    if (lenient() || close(difference(after, before), 0)) return;
    blame(move, "left the energy changed by " + to_text(difference(after, before)) + " after undo");
  }

  /// Whether a running energy is what `evaluate()` gives, but for rounding. A noisy function gives
  /// no evidence either way.
  static bool can_come_from(Energy running, auto evaluate) {
    constexpr int tries_to_see_noise = 64;
    const Energy real = evaluate();
    audit scaled{true};
    scaled.scale_ =
        is_finite(static_cast<double>(real)) ? std::abs(static_cast<double>(real)) + 1 : 0;
    if (scaled.close(difference(running, real), 0)) return true;
    for (int tries = 0; tries < tries_to_see_noise; ++tries) {
      if (difference(evaluate(), real) != 0) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] bool lenient() const { return std::floating_point<Energy> && !strict_; }

  [[nodiscard]] bool close(double a, double b) const {
    const auto epsilon = static_cast<double>(std::numeric_limits<Energy>::epsilon());  // 0 for int
    return a == b || std::abs(a - b) <= std::sqrt(epsilon) * scale_;
  }

  bool strict_;
  double scale_ = 0;
};

}  // namespace anneal::detail
