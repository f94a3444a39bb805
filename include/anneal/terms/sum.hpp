#pragma once

#include <anneal/errors.hpp>
#include <anneal/terms/detail/group_part.hpp>
#include <anneal/terms/detail/term_part.hpp>
#include <anneal/terms/detail/tracked_trial.hpp>
#include <anneal/terms/detail/weighed_part.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

namespace anneal {

/// An energy, a score, a cost or a violation that is a sum of terms, as `sum_over` and
/// `sum_over_groups` make it. The state must be a random-access container that keeps its size.
///
/// Its value is a `std::int64_t` if all its terms and factors are integers, and otherwise a
/// `double`. It is `infeasible` if any term is.
template <class... Parts>
class sum {
 public:
  explicit sum(std::tuple<Parts...> parts) : parts_{std::move(parts)} {}

  /// Evaluates a state in full.
  template <class State>
  auto operator()(const State& x) const {
    detail::part_adder<detail::total_type<typename Parts::template number<State>...>> all;
    std::apply([&](const auto&... part) { (all.add(part, part.tally_of(x)), ...); }, parts_);
    return all.value();
  }

  /// The same sum under a name, by which `breakdown` and the report show it when it is part of a
  /// larger one. Parts that have a name keep it.
  [[nodiscard]] sum named(const std::string& name) const {
    sum copy = *this;
    std::apply([&](auto&... part) { ((part.name = part.name.empty() ? name : part.name), ...); },
               copy.parts_);
    return copy;
  }

  /// Adds another sum, or a plain function of the state. That is evaluated in full at every step.
  template <class Other>
    requires(!std::is_arithmetic_v<Other>)
  friend auto operator+(const sum& a, const Other& b) {
    return anneal::sum{std::tuple_cat(a.parts_, parts_in(b))};
  }
  template <class Function>
    requires(!detail::is_sum<Function> && !std::is_arithmetic_v<Function>)
  friend auto operator+(const Function& a, const sum& b) {
    return anneal::sum{std::tuple_cat(parts_in(a), b.parts_)};
  }

  /// Scales every term by a finite factor. A term that is `infeasible` stays so.
  template <energy_value Factor>
  friend auto operator*(Factor factor, const sum& scaled) {
    detail::require(detail::is_finite(static_cast<double>(factor)),
                    "a sum's factor must be finite");
    const auto scale =
        [=]<class Source, class Weight>(const detail::weighed_part<Source, Weight>& part) {
          using product = detail::total_type<Weight, Factor>;
          return detail::weighed_part<Source, product>{
              part.source, part.template weighed<product>(factor), part.name};
        };
    return std::apply(
        [&](const auto&... part) { return anneal::sum{std::make_tuple(scale(part)...)}; },
        scaled.parts_);
  }
  template <energy_value Factor>
  friend auto operator*(const sum& scaled, Factor factor) {
    return factor * scaled;
  }

  /// The same as `a + -1 * b`.
  template <class... Others>
  friend auto operator-(const sum& a, const sum<Others...>& b) {
    return a + -1 * b;
  }

 private:
  friend struct detail::backstage;

  template <class Other>
  static auto parts_in(const Other& other) {
    if constexpr (detail::is_sum<Other>) {
      return detail::backstage::parts_of(other);
    } else {
      return std::make_tuple(
          detail::weighed_part<detail::whole_part<std::decay_t<const Other&>>>{{other}});
    }
  }

  std::tuple<Parts...> parts_;
};

/// The sum of `term(x, k)` for each `k` below `count`, where `x` stands for the state.
///
/// A term takes `x` as `const auto&`, and returns a number. It may read any elements, by `x[i]` or
/// by iterators, and which it reads may depend on their values. It must depend on nothing else that
/// changes during a run, and may be called more than once for a state.
template <class Term>
auto sum_over(std::integral auto count, Term term) {
  detail::require(std::cmp_greater_equal(count, 0), "sum_over.count must not be negative");
  using part = detail::weighed_part<detail::term_part<Term>>;
  return sum<part>{std::make_tuple(part{{static_cast<std::size_t>(count), std::move(term)}})};
}

/// The sum of `cost(group, total)` for each of so many groups, empty ones included.
///
/// `item(x, i)` is like a term of `sum_over`, but returns a pair: the group that item `i` is in,
/// and the amount that it adds to that group's total. An amount is a number, a `std::array` of
/// them, or any type with += and -=. A group that is not below `groups` throws
/// `std::invalid_argument`.
template <class Item, class Cost>
auto sum_over_groups(std::integral auto items, std::integral auto groups, Item item, Cost cost) {
  detail::require(std::cmp_greater_equal(items, 0) && std::cmp_greater_equal(groups, 0),
                  "sum_over_groups.items and .groups must not be negative");
  using part = detail::weighed_part<detail::group_part<Item, Cost>>;
  return sum<part>{
      std::make_tuple(part{{static_cast<std::size_t>(items), static_cast<std::size_t>(groups),
                            std::move(item), std::move(cost)}})};
}

}  // namespace anneal
