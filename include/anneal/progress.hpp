#pragma once

// What the annealer tells its policies and observers.

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>

namespace anneal {
namespace detail {

template <std::size_t Index>
constexpr auto nth(auto first, auto... rest) {
  if constexpr (Index == 0) {
    return first;
  } else {
    return detail::nth<Index - 1>(rest...);
  }
}

}  // namespace detail

/// Proposals and their fates, over a stage or a whole run.
struct counts {
  std::int64_t steps = 0;     ///< Proposals made.
  std::int64_t accepted = 0;  ///< Proposals taken.
  std::int64_t uphill = 0;    ///< Proposals taken that raised the energy.

  friend bool operator==(const counts&, const counts&) = default;
  friend counts operator+(const counts& a, const counts& b) {
    return {a.steps + b.steps, a.accepted + b.accepted, a.uphill + b.uphill};
  }
  friend counts operator-(const counts& a, const counts& b) {
    return {a.steps - b.steps, a.accepted - b.accepted, a.uphill - b.uphill};
  }

  void serialize(auto& archive) { archive(steps, accepted, uphill); }
};

/// Where a run stands. A stage is a stretch of proposals at one temperature.
struct progress {
  double fraction = 0;      ///< Share of the budget spent, from 0 to 1.
  double budget_steps = 0;  ///< The whole budget in proposals; an estimate if it is a time.
  std::int64_t steps = 0;   ///< Proposals since the run began.
  std::int64_t stages = 0;  ///< Stages that have ended.
  counts stage{};           ///< The stage under way or, between stages, the one just ended.
  double temperature = 0;   ///< That stage's temperature.
  double energy = 0;
  double best_energy = 0;
  /// The best state's violation. While that falls, a new best may have a higher energy.
  double best_violation = 0;

  /// A structured binding takes the members up to `best_energy`, whatever follows them.
  template <std::size_t Index, class Self>
    requires std::same_as<std::remove_cvref_t<Self>, progress>
  friend constexpr decltype(auto) get(Self&& self) {
    return std::forward<Self>(self).*
           detail::nth<Index>(&progress::fraction, &progress::budget_steps, &progress::steps,
                              &progress::stages, &progress::stage, &progress::temperature,
                              &progress::energy, &progress::best_energy);
  }
};

/// The conditions of one proposal, for a move that takes them as a third argument.
struct step {
  double temperature = 0;
  /// The largest delta that will be taken. Once a move knows that its delta is larger, it may stop
  /// working and report any delta above this one.
  double threshold = 0;
};

/// The fate of one proposal, for a policy that has an `observe` member.
struct outcome {
  double delta = 0;
  double energy = 0;  ///< After the decision.
  bool accepted = false;
  double penalty = 0;  ///< The part of `energy` that is the price of broken constraints.

  /// A structured binding takes the members up to `accepted`, whatever follows them.
  template <std::size_t Index, class Self>
    requires std::same_as<std::remove_cvref_t<Self>, outcome>
  friend constexpr decltype(auto) get(Self&& self) {
    return std::forward<Self>(self).*
           detail::nth<Index>(&outcome::delta, &outcome::energy, &outcome::accepted);
  }
};

}  // namespace anneal

template <>
struct std::tuple_size<anneal::progress> : std::integral_constant<std::size_t, 8> {};

template <std::size_t Index>
struct std::tuple_element<Index, anneal::progress>
    : std::remove_reference<decltype(get<Index>(std::declval<anneal::progress&>()))> {};

template <>
struct std::tuple_size<anneal::outcome> : std::integral_constant<std::size_t, 3> {};

template <std::size_t Index>
struct std::tuple_element<Index, anneal::outcome>
    : std::tuple_element<Index, std::tuple<double, double, bool>> {};
