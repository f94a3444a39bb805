#pragma once

// The optional members of a policy: each is called if it is there, and costs nothing if not.

#include <anneal/concepts.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <boost/config.hpp>

#include <cstdint>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

namespace anneal::detail {

void validate(const auto& policy) {
  if constexpr (requires { policy.validate(); }) policy.validate();
}

template <class Policy>
concept observes = requires(Policy& policy, const outcome& last) { policy.observe(last); };

template <class Policy>
inline void observe(Policy& policy, const outcome& last) {
  if constexpr (observes<Policy>) policy.observe(last);
}

template <class Acceptance, class Engine>
BOOST_FORCEINLINE double draw_threshold(Acceptance& acceptance, double temperature, Engine& rng) {
  if constexpr (threshold_rule<Acceptance, Engine>) {
    return acceptance.threshold(temperature, rng);
  } else {
    return infinity;
  }
}

template <class Acceptance>
concept ignores_temperature = requires { typename Acceptance::ignores_temperature; };

void begin_stage(auto& policy, const progress& now) {
  if constexpr (requires { policy.begin_stage(now); }) policy.begin_stage(now);
}

template <class Move>
concept has_name = requires(const Move& move) {
  { move.name() } -> std::convertible_to<std::string_view>;
};

template <class Move, class State>
concept hears_of_jumps = requires(Move& move, const State& s) { move.state_replaced(s); };

template <class Move, class State>
void state_replaced(Move& move, const State& s) {
  if constexpr (hears_of_jumps<Move, State>) move.state_replaced(s);
}

/// A move that can be told which of several draws the next outcome is about.
template <class Move>
concept recalls_draws = requires(Move& move) { move.recall(move.last_draw()); };

/// The customisation point of checkpoints: a member `serialize(archive)`, or a
/// `serialize(archive, value)` that argument-dependent lookup finds.
template <class T, class Archive>
concept member_serialized = requires(T& value, Archive& archive) { value.serialize(archive); };
template <class T, class Archive>
concept self_serialized = member_serialized<T, Archive> ||
                          requires(T& value, Archive& archive) { serialize(archive, value); };

/// A policy that has not opted in is taken to keep nothing from one step to the next.
template <class Archive, class Policy>
void serialize_policy(Archive& archive, Policy& policy) {
  if constexpr (self_serialized<Policy, Archive>) {
    archive(policy);
  } else {
    static_assert(
        std::is_empty_v<Policy> || !requires(outcome last) { policy.observe(last); } ||
            requires(outcome last) { std::as_const(policy).observe(last); },
        "anneal: this policy learns from observe(), so a checkpoint needs its serialize(archive)");
    if constexpr (!std::is_empty_v<Policy>) archive.pass_over(policy);
  }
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

/// An equilibrium policy that works its steps out from a share of the budget, as `even_share` does,
/// and may be asked again at any time. It says so with a member type `shares_budget`.
template <class Equilibrium>
concept budget_sharing = requires { typename Equilibrium::shares_budget; };

void observe_violation(auto& cooling, double least) {
  if constexpr (requires { cooling.observe_violation(least); }) cooling.observe_violation(least);
}

void observe_reweighting(auto& cooling, double factor) {
  if constexpr (requires { cooling.observe_reweighting(factor); })
    cooling.observe_reweighting(factor);
}

bool returns_to_best(auto& cooling, bool is_safe) {
  if constexpr (requires { cooling.returns_to_best(is_safe); }) {
    return cooling.returns_to_best(is_safe);
  } else {
    return false;
  }
}

template <class Cooling>
concept measuring_schedule =
    requires(const Cooling& cooling, const progress& now) { cooling.pilot_steps(now); };

/// The length of the coming stage, while a schedule that measures the problem dictates it.
template <class Cooling>
std::optional<std::int64_t> pilot_steps(const Cooling& cooling, const progress& now) {
  if constexpr (measuring_schedule<Cooling>) {
    return cooling.pilot_steps(now);
  } else {
    return std::nullopt;
  }
}

}  // namespace anneal::detail
