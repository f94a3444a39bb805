#pragma once

// What an energy function may be besides a plain one: a score to maximise, or constrained.

#include <anneal/detail/base/energy.hpp>
#include <anneal/errors.hpp>

#include <array>
#include <cstdint>
#include <functional>
#include <type_traits>

namespace anneal::detail {

/// Either end of a number's range marks a state or a proposal as infeasible.
template <class Number>
constexpr Number opposite(Number value) {
  return value >= highest<Number> || value <= -highest<Number> ? highest<Number>
                                                               : static_cast<Number>(-value);
}

/// The energy of a score.
template <class Score>
struct negated {
  Score score;

  auto operator()(const auto& s) { return energy_for(std::invoke(score, s)); }

  template <class Number>
  static auto energy_for(Number value) {
    if constexpr (std::is_unsigned_v<Number>) {
      if (value == highest<Number>) return highest<std::int64_t>;
      require(value <= std::uint64_t{INT64_MAX}, "a score to maximize must be below 2^63");
      return -static_cast<std::int64_t>(value);
    } else {
      return opposite(value);
    }
  }
};

/// An energy function with constraints, as `constrained` is. Calling it gives the cost alone, and
///  - `violations(state)` gives an array of `constraint_count` amounts, 0 for each that is kept;
///  - `names()` gives their names, and `weights()` an array with any that are fixed;
///  - `judge(result, is_feasible)` adds the violations of the best state to a result;
///  - the member type `constrained_cost`, by which it is known, gives the cost, and
///  `with_cost(change)` replaces it.
template <class Function>
concept has_constraints = requires { typename Function::constrained_cost; };

template <class Function>
inline constexpr bool is_negated = false;
template <class Score>
inline constexpr bool is_negated<negated<Score>> = true;
template <has_constraints Function>
inline constexpr bool is_negated<Function> = is_negated<typename Function::constrained_cost>;

template <class Function>
inline constexpr std::size_t constraints_in = 0;
template <has_constraints Function>
inline constexpr std::size_t constraints_in<Function> = Function::constraint_count;

/// What a checkpoint must agree on before its energies can be understood.
struct objective_kind {
  bool is_score, has_constraints, keeps_top;

  void serialize(auto& archive) {
    if (!archive.migrate(*this))
      archive.expect("kind of objective", is_score, has_constraints, keeps_top);
  }
};

template <std::size_t Count>
double total(const std::array<double, Count>& violations) {
  double sum = 0;
  for (const double each : violations) sum += each;
  return sum;
}

/// A state's energy and violations, in full.
template <class Energy, std::size_t Constraints>
struct evaluation {
  Energy energy;
  std::array<double, Constraints> violations{};

  [[nodiscard]] merit<Energy> rank() const { return {total(violations), energy}; }

  void serialize(auto& archive) { archive(energy, violations); }
};

template <class Function, class State>
BOOST_NOINLINE evaluation<energy_of<Function, State>, constraints_in<Function>> evaluate(
    Function& function, const State& s) {
  if constexpr (has_constraints<Function>) {
    return {function(s), function.violations(s)};
  } else {
    return {std::invoke(function, s)};
  }
}

}  // namespace anneal::detail
