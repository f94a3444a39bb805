#pragma once

#include <anneal/annealer.hpp>

#include <utility>

namespace anneal {

/// Anneals `start` with the default policies. `move` is a function that changes a state a little,
/// or any other kind of move; `extras` are as for `annealer::run`.
template <std::copyable State, energy_function<State> Energy, class Move, class... Extras>
auto minimize(State start, Energy energy, Move move, const options& limits = {},
              Extras&&... extras) {
  return annealer<Move>{std::move(move)}.run(std::move(start), std::move(energy), limits,
                                             std::forward<Extras>(extras)...);
}

}  // namespace anneal
