#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal {
namespace detail::reals {
class axis;
}

/// The values that `real_step` may give to one coordinate. Both bounds are included, and either may
/// be infinite. Each function throws `std::invalid_argument` if it would leave no value.
class coordinate {
 public:
  /// Any value from `lower` to `upper` that the state's elements can hold.
  static coordinate real(double lower, double upper) { return {kind::real, lower, upper}; }

  /// The same, searched by ratios, for a quantity whose order of magnitude is unknown. `lower > 0`.
  static coordinate logarithmic(double lower, double upper) {
    detail::require(lower > 0, "a logarithmic variable needs a positive lower bound");
    return {kind::logarithmic, lower, upper};
  }

  /// A whole number, where neighbours are alike.
  static coordinate integer(double lower, double upper) {
    detail::require(!(lower <= upper && std::ceil(lower) > upper),
                    "an integer variable needs a whole number between its bounds");
    return {kind::integer, lower, upper};
  }

  /// One of these finite values, whose order means nothing.
  static coordinate choice(std::vector<double> values) {
    detail::require(!values.empty() && std::ranges::all_of(values, detail::is_finite<double>),
                    "a choice needs at least one value, and all must be finite");
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    coordinate made{kind::choice, values.front(), values.back()};
    made.values_ = std::move(values);
    return made;
  }

 private:
  friend class detail::reals::axis;

  enum class kind : std::uint8_t { real, logarithmic, integer, choice };

  coordinate(kind sort, double lower, double upper) : kind_{sort}, lower_{lower}, upper_{upper} {
    detail::require(!detail::is_nan(lower) && !detail::is_nan(upper) && lower <= upper &&
                        (lower < upper || detail::is_finite(lower)),
                    "real_step bounds must have lower <= upper, and a number between them");
  }

  kind kind_;
  double lower_;
  double upper_;
  std::vector<double> values_;
};

}  // namespace anneal
