#pragma once

// A policy cannot be looked into, but a copy of it can be tried. What it does in a short rehearsal,
// as bytes, tells it from another.

#include <anneal/detail/storage/archive.hpp>
#include <anneal/detail/trial/position.hpp>
#include <anneal/detail/trial/trial.hpp>

#include <boost/mp11/algorithm.hpp>

#include <optional>
#include <string>

namespace anneal::detail {

/// A `position` at which nothing is evaluated, and no best is kept.
template <class State>
struct blind_position {
  struct no_best {
    static void begin_change() {}
    static void end_change() {}
    static void before_rise(const State& /*current*/, auto /*take_back*/) {}
    static void record(const auto& /*made*/) {}
  };

  State state;
  spare_state<State, true> spare{state, nullptr};
  no_best best{};
  running_energy<double> energy{};
  static constexpr bool has_few_steps = false;

  static double energy_at(const State& /*s*/) { return 0; }
  static void add(auto /*delta*/, type_name /*move*/) {}
};

/// Makes one proposal, and calls `visit` with the state that it leads to and its delta. Nothing
/// evaluates that state, so a change is kept only if the move has priced it as feasible, and cannot
/// have given up on it.
template <class Move, class State>
void try_move(Move& move, blind_position<State>& at, default_engine& rng, auto& visit) {
  if constexpr (move_choice<Move>) {
    boost::mp11::mp_with_index<choices_in<Move>>(move.choose(rng), [&](auto index) {
      detail::try_move(move.template get<index>(), at, rng, visit);
    });
  } else if constexpr (bulk_move<Move>) {
    visit(at.state, 0.0);
  } else {
    using trial_type = bare_trial<Move, State, default_engine, double>;
    trial_type trial{move, at, rng, {}};
    const auto delta = trial.delta();
    if constexpr (trial_type::reports_delta) {
      const bool is_whole =
          is_feasible(delta) && is_feasible(opposite(delta)) && !trial_type::sees_threshold;
      is_whole ? trial.commit(at, delta, false) : trial.drop(at);
    }
    visit(trial_type::reports_delta ? at.state : at.spare.get(), static_cast<double>(delta));
  }
}

template <class State>
void try_moves(auto move, const State& start, int count, auto visit) {
  default_engine rng;
  for (blind_position<State> at{start}; count > 0; --count) detail::try_move(move, at, rng, visit);
}

inline constexpr int rehearsal_steps = 8;

std::string rehearse_move(const auto& move, const auto& state) {
  writer out;
  detail::try_moves(move, state, rehearsal_steps,
                    [&](auto& reached, double delta) { out(reached, delta); });
  return out.bytes();
}

template <class Acceptance>
std::string rehearse_acceptance(Acceptance rule, double temperature) {
  default_engine rng;
  writer out;
  for (int i = 0; i < rehearsal_steps; ++i) {
    double answer = 0;
    if constexpr (threshold_rule<Acceptance>) {
      answer = rule.threshold(temperature, rng);
    } else {
      answer = rule.accept(temperature * i / 4, temperature, rng) ? 1 : 0;
    }
    out(answer);
  }
  return out.bytes();
}

std::string rehearse_cooling(auto cooling, const progress& now) {
  std::optional<double> next = detail::temperature(cooling, now);
  return bytes_of(next);
}

std::string rehearse_equilibrium(auto rule, const progress& now) {
  auto steps = static_cast<std::int64_t>(rule.remaining(now));
  return bytes_of(steps);
}

}  // namespace anneal::detail
