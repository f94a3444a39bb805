#pragma once

#include <anneal/detail/base/objective.hpp>
#include <anneal/minimize.hpp>

#include <utility>

namespace anneal {
namespace detail {

template <class... Moves>
constexpr bool is_any_greedy(boost::mp11::mp_list<Moves...> /*leaves*/) {
  return (greedy_move<Moves> || ...);
}

}  // namespace detail

/// As `minimize`, for a score that should be high. A move's delta, `limits.target` and the result
/// are in terms of the score; policies and observers see its opposite as the energy.
template <std::copyable State, energy_function<State> Score, class Move, class... Extras>
auto maximize(State start, Score score, Move move, options limits = {}, Extras&&... extras) {
  static_assert(!detail::is_any_greedy(detail::leaf_moves_t<Move>{}),
                "anneal: best_of picks the lowest delta; minimize the opposite of the score");
  const auto negate = []<class F>(F function) { return detail::negated<F>{std::move(function)}; };
  const auto energy = [&] {
    if constexpr (detail::has_constraints<Score>) {
      return score.with_cost(negate);
    } else {
      return negate(std::move(score));
    }
  };
  if (limits.target) limits.target = -*limits.target;
  auto found = anneal::minimize(std::move(start), energy(), std::move(move), limits,
                                std::forward<Extras>(extras)...);
  const auto restore = []<class Number>(Number& value) { value = static_cast<Number>(0 - value); };
  restore(found.energy);
  for (auto& entry : found.top) restore(entry.energy);
  return found;
}

}  // namespace anneal
