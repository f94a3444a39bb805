#pragma once

// Sorts the policies of an annealer, and the further arguments of `run`, by their roles.

#include <anneal/concepts.hpp>
#include <anneal/detail/engine/audience.hpp>
#include <anneal/keep_best.hpp>

#include <concepts>
#include <type_traits>

namespace anneal::detail {

/// An argument of `run` that takes over the running: a way to use several chains, or a checkpoint.
/// It says so with a member type `is_driver`. Its header supplies `drive(setup, budget, audience,
/// extras...)`, which argument-dependent lookup finds, and which returns the result.
template <class T>
concept driver = requires { typename T::is_driver; };

template <class T>
using is_acceptance = std::bool_constant<acceptance_policy<T>>;
template <class T>
using is_cooling = std::bool_constant<cooling_policy<T>>;
template <class T>
using is_equilibrium = std::bool_constant<equilibrium_policy<T>>;
template <class T>
using is_engine = std::bool_constant<random_engine<T>>;
template <class T>
using is_keep_best = std::is_same<T, keep_best>;

/// The first candidate that has the role, or else the last.
template <template <class> class Role, class First>
auto& first_with(First& first, auto&... rest) {
  if constexpr (Role<std::remove_const_t<First>>::value || sizeof...(rest) == 0) {
    return first;
  } else {
    return detail::first_with<Role>(rest...);
  }
}

template <class... Extras>
using engine_among = std::remove_reference_t<decltype(detail::first_with<is_engine>(
    std::declval<Extras&>()..., std::declval<default_engine&>()))>;

template <class State, class... Extras>
struct sorted_extras {
  template <template <class> class Role>
  static constexpr bool has = (Role<std::remove_const_t<Extras>>::value || ...);
  static constexpr bool has_driver = (driver<Extras> || ...);
  static constexpr bool hears_failure = (failure_observer<Extras, State> || ...);

  static_assert(!has_driver || !has<is_engine>,
                "anneal: beside a driver, run takes only observers, and no engine");
  static_assert(((observer<Extras, State> || driver<Extras> || random_engine<Extras> ||
                  std::same_as<const Extras, const keep_best>) &&
                 ...),
                "anneal: an observer needs stage_ended(progress) or best_found(progress, state); "
                "wrap a function in anneal::on_stage or anneal::on_best");

  static auto audience_among([[maybe_unused]] const auto& parts, Extras&... extras) {
    if constexpr ((observer<Extras, State> || ...)) {
      return audience_of<State, Extras...>{parts, extras...};
    } else {
      return audience{};
    }
  }
};

}  // namespace anneal::detail
