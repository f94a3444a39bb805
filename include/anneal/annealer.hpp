#pragma once

#include <anneal/acceptance/metropolis.hpp>
#include <anneal/concepts.hpp>
#include <anneal/cooling/automatic.hpp>
#include <anneal/detail/chain.hpp>
#include <anneal/detail/walker.hpp>
#include <anneal/equilibrium/even_share.hpp>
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

template <class Policy>
constexpr bool has_a_role() {
  static_assert(acceptance_policy<Policy> || cooling_policy<Policy> || equilibrium_policy<Policy>,
                "anneal: this policy has no role. It must be copyable and have "
                "threshold(temperature, rng) or accept(delta, temperature, rng) for acceptance, "
                "temperature(progress) or operator()(fraction) for cooling, "
                "or remaining(progress) for equilibrium");
  return true;
}

template <class State, class Engine, class... Moves>
constexpr void check_moves(mp11::mp_list<Moves...> /*leaves*/) {
  static_assert(
      (move_policy<Moves, State, Engine> && ...),
      "anneal: this is no move for this state. It must be copyable and have "
      "propose(const state&, rng) and apply(state&, proposal), or change(state&, rng) and "
      "undo(state&, record), where the proposal or record has a signed `delta`; "
      "or be callable with (state&, rng)");
}

}  // namespace detail

/// A move, followed in any order by at most one acceptance, one cooling and one equilibrium policy.
/// Those left out are `metropolis`, `automatic` and `even_share`.
///
/// Each run works on its own copy of the policies, so runs are repeatable and may be concurrent.
template <class Move, class... Policies>
class annealer {
  static_assert((detail::has_a_role<Policies>() && ...));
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

  /// Anneals a state that evaluates itself. `extras` are observers, optionally preceded by a
  /// random engine to use in place of the one seeded from `limits.seed`.
  template <state State, class... Extras>
  auto run(State start, const options& limits = {}, Extras&&... extras) const {
    return run(std::move(start), detail::own_energy{}, limits, std::forward<Extras>(extras)...);
  }

  /// Anneals any copyable value under an energy function.
  template <std::copyable State, energy_function<State> Energy, class... Extras>
  auto run(State start, Energy energy, const options& limits = {}, Extras&&... extras) const {
    if constexpr ((random_engine<std::remove_cvref_t<Extras>> || ...)) {
      return run_with(std::move(start), std::move(energy), limits, extras...);
    } else {
      default_engine rng{limits.seed};
      return run_with(std::move(start), std::move(energy), limits, rng, extras...);
    }
  }

 private:
  template <template <class> class Role>
  [[nodiscard]] auto policy_or(const auto& fallback) const {
    return std::apply(
        [&](const auto&... given) { return detail::first_with<Role>(given..., fallback); },
        policies_);
  }

  template <class State, class Energy, random_engine Engine, class... Observers>
  auto run_with(State start, Energy energy, const options& limits, Engine& rng,
                Observers&... observers) const {
    detail::check_moves<State, Engine>(detail::leaf_moves_t<Move>{});
    static_assert((observer<Observers, State> && ...),
                  "anneal: an observer needs stage_ended(progress) or best_found(progress, state); "
                  "wrap a function in anneal::on_stage or anneal::on_best");
    limits.validate();

    auto cooling = policy_or<detail::is_cooling>(automatic{});
    even_share shares;
    if constexpr (detail::counted_schedule<decltype(cooling)>)
      shares = even_share{cooling.stages()};
    constexpr bool paces_itself =
        detail::ending_schedule<decltype(cooling)> &&
        ((equilibrium_policy<Policies> && !std::same_as<Policies, even_share>) || ...);

    detail::budget spending{
        limits, paces_itself ? detail::unlimited
                             : 1'000'000};  // The clock starts before the first evaluation.
    detail::walker walker{std::move(start),
                          std::move(energy),
                          move_,
                          policy_or<detail::is_acceptance>(metropolis{}),
                          rng,
                          limits.check};
    return detail::chain{walker, std::move(cooling), policy_or<detail::is_equilibrium>(shares),
                         limits, std::move(spending)}
        .run(observers...);
  }

  Move move_;
  std::tuple<Policies...> policies_;
};

}  // namespace anneal
