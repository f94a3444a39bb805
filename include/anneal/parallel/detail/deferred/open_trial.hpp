#pragma once

#include <anneal/parallel/detail/deferred/evaluated.hpp>
#include <anneal/parallel/detail/deferred/late_move.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace anneal::detail {

/// Tells from the violations of a proposal alone that its cost is not worth evaluating.
template <std::size_t Constraints>
struct screen {
  std::array<double, Constraints> weights{};
  double most_penalty = infinity;    ///< With a higher one it would be refused.
  double best_violation = infinity;  ///< With no more than this it might be the best state.

  [[nodiscard]] double penalty(const std::array<double, Constraints>& violations) const {
    double sum = 0;
    for (std::size_t i = 0; i != Constraints; ++i)
      sum += is_finite(violations[i]) ? weights[i] * violations[i] : infinity;
    return sum;
  }

  [[nodiscard]] bool stops(const std::array<double, Constraints>& violations) const {
    return penalty(violations) > most_penalty && total(violations) > best_violation;
  }

  void serialize(auto& archive) { archive(weights, most_penalty, best_violation); }
};

/// What comes back for a trial. One that was screened out or given up has an infeasible energy.
template <class Value>
struct answer {
  Value value{infeasible<decltype(Value::energy)>};
  bool has_cost = false;  ///< The cost was evaluated.

  void serialize(auto& archive) { archive(value, has_cost); }
};

/// A proposal that has been handed out, and not decided yet.
template <class Point>
struct open_trial {
  using value_type = typename Point::value_type;

  std::int64_t number = 0;
  Point candidate;        ///< Its number is that of an earlier trial if this is a repeat.
  std::int64_t base = 0;  ///< The number of the state that it was drawn from.
  value_type base_value{};
  std::uint64_t seed = 0;  ///< Of its threshold.
  draw drawn{};
  std::vector<std::uint64_t> changes{};  ///< The seeds that would make it again from another state.
  screen<std::tuple_size_v<decltype(value_type::violations)>> bar{};
  std::optional<answer<value_type>> reply{};

  [[nodiscard]] bool is_repeat() const { return candidate.number != number; }

  [[nodiscard]] bool is_screened() const {
    return reply && !reply->has_cost && bar.stops(reply->value.violations);
  }

  /// Whether the candidate is lower than the state that it was drawn from, penalties included.
  [[nodiscard]] bool gains() const {
    const double cost = difference(candidate.value.energy, base_value.energy);
    return is_finite(cost) &&
           cost + bar.penalty(candidate.value.violations) < bar.penalty(base_value.violations);
  }

  void serialize(auto& archive) {
    archive(number, candidate, base, base_value, seed, drawn, changes, bar, reply);
  }
};

/// Evaluates a trial's state, or only its violations if those rule it out.
template <class Point, class Function>
auto answer_to(const open_trial<Point>& trial, Function& function) {
  const auto& s = trial.candidate.state;
  answer<typename Point::value_type> reply;
  if constexpr (has_constraints<Function>) {
    reply.value.violations = function.violations(s);
    if (trial.bar.stops(reply.value.violations)) return reply;
  }
  const auto energy = std::invoke(function, s);
  require(trial.number > 0 || !is_nan(energy), "the energy of the start state is NaN");
  if (is_feasible(energy)) reply.value.energy = static_cast<decltype(reply.value.energy)>(energy);
  reply.has_cost = true;
  return reply;
}

}  // namespace anneal::detail
