#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/energy.hpp>
#include <anneal/detail/base/hooks.hpp>

#include <cstdint>

namespace anneal::detail {

/// Stands for the trials of a `bulk_move`, which begins and decides a stretch of them by itself.
template <class Move>
struct batch_trial {
  using move_type = Move;

  static constexpr bool copies_state = false;
  static constexpr bool reports_delta = false;
  static constexpr bool is_replayable = false;
  static constexpr bool may_follow_state = false;

  /// Makes at most `steps` steps. The running energy, and what policies observe, are lane 0's.
  template <class Acceptance, class Schedule>
  static counts advance(Move& move, auto& at, std::int64_t steps, Acceptance& acceptance,
                        Schedule& schedule, double temperature, auto& rng) {
    static_assert(std::same_as<decltype(at.function), own_energy>,
                  "anneal: a batch of replicas has its model's energy, and takes no other");
    const auto listener = [&] {
      if constexpr (observes<Acceptance> || Schedule::is_listening) {
        return [&](const outcome& each) { observe(acceptance, each), schedule.observe(each); };
      } else {
        return nullptr;
      }
    };
    const counts made = move.advance(at.state, steps, acceptance, temperature, rng, listener());
    at.energy = {at.state.energy(0)};
    return made;
  }
};

}  // namespace anneal::detail
