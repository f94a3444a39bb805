#pragma once

#include <anneal/acceptance/metropolis.hpp>
#include <anneal/budget.hpp>
#include <anneal/concepts.hpp>
#include <anneal/cooling/automatic.hpp>
#include <anneal/detail/engine/explain.hpp>
#include <anneal/detail/engine/extras.hpp>
#include <anneal/detail/engine/run_alone.hpp>
#include <anneal/equilibrium/even_share.hpp>
#include <anneal/keep_best.hpp>
#include <anneal/observers.hpp>
#include <anneal/options.hpp>
#include <anneal/random.hpp>
#include <anneal/result.hpp>

#include <tuple>
#include <type_traits>
#include <utility>

namespace anneal {

template <class Setup, class... Extras>
class stepwise_run;

/// A move, followed in any order by at most one acceptance, one cooling and one equilibrium policy.
/// Those left out are `metropolis`, `automatic` and `even_share`.
///
/// Each run works on its own copy of the policies, so runs are repeatable and may be concurrent.
template <class Move, class... Policies>
class annealer {
  static_assert((detail::explain_policy<Policies>() && ...));
  static_assert(detail::has_one_policy_of_a_kind<Policies...>());

 public:
  /// Throws `std::invalid_argument` if a policy's `validate()` does.
  explicit annealer(Move move, Policies... policies)
      : move_(std::move(move)), policies_(std::move(policies)...) {
    detail::validate(move_);
    std::apply([](const auto&... policy) { (detail::validate(policy), ...); }, policies_);
  }

  /// Anneals a state that evaluates itself. `extras` are observers, `keep_best`, and either a
  /// random engine to use in place of the one seeded from `limits.seed`, or drivers from
  /// <anneal/parallel.hpp>.
  template <state State, class... Extras>
  auto run(State first, const options& limits = {}, Extras&&... extras) const {
    return run(std::move(first), detail::own_energy{}, limits, std::forward<Extras>(extras)...);
  }

  /// Anneals any copyable value under an energy function.
  template <std::copyable State, energy_function<State> Energy, class... Extras>
  BOOST_NOINLINE auto run(State first, Energy energy, const options& limits = {},
                          Extras&&... extras) const {
    using given = detail::sorted_extras<State, std::remove_reference_t<Extras>...>;
    budget spending{limits};
    default_engine seeded{limits.seed};
    auto& rng = detail::first_with<detail::is_engine>(extras..., seeded);
    static_assert(detail::explain_moves<State, detail::engine_among<Extras...>>(
        detail::leaf_moves_t<Move>{}));
    auto parts = setup_for(first, energy, extras...);
    parts.give_default_steps(spending);
    auto watchers = given::audience_among(parts, extras...);
    if constexpr (given::has_driver) {
      return drive(parts, spending, watchers, extras...);
    } else {
      return detail::run_alone<given::hears_failure>(parts, spending, watchers, rng);
    }
  }

  /// Begins a `stepwise_run`, which makes no step until it is told to. It needs
  /// <anneal/stepwise.hpp>, and takes what `run` takes but for drivers. It copies the policies. An
  /// observer or an engine that is passed as an lvalue must outlive it.
  template <state State, class... Extras>
  [[nodiscard]] auto start(State first, const options& limits = {}, Extras&&... extras) const {
    return start(std::move(first), detail::own_energy{}, limits, std::forward<Extras>(extras)...);
  }

  /// The same for any copyable value under an energy function.
  template <std::copyable State, energy_function<State> Energy, class... Extras>
  [[nodiscard]] auto start(State first, Energy energy, const options& limits = {},
                           Extras&&... extras) const {
    static_assert(!detail::sorted_extras<State, std::remove_reference_t<Extras>...>::has_driver,
                  "anneal: start takes no driver; save its run with save(stream)");
    static_assert(detail::explain_moves<State, detail::engine_among<Extras...>>(
        detail::leaf_moves_t<Move>{}));
    budget spending{limits};
    auto parts = setup_for(first, energy, extras...);
    parts.give_default_steps(spending);
    return stepwise_run<decltype(parts), Extras...>{parts, spending,
                                                    std::forward<Extras>(extras)...};
  }

 private:
  auto setup_for(auto& first, auto& energy, const auto&... extras) const {
    return detail::setup{
        first,
        energy,
        move_,
        policy_or<detail::is_acceptance, metropolis>(),
        policy_or<detail::is_cooling, automatic>(),
        policy_or<detail::is_equilibrium, even_share>(),
        detail::first_with<detail::is_keep_best>(extras..., detail::keep_none_unless_asked)};
  }

  template <template <class> class Role, class Default>
  [[nodiscard]] const auto& policy_or() const {
    if constexpr ((Role<Policies>::value || ...)) {
      return std::apply([](auto&... given) -> auto& { return detail::first_with<Role>(given...); },
                        policies_);
    } else {
      return detail::left_out<Default>;
    }
  }

  Move move_;
  std::tuple<Policies...> policies_;
};

}  // namespace anneal
