#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/energy.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/same_value.hpp>

#include <concepts>

namespace anneal::detail {

/// The trial of a `mutation`, which changes a copy of the state. That is evaluated in full.
template <class Move, class State, class Engine, class Energy>
class mutated_trial {
 public:
  using move_type = Move;

  static constexpr bool copies_state = true;
  static constexpr bool reports_delta = false;
  static constexpr bool works_in_place = false;
  static constexpr bool is_replayable = false;
  static constexpr bool may_follow_state = observes<Move>;

  BOOST_FORCEINLINE mutated_trial(Move& move, auto& at, Engine& rng, const step& now) {
    detail::mutate(move, at.spare.copy_of(at.state), rng, now);
    energy_ = is_known_unchanged(at) ? at.energy.value : at.energy_at(at.spare.get());
    delta_ = difference(energy_, at.energy.value);
  }

  [[nodiscard]] double delta() const { return delta_; }

  static const State& reached(auto& at) { return at.spare.get(); }

  BOOST_FORCEINLINE void commit(auto& at, double /*change*/, bool is_worse) {
    if (is_worse) at.best.before_rise(at.state, [](State&) {});
    std::ranges::swap(at.state, at.spare.get());
    at.energy = {energy_};
  }

  static void drop(auto& /*at*/) {}

 private:
  static BOOST_FORCEINLINE bool is_known_unchanged([[maybe_unused]] auto& at) {
    if constexpr (is_plain_data<State>)
      return at.has_few_steps && detail::is_same_value(at.spare.get(), at.state);
    return false;
  }

  Energy energy_;
  double delta_;
};

}  // namespace anneal::detail
