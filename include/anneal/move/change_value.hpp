#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <boost/config.hpp>

#include <cmath>
#include <concepts>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

namespace anneal {
namespace detail {

/// An enumerator, a character or a `bool` as an integer that `std::cmp_less` takes.
template <class T>
constexpr auto as_number(T value) {
  if constexpr (std::is_enum_v<T>) {
    return +static_cast<std::underlying_type_t<T>>(value);
  } else {
    return +value;
  }
}

template <class T>
constexpr bool can_hold(auto number) {
  if constexpr (std::is_enum_v<T>) {
    return can_hold<std::underlying_type_t<T>>(number);
  } else if constexpr (std::floating_point<T>) {
    using real = std::common_type_t<T, decltype(number)>;
    return std::abs(static_cast<real>(number)) <= real{(std::numeric_limits<T>::max)()};
  } else {
    return std::cmp_equal(+static_cast<T>(number), number);
  }
}

}  // namespace detail

/// Gives one element another value from `lowest` to `highest`, both included. The elements' type
/// must hold both ends, and decides what is drawn: an integer, an enumerator or a `bool` gets one
/// of the other values, and a real gets a uniform draw. Enumerators must be consecutive.
template <class Lowest, class Highest>
class change_value {
 public:
  change_value(Lowest lowest, Highest highest)
      : lowest_{detail::as_number(lowest)}, highest_{detail::as_number(highest)} {
    constexpr auto disorder = "change_value.lowest must not exceed change_value.highest";
    if constexpr (has_whole_ends) {
      detail::require(std::cmp_less_equal(lowest_, highest_), disorder);
    } else {
      const auto low = static_cast<real>(lowest_), high = static_cast<real>(highest_);
      detail::require(detail::is_finite(low) && detail::is_finite(high),
                      "change_value.lowest and .highest must be finite");
      detail::require(low <= high, disorder);
    }
  }

  BOOST_FORCEINLINE void operator()(std::ranges::random_access_range auto& x,
                                    random_engine auto& rng) const {
    using element = std::ranges::range_value_t<decltype(x)>;
    static_assert(has_whole_ends || std::floating_point<element>,
                  "anneal: change_value has a real end, but the elements are not reals");
    detail::require(detail::can_hold<element>(lowest_) && detail::can_hold<element>(highest_),
                    "change_value.lowest and .highest must fit in the type of the elements");
    if (std::ssize(x) == 0) return;
    auto&& value = std::begin(x)[uniform_index(rng, std::ssize(x))];
    value = after(static_cast<element>(value), rng);
  }

  void serialize(auto& archive) {
    if constexpr (has_whole_ends) {
      archive.expect("range of change_value", lowest_, highest_);
    } else {
      archive.expect("range of change_value", static_cast<double>(lowest_),
                     static_cast<double>(highest_));
    }
  }

 private:
  using low_type = decltype(detail::as_number(Lowest{}));
  using high_type = decltype(detail::as_number(Highest{}));
  using real = std::common_type_t<low_type, high_type, double>;
  static constexpr bool has_whole_ends = std::integral<low_type> && std::integral<high_type>;

  // Unsigned differences cannot overflow, and put a value below the range above it instead.
  template <class T>
  BOOST_FORCEINLINE T after(T value, random_engine auto& rng) const {
    using number = decltype(detail::as_number(value));
    using word = std::make_unsigned_t<number>;
    const auto first = static_cast<word>(lowest_);
    const word others = static_cast<word>(highest_) - first;
    const word present = static_cast<word>(value) - first;
    word drawn = 0;
    if (present > others) [[unlikely]] {
      drawn = uniform_index(rng, others + 1);
    } else if (others > 0) [[likely]] {
      drawn = uniform_index(rng, others);
      drawn += drawn >= present ? 1U : 0U;
    }
    return static_cast<T>(static_cast<number>(first + drawn));
  }

  template <std::floating_point T>
  T after(T value, random_engine auto& rng) const {
    const auto low = static_cast<real>(lowest_), high = static_cast<real>(highest_);
    const auto drawn = static_cast<T>(std::lerp(low, high, real{uniform_real(rng)}));
    // Rounding to a narrower type can leave the range.
    return low <= drawn && drawn <= high ? drawn : value;
  }

  low_type lowest_;
  high_type highest_;
};

/// Gives one element another value from its own list, which for element `i` is `values[i]`. A list
/// of one value holds its element there. Elements without `==` may draw the value that they have.
template <std::ranges::random_access_range Lists>
class change_among {
 public:
  explicit change_among(Lists values) : values_(std::move(values)) {
    for (const auto& list : values_)
      detail::require(std::ssize(list) > 0, "change_among.values must not have an empty list");
  }

  void operator()(std::ranges::random_access_range auto& x, random_engine auto& rng) const {
    detail::require(std::ssize(x) == std::ssize(values_),
                    "change_among.values must have one list for each element");
    if (std::ssize(x) == 0) return;
    const auto i = uniform_index(rng, std::ssize(x));
    auto&& value = std::begin(x)[i];
    const auto& list = std::begin(values_)[i];
    const auto count = std::ssize(list);
    auto drawn = uniform_index(rng, count);
    if constexpr (requires { value == *std::begin(list); }) {
      // A second draw, among the others, is uniform too and saves searching the list.
      if (count > 1 && value == std::begin(list)[drawn])
        drawn = (drawn + 1 + uniform_index(rng, count - 1)) % count;
    }
    value = std::begin(list)[drawn];
  }

  void serialize(auto& archive) { archive.expect("list of values in change_among", values_); }

 private:
  Lists values_;
};

}  // namespace anneal
