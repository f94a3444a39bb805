#pragma once

// The optional members of a policy: each is called if it is there, and costs nothing if not.

#include <anneal/concepts.hpp>
#include <anneal/progress.hpp>

#include <cstdint>
#include <limits>
#include <optional>

namespace anneal::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr std::int64_t unlimited = INT64_MAX;

void validate(const auto& policy) {
  if constexpr (requires { policy.validate(); }) policy.validate();
}

inline void observe(auto& policy, const outcome& last) {
  if constexpr (requires { policy.observe(last); }) policy.observe(last);
}

template <cooling_policy Cooling>
auto temperature(Cooling& cooling, const progress& now) {
  if constexpr (schedule<Cooling>) {
    return cooling.temperature(now);
  } else {
    return static_cast<double>(cooling(now.fraction));
  }
}

template <class Cooling>
concept ending_schedule = requires(Cooling& cooling, const progress& now) {
  { cooling.temperature(now) } -> std::same_as<std::optional<double>>;
};

template <class Cooling>
concept counted_schedule = requires(const Cooling& cooling) { cooling.stages(); };

/// The length of the coming stage, while a schedule that measures the problem dictates it.
std::optional<std::int64_t> pilot_steps(const auto& cooling, const progress& now) {
  if constexpr (requires { cooling.pilot_steps(now); }) {
    return cooling.pilot_steps(now);
  } else {
    return std::nullopt;
  }
}

}  // namespace anneal::detail
