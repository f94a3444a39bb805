#pragma once

// The faults of a run that are grave, and so plain that its result alone shows them.

#include <anneal/detail/base/config.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/objective.hpp>
#include <anneal/result.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <iterator>
#include <string>

namespace anneal::detail {

/// A warning is the two sentences together, and a trace makes a finding of them again.
struct standstill {
  const char* what;
  const char* advice;

  [[nodiscard]] std::string warning() const { return std::string{what}.append(" ").append(advice); }
};

inline constexpr standstill stuck_at_start{
    "The run never left the energy of its start.",
    "Check that the move alters the state, which it must take by reference, that some of its "
    "changes are feasible, and that the temperatures are not far below their size."};

inline constexpr standstill only_descended{
    "The run never went uphill, so it was only a descent.",
    "Raise the temperatures, or let the default schedule find them. If a descent was meant, use "
    "anneal::greedy."};

inline constexpr standstill pinned_by_constraint{
    "The run found no feasible state, though it came close, or none much better than its start.",
    "Reals almost never meet an equation exactly: if a constraint is one, write it as "
    "anneal::equality{residual, tolerance}."};

/// Over fewer steps, a sound run may well take no rise.
inline constexpr std::int64_t steps_to_expect_a_rise = 10'000;

/// Over fewer steps, a sound run may well find nothing feasible to gain.
inline constexpr std::int64_t steps_to_expect_a_gain = 1000;
/// A gain or a violation of this part of its scale is next to none.
inline constexpr double next_to_none = 0.01;

template <class State>
concept holds_reals =
    std::floating_point<State> || std::floating_point<std::ranges::range_value_t<State>>;

/// Whether a constrained run ended as one does under an equation with no tolerance.
bool seems_pinned(const auto& found, const auto& start) {
  if (!found.feasible)
    return is_finite(start.violation) && found.violation <= next_to_none * start.violation;
  // The cost may have any offset, so the temperature has a say in its scale.
  const double cost = as_real(start.energy);
  const double scale = std::fmin(std::abs(cost), found.temperatures.start);
  return start.violation == 0 && is_finite(cost) &&
         cost - as_real(found.energy) <= next_to_none * next_to_none * scale;
}

inline bool ran_its_course(stop_reason reason) {
  return reason == stop_reason::steps || reason == stop_reason::time ||
         reason == stop_reason::schedule_end;
}

/// Adds a warning if constraints seem to have pinned a state of reals.
template <class State>
void warn_if_pinned([[maybe_unused]] auto& found, [[maybe_unused]] const auto& start) {
  if constexpr (holds_reals<State> && requires { found.feasible; }) {
    if (ran_its_course(found.reason) && found.counts.steps >= steps_to_expect_a_gain &&
        seems_pinned(found, start))
      found.warnings.push_back(pinned_by_constraint.warning());
  }
}

/// Adds a warning if a run that was meant to anneal took no uphill step. A constant temperature may
/// be meant as a descent, and a schedule that measures the problem may have chosen one.
template <class Setup>
ANNEAL_DETAIL_COLD void warn_of_standstill(auto& found, const Setup& parts) {
  detail::warn_if_pinned<typename Setup::state_type>(found, parts.at_start.rank());
  if (found.counts.uphill > 0 || found.counts.steps < steps_to_expect_a_rise ||
      !ran_its_course(found.reason) || ignores_temperature<typename Setup::acceptance_type>)
    return;

  bool has_gained = found.energy != parts.at_start.energy;
  if constexpr (has_constraints<typename Setup::function_type>)
    has_gained = has_gained || found.violation != parts.at_start.rank().violation;
  const bool measures = measuring_schedule<typename Setup::cooling_type>;
  const bool cools = found.temperatures.start > found.temperatures.end;
  if (!has_gained && (cools || measures)) found.warnings.push_back(stuck_at_start.warning());
  if (has_gained && cools && !measures) found.warnings.push_back(only_descended.warning());
}

}  // namespace anneal::detail
