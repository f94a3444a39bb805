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

/// A move, followed in any order by at most one acceptance, one cooling and one equilibrium policy.
/// Those left out are `metropolis`, `automatic` and `even_share`.
///
/// Each run works on its own copy of the policies, so runs are repeatable and may be concurrent.
template <class Move, class... Policies>
class annealer {
  static_assert((detail::explain_policy<Policies>() && ...));
  static_assert((acceptance_policy<Policies> + ... + 0) <= 1, "anneal: two acceptance policies");
  static_assert((cooling_policy<Policies> + ... + 0) <= 1, "anneal: two cooling policies");
  static_assert((equilibrium_policy<Policies> + ... + 0) <= 1, "anneal: two equilibrium policies");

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
  auto run(State start, const options& limits = {}, Extras&&... extras) const {
    return run(std::move(start), detail::own_energy{}, limits, std::forward<Extras>(extras)...);
  }

  /// Anneals any copyable value under an energy function.
  template <std::copyable State, energy_function<State> Energy, class... Extras>
  BOOST_NOINLINE auto run(State start, Energy energy, const options& limits = {},
                          Extras&&... extras) const {
    using given = detail::sorted_extras<State, std::remove_reference_t<Extras>...>;
    budget spending{limits};
    default_engine seeded{limits.seed};
    auto& rng = detail::first_with<detail::is_engine>(extras..., seeded);
    static_assert(detail::explain_moves<State, std::remove_reference_t<decltype(rng)>>(
        detail::leaf_moves_t<Move>{}));
    const detail::keep_none unless_asked;
    detail::setup parts{start,
                        energy,
                        move_,
                        policy_or<detail::is_acceptance, metropolis>(),
                        policy_or<detail::is_cooling, automatic>(),
                        policy_or<detail::is_equilibrium, even_share>(),
                        detail::first_with<detail::is_keep_best>(extras..., unless_asked)};
    constexpr bool paces_itself =
        detail::ending_schedule<typename decltype(parts)::cooling_type> &&
        !detail::budget_sharing<typename decltype(parts)::equilibrium_type>;
    if (!paces_itself) detail::give_steps(spending, detail::default_steps);
    auto watchers = given::audience_among(parts, extras...);
    if constexpr (given::has_driver) {
      return drive(parts, spending, watchers, extras...);
    } else {
      return detail::run_alone<given::hears_failure>(parts, spending, watchers, rng);
    }
  }

 private:
  template <template <class> class Role, class Default>
  [[nodiscard]] const auto& policy_or() const {
    if constexpr ((Role<Policies>::value || ...)) {
      return std::apply([](auto&... given) -> auto& { return detail::first_with<Role>(given...); },
                        policies_);
    } else {
      static constexpr detail::by_default<Default> none;
      return none;
    }
  }

  Move move_;
  std::tuple<Policies...> policies_;
};

}  // namespace anneal
