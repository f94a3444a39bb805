#pragma once

#include <anneal/annealer.hpp>
#include <anneal/parallel/detail/deferred/deferred_chain.hpp>
#include <anneal/stepwise/constraint_names.hpp>
#include <anneal/stepwise/detail/kept_call.hpp>

#include <algorithm>
#include <cstdint>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

template <class T>
struct is_constraint_names : std::false_type {};
template <std::size_t Count>
struct is_constraint_names<constraint_names<Count>> : std::true_type {};

/// Stands for the constrained energy function that the caller of `ask_tell` has.
template <std::size_t Count>
struct callers_energy {
  using constrained_cost = read_back<0>;
  static constexpr std::size_t constraint_count = Count;

  constraint_names<Count> given;

  double operator()(const auto& /*s*/) const { return infinity; }  // Only its type is used.
  [[nodiscard]] std::vector<std::string> names() const {
    return {given.names.begin(), given.names.end()};
  }
  static std::array<std::optional<double>, Count> weights() { return {}; }
};

template <class Extra, class State>
constexpr bool explain_extra() {
  if constexpr (observer<Extra, State> || is_keep_best<Extra>::value || is_noisy<Extra>::value ||
                is_cache<Extra>::value || is_constraint_names<Extra>::value) {
    return true;
  } else {
    static_assert(!driver<Extra> && !random_engine<Extra>,
                  "anneal: ask_tell takes no engine, and no driver but noisy or cache");
    return explain_policy<Extra>();
  }
}

/// Sorts the arguments of `ask_tell` into a `setup`.
template <class State, class Move, class... Extras>
struct told_arguments {
  static_assert(explain_moves<State, default_engine>(leaf_moves_t<Move>{}));
  static_assert((explain_extra<Extras, State>() && ...));
  static_assert(has_one_policy_of_a_kind<Extras...>());

  static auto energy_for(const Extras&... extras) {
    const constraint_names unnamed{"constraint 1"};
    const auto& names = first_with<is_constraint_names>(extras..., unnamed);
    return callers_energy<std::tuple_size_v<decltype(names.names)>>{names};
  }

  template <class Function>
  static auto setup_for(State& start, Function& energy, const Move& move, const Extras&... extras) {
    detail::validate(move);
    (detail::validate(extras), ...);
    return setup{start,
                 energy,
                 move,
                 first_with<is_acceptance>(extras..., left_out<metropolis>),
                 first_with<is_cooling>(extras..., left_out<automatic>),
                 first_with<is_equilibrium>(extras..., left_out<even_share>),
                 first_with<is_keep_best>(extras..., keep_none_unless_asked)};
  }

  using energy_type = decltype(energy_for(std::declval<Extras&>()...));
  using setup_type = decltype(setup_for(std::declval<State&>(), std::declval<energy_type&>(),
                                        std::declval<Move&>(), std::declval<Extras&>()...));
};

/// The inside of an `ask_tell`, which cannot move: a `deferred_chain`, and the ids of its trials.
template <class Setup, class... Extras>
class told_search {
  static constexpr bool has_noise = (is_noisy<std::remove_cvref_t<Extras>>::value || ...);
  using chain_type = deferred_chain<Setup, has_noise>;

 public:
  kept_call<Setup, Extras...> call;
  chain_type chain;

  told_search(const Setup& given, const budget& spending, std::size_t cached, Extras&&... extras)
      : call{given, std::forward<Extras>(extras)...},
        chain{call.parts, spending, cached, call.watchers} {}

  [[nodiscard]] std::uint64_t id_of(const typename chain_type::trial& trial) const {
    return first_id_ + static_cast<std::uint64_t>(trial.number);
  }

  /// Its place in `chain.out`.
  [[nodiscard]] std::size_t place_of(std::uint64_t id) const {
    const auto place = std::ranges::find(chain.out, id, [&](auto& each) { return id_of(each); });
    if (place != chain.out.end()) return static_cast<std::size_t>(place - chain.out.begin());
    const bool is_own = id - first_id_ < static_cast<std::uint64_t>(chain.asked());
    fail<std::invalid_argument>(
        "anneal: trial " + std::to_string(id) +
        (is_own ? " has already been told or given up"
                : " is from another search, or was asked for after this one was saved"));
  }

  void identify(auto& archive) {
    archive.expect("driver", std::string{"ask_tell"});
    chain.identify(archive);
  }
  void serialize(auto& archive) { archive(first_id_, chain); }

 private:
  /// Two searches may be alike in all else, so their ids cannot come from the seed. They stay small
  /// enough for a double, and so for JSON, to hold them.
  static std::uint64_t random_id() {
    std::random_device source;
    return (std::uint64_t{source()} << 32 | source()) >> 12;
  }

  std::uint64_t first_id_ = random_id();
};

}  // namespace anneal::detail
