#pragma once

// Totals that stay exact however often their terms are replaced.

#include <anneal/concepts.hpp>
#include <anneal/detail/numeric/finite.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace anneal::detail {

/// A running total of any type that has += and -=.
template <class Amount>
struct exact_total {
  Amount sum{};

  void add(const Amount& amount) { sum += amount; }
  void remove(const Amount& amount) { sum -= amount; }
  [[nodiscard]] const Amount& value() const { return sum; }
};

/// It keeps what each addition rounds away (Knuth's two-sum). Removing a number then undoes adding
/// it, exactly unless the numbers span over 15 orders of magnitude. With none left it is always 0.
template <std::floating_point Real>
class exact_total<Real> {
  using wide = std::common_type_t<Real, double>;

 public:
  void add(wide amount) {
    nonzero_ += amount != 0 ? 1 : 0;
    two_sum(amount);
  }

  void remove(wide amount) {
    nonzero_ -= amount != 0 ? 1 : 0;
    two_sum(-amount);
    if (nonzero_ == 0) sum_ = lost_ = 0;
  }

  [[nodiscard]] Real value() const { return static_cast<Real>(sum_ + lost_); }

 private:
  void two_sum(wide amount) {
    // Under -ffast-math the compiler would otherwise simplify what is lost to 0.
    using opaque = std::conditional_t<assumes_finite, volatile wide, wide>;
    const opaque next = sum_ + amount;
    const opaque taken = next - sum_;
    const opaque kept = next - taken;
    const opaque of_sum = sum_ - kept;
    const opaque of_amount = amount - taken;
    lost_ += of_sum + of_amount;
    sum_ = next;
  }

  wide sum_ = 0;
  wide lost_ = 0;
  std::int64_t nonzero_ = 0;
};

template <class Amount, std::size_t Size>
struct exact_total<std::array<Amount, Size>> {
  std::array<exact_total<Amount>, Size> sums{};

  void add(const std::array<Amount, Size>& amounts) {
    for (std::size_t i = 0; i < Size; ++i) sums[i].add(amounts[i]);
  }
  void remove(const std::array<Amount, Size>& amounts) {
    for (std::size_t i = 0; i < Size; ++i) sums[i].remove(amounts[i]);
  }
  [[nodiscard]] std::array<Amount, Size> value() const {
    std::array<Amount, Size> all;
    for (std::size_t i = 0; i < Size; ++i) all[i] = sums[i].value();
    return all;
  }
};

/// A term's value as it is kept: an `int`, a `std::int64_t` or a `double`.
template <class Number>
BOOST_FORCEINLINE auto term_value(Number value) {
  static_assert(std::is_arithmetic_v<Number>,
                "anneal: a term, or a group's cost, must be a number");
  if constexpr (std::floating_point<Number>) {
    return value < highest<Number> ? static_cast<double>(value) : infinity;
  } else if constexpr (std::same_as<decltype(+value), int>) {
    return +value;
  } else {
    return value == highest<Number> ? highest<std::int64_t> : static_cast<std::int64_t>(value);
  }
}

/// The type of a sum of such values.
template <class... Values>
using total_type = std::conditional_t<(std::integral<Values> && ...), std::int64_t, double>;

template <class Value>
BOOST_FORCEINLINE bool is_forbidding(Value value) {
  if constexpr (std::integral<Value>) {
    return value == highest<Value>;
  } else {
    return !is_finite(value);
  }
}

/// The total of some terms. Those that forbid the state are counted apart, so that they too can be
/// removed.
template <class Value>
struct tally {
  exact_total<total_type<Value>> finite;
  std::int64_t forbidding = 0;

  void add(Value value) { is_forbidding(value) ? void(++forbidding) : finite.add(value); }
  void remove(Value value) { is_forbidding(value) ? void(--forbidding) : finite.remove(value); }
};

/// The change in such a total, as quickly as it can be had. It is of use only if it `is_plain`.
template <class Value>
class quick_change {
 public:
  BOOST_FORCEINLINE void replace(Value before, Value after) {
    if constexpr (std::integral<Value>) {
      sum_ += static_cast<std::uint64_t>(after) - static_cast<std::uint64_t>(before);
      has_mark_ |= is_forbidding(after);
    } else {
      sum_ += after - before;
      if (assumes_finite) has_mark_ |= is_forbidding(after);
    }
  }

  /// Whether no new value forbids the state, given that no old one did.
  [[nodiscard]] bool is_plain() const { return !has_mark_ && !is_forbidding(value()); }
  [[nodiscard]] total_type<Value> value() const { return static_cast<total_type<Value>>(sum_); }

 private:
  std::conditional_t<std::integral<Value>, std::uint64_t, double> sum_ = 0;  // May wrap.
  bool has_mark_ = false;
};

}  // namespace anneal::detail
