#pragma once

// The faults of a run that are grave, and so plain that its result alone shows them.

#include <anneal/detail/base/config.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/objective.hpp>
#include <anneal/result.hpp>

#include <cstdint>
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

/// Over fewer steps, a sound run may well take no rise.
inline constexpr std::int64_t steps_to_expect_a_rise = 10'000;

/// Adds a warning if a run that was meant to anneal took no uphill step. A constant temperature may
/// be meant as a descent, and a schedule that measures the problem may have chosen one.
template <class Setup>
ANNEAL_DETAIL_COLD void warn_of_standstill(auto& found, const Setup& parts) {
  const bool ran_its_course = found.reason == stop_reason::steps ||
                              found.reason == stop_reason::time ||
                              found.reason == stop_reason::schedule_end;
  if (found.counts.uphill > 0 || found.counts.steps < steps_to_expect_a_rise || !ran_its_course ||
      ignores_temperature<typename Setup::acceptance_type>)
    return;

  bool has_gained = found.energy != parts.at_start.energy;
  if constexpr (has_constraints<typename Setup::function_type>)
    has_gained = has_gained || found.violation != parts.at_start.rank().violation;
  const bool measures = measuring_schedule<typename Setup::cooling_type>;
  const bool cools = found.temperatures.start > found.temperatures.end;
  const auto warn = [&](const standstill& fault) { found.warnings.push_back(fault.warning()); };
  if (!has_gained && (cools || measures)) warn(stuck_at_start);
  if (has_gained && cools && !measures) warn(only_descended);
}

}  // namespace anneal::detail
