#pragma once

#include <anneal/acceptance/metropolis.hpp>
#include <anneal/budget.hpp>
#include <anneal/concepts.hpp>
#include <anneal/cooling/automatic.hpp>
#include <anneal/detail/engine/explain.hpp>
#include <anneal/detail/engine/setup.hpp>
#include <anneal/equilibrium/even_share.hpp>
#include <anneal/keep_best.hpp>
#include <anneal/observers.hpp>
#include <anneal/options.hpp>
#include <anneal/random.hpp>
#include <anneal/result.hpp>

#include <tuple>
#include <utility>

namespace anneal {
namespace detail {

template <class P>
using is_acceptance = std::bool_constant<acceptance_policy<P>>;
template <class P>
using is_cooling = std::bool_constant<cooling_policy<P>>;
template <class P>
using is_equilibrium = std::bool_constant<equilibrium_policy<P>>;

/// The first candidate that has the role.
template <template <class> class Role, class... Candidates>
auto first_with(const Candidates&... candidates) {
  return std::get<mp11::mp_find_if<mp11::mp_list<Candidates...>, Role>::value>(
      std::tie(candidates...));
}

template <class T>
using is_keep_best = std::is_same<std::remove_const_t<T>, keep_best>;

template <class Energy, class State, class... Extras>
auto top_states_for(const State& start, const Extras&... extras) {
  if constexpr ((is_keep_best<Extras>::value || ...)) {
    return top_states<State, Energy>{first_with<is_keep_best>(extras...), start};
  } else {
    return no_top_states{};
  }
}

}  // namespace detail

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

  /// Anneals a state that evaluates itself. `extras` are observers and `keep_best`, optionally
  /// preceded by a random engine to use in place of the one seeded from `limits.seed`; or observers
  /// and the drivers of <anneal/parallel.hpp>.
  template <state State, class... Extras>
  auto run(State start, const options& limits = {}, Extras&&... extras) const {
    return run(std::move(start), detail::own_energy{}, limits, std::forward<Extras>(extras)...);
  }

  /// Anneals any copyable value under an energy function.
  template <std::copyable State, energy_function<State> Energy, class... Extras>
  auto run(State start, Energy energy, const options& limits = {}, Extras&&... extras) const {
    const budget given{limits};
    if constexpr (detail::has_constraints<Energy>) {
      return energy.judge(run_within(given, std::move(start), energy, extras...));
    } else {
      return run_within(given, std::move(start), std::move(energy), extras...);
    }
  }

 private:
  template <class State, class Energy, class... Extras>
  auto run_within(const budget& given, State start, Energy energy, Extras&... extras) const {
    auto top = detail::top_states_for<detail::energy_of<Energy, State>>(start, extras...);
    auto parts = setup_for<typename detail::meter_among<Extras...>::type>(
        std::move(start), std::move(energy), std::move(top));
    (detail::introduce(extras, parts), ...);
    constexpr bool paces_itself = detail::ending_schedule<decltype(parts.cooling)> &&
                                  !std::same_as<decltype(parts.equilibrium), even_share>;
    const budget spending =
        detail::or_steps(given, paces_itself ? detail::unlimited : detail::default_steps);
    if constexpr ((detail::driver<std::remove_const_t<Extras>> || ...)) {
      static_assert(detail::explain_moves<State, default_engine>(detail::leaf_moves_t<Move>{}));
      return drive(parts, spending, extras...);
    } else if constexpr ((random_engine<std::remove_const_t<Extras>> || ...)) {
      return run_alone(std::move(parts), spending, extras...);
    } else {
      default_engine rng{given.limits().seed};
      return run_alone(std::move(parts), spending, rng, extras...);
    }
  }

  template <template <class> class Role>
  [[nodiscard]] auto policy_or(const auto& fallback) const {
    return std::apply(
        [&](const auto&... given) { return detail::first_with<Role>(given..., fallback); },
        policies_);
  }

  template <class Meter, class State, class Energy, class TopStates>
  [[nodiscard]] auto setup_for(State start, Energy energy, TopStates top) const {
    auto acceptance = policy_or<detail::is_acceptance>(metropolis{});
    auto cooling = policy_or<detail::is_cooling>(automatic{});
    even_share shares;
    if constexpr (detail::counted_schedule<decltype(cooling)>)
      shares = even_share{cooling.stages()};
    auto equilibrium = policy_or<detail::is_equilibrium>(shares);
    return detail::setup<State, Energy, Move, decltype(acceptance), decltype(cooling),
                         decltype(equilibrium), TopStates, Meter>{
        std::move(start),   std::move(energy),      move_,         std::move(acceptance),
        std::move(cooling), std::move(equilibrium), std::move(top)};
  }

  template <class Setup, random_engine Engine, class... Observers>
  static auto run_alone(Setup parts, const budget& spending, Engine& rng, Observers&... observers) {
    using state_type = typename Setup::state_type;
    static_assert(detail::explain_moves<state_type, Engine>(detail::leaf_moves_t<Move>{}));
    static_assert(
        ((observer<Observers, state_type> || detail::is_keep_best<Observers>::value) && ...),
        "anneal: an observer needs stage_ended(progress) or best_found(progress, state); "
        "wrap a function in anneal::on_stage or anneal::on_best");
    detail::ticker ticks{spending};
    typename Setup::template chain_type<Engine> chain{std::move(parts), rng, spending, ticks,
                                                      /*in_rounds=*/false};
    try {
      chain.advance_to(detail::unlimited, [](seconds) { return false; }, observers...);
      auto found = chain.result_for(chain.reason().value_or(stop_reason::steps));
      if constexpr (decltype(parts.top)::is_kept)
        detail::list_top(found, chain.walker.top(),
                         [&](const auto& s) { return chain.walker.energy_at(s); });
      return found;
    } catch (...) {
      if constexpr ((failure_observer<Observers, state_type> || ...))
        detail::tell_of_failure(chain.snapshot(), chain.walker.salvage(), observers...);
      throw;
    }
  }

  Move move_;
  std::tuple<Policies...> policies_;
};

}  // namespace anneal
