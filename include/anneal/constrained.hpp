#pragma once

#include <anneal/detail/base/energy.hpp>
#include <anneal/errors.hpp>
#include <anneal/result.hpp>

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal {

/// A violation with a name to report it by.
template <class Violation>
struct constraint {
  std::string name;
  Violation violation;
  /// The price of a unit of violation, in units of the cost. Without one the run finds its own.
  std::optional<double> weight{};

  /// A structured binding takes `name` and `violation`, whatever follows them.
  template <std::size_t Index, class Self>
    requires std::same_as<std::remove_cvref_t<Self>, constraint>
  friend constexpr decltype(auto) get(Self&& self) {
    return std::forward<Self>(self).*detail::nth<Index>(&constraint::name, &constraint::violation);
  }
};
template <class Violation>
constraint(std::string, Violation, std::optional<double> = {}) -> constraint<Violation>;

/// The violation of `residual(state) == 0`, which counts as kept within `tolerance` of 0. Reals
/// almost never meet an equation exactly. Throws `std::invalid_argument` unless the tolerance is
/// finite and not negative.
template <class Residual>
class equality {
 public:
  equality(Residual residual, double tolerance)
      : residual_(std::move(residual)), tolerance_{tolerance} {
    detail::require(detail::is_finite(tolerance) && tolerance >= 0,
                    "the tolerance of an equality must be finite and not negative");
  }

  double operator()(const auto& s) const {
    const double excess = std::abs(static_cast<double>(std::invoke(residual_, s))) - tolerance_;
    return excess > 0 || detail::is_nan(excess) ? excess : 0;
  }

 private:
  Residual residual_;
  double tolerance_;
};

template <class State, class Cost>
struct constrained_result : result<State, Cost> {
  /// If not, `best` is the least violating state seen, and the cheapest such.
  bool feasible = true;
  double violation = 0;                                      ///< The sum of `violations`.
  std::vector<std::pair<std::string, double>> violations{};  ///< Of each constraint, by name.
};

namespace detail {

struct backstage;

inline double checked_violation(double amount, const std::string& name) {
  if (is_nan(amount)) return infinity;
  if (amount >= 0) return amount;
  fail<std::invalid_argument>("anneal: the violation of " + name +
                              " is negative; return 0 for a state that keeps it");
}

template <class Violation>
constraint<Violation> named(constraint<Violation> given, std::size_t /*index*/) {
  if (given.weight && !(is_finite(*given.weight) && *given.weight > 0)) {
    fail<std::invalid_argument>("anneal: the weight of " + given.name +
                                " must be positive and finite; leave it out to have one found");
  }
  return given;
}
template <class Violation>
constraint<Violation> named(Violation given, std::size_t index) {
  return {"constraint " + std::to_string(index + 1), std::move(given)};
}

}  // namespace detail

/// Stands in for an energy function: minimises `cost` over the states whose violations are all 0.
/// Each violation is a function of the state, or a `constraint`, and is never negative. The run
/// finds a weight for each that has none. Throws `std::invalid_argument` for a weight that is not
/// positive and finite.
template <class Cost, class... Violations>
class constrained {
  static_assert(sizeof...(Violations) > 0, "anneal: constrained needs a violation after the cost");

 public:
  using cost_type = Cost;
  using constrained_cost = Cost;
  static constexpr std::size_t constraint_count = sizeof...(Violations);

  constrained(Cost cost, Violations... violations)
      : constrained{std::index_sequence_for<Violations...>{}, std::move(cost),
                    std::move(violations)...} {}

  auto operator()(const auto& s) { return std::invoke(cost_, s); }

  std::array<double, constraint_count> violations(const auto& s) {
    return std::apply([&](auto&... each) { return std::array{measure(each, s)...}; }, constraints_);
  }

  [[nodiscard]] std::vector<std::string> names() const {
    return std::apply([](const auto&... each) { return std::vector<std::string>{each.name...}; },
                      constraints_);
  }

  [[nodiscard]] std::array<std::optional<double>, constraint_count> weights() const {
    return std::apply([](const auto&... each) { return std::array{each.weight...}; }, constraints_);
  }

  /// The same constraints on the cost `change(cost)`.
  auto with_cost(auto change) const {
    return std::apply(
        [&](const auto&... each) { return anneal::constrained{change(cost_), each...}; },
        constraints_);
  }

  /// Adds the violations of the best state, which are evaluated unless it `is_feasible`.
  template <class State, class Energy>
  constrained_result<State, Energy> judge(result<State, Energy> found, bool is_feasible = false) {
    constrained_result<State, Energy> judged{std::move(found)};
    const auto add = [&](auto& each) {
      const double amount = is_feasible ? 0 : measure(each, judged.best);
      judged.violation += judged.violations.emplace_back(each.name, amount).second;
    };
    std::apply([&](auto&... each) { (add(each), ...); }, constraints_);
    judged.feasible = judged.violation == 0;
    return judged;
  }

 private:
  friend struct detail::backstage;

  template <std::size_t... Index>
  constrained(std::index_sequence<Index...> /*indices*/, Cost cost, Violations... violations)
      : cost_(std::move(cost)), constraints_{detail::named(std::move(violations), Index)...} {}

  static double measure(auto& rule, const auto& s) {
    return detail::checked_violation(detail::as_real(std::invoke(rule.violation, s)), rule.name);
  }

  Cost cost_;
  std::tuple<decltype(detail::named(std::declval<Violations>(), 0))...> constraints_;
};

}  // namespace anneal

template <class Violation>
struct std::tuple_size<anneal::constraint<Violation>> : std::integral_constant<std::size_t, 2> {};

template <std::size_t Index, class Violation>
struct std::tuple_element<Index, anneal::constraint<Violation>>
    : std::tuple_element<Index, std::pair<std::string, Violation>> {};
