#pragma once

#include <anneal/detail/base/objective.hpp>
#include <anneal/detail/trial/audit.hpp>
#include <anneal/detail/trial/running_energy.hpp>

#include <functional>
#include <optional>
#include <utility>

namespace anneal::detail {

/// Room for a copy of the state, in which a change is tried that cannot be taken back.
template <class State, bool IsOftenUsed>
struct spare_state {
  State copy;

  spare_state(const State& start, const auto& /*function*/) : copy(start) {}
  State& copy_of(const State& s) { return copy = s; }
  State& get() { return copy; }
  static void release() {}
  static void follow() {}
  static void rebuild(const auto& /*function*/) {}
};

/// A large state should not pay throughout a run for a copy that only the audit needs.
template <class State>
struct spare_state<State, false> {
  std::optional<State> copy;

  spare_state(const State& /*start*/, const auto& /*function*/) {}
  State& copy_of(const State& s) { return *(copy = s); }
  State& get() { return *copy; }
  void release() { copy.reset(); }
  static void follow() {}
  static void rebuild(const auto& /*function*/) {}
};

/// Where a chain stands, which is what a trial reads and changes.
template <class State, class Function, class Best, class Penalty, class Spare>
struct position {
  using energy_type = energy_of<Function, State>;

  State state;
  Function function;
  running_energy<energy_type> energy;
  audit& auditor;
  Best best{state};
  Penalty penalty{};
  Spare spare{state, function};
  /// Evaluations are then dear enough to look whether a mutation has changed anything.
  bool has_few_steps = false;

  [[nodiscard]] energy_type energy_at(const State& s) { return std::invoke(function, s); }

  /// Follows a change that a move has priced.
  BOOST_FORCEINLINE void add(auto delta, type_name move) {
    if (!energy.add(delta)) [[unlikely]]
      refresh(move);
  }

 private:
  ANNEAL_DETAIL_COLD void refresh(type_name move) {
    const energy_type real = energy_at(state);
    if (is_nan(real)) blame(move, "led to a state whose energy is NaN");
    if (energy.is_near()) auditor.compare({0, wide_energy{energy.value}}, {0, wide_energy{real}});
    energy = {real};
  }
};

}  // namespace anneal::detail
