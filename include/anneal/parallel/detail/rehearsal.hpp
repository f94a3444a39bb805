#pragma once

// A policy cannot be looked into, but a copy of it can be tried. What it does in a short rehearsal,
// as bytes, tells it from another.

#include <anneal/concepts.hpp>
#include <anneal/detail/engine/hooks.hpp>
#include <anneal/detail/engine/objective.hpp>
#include <anneal/detail/storage/archive.hpp>

#include <boost/mp11/algorithm.hpp>

#include <string>

namespace anneal::detail {

/// Makes one proposal, and calls `visit` with the state that it leads to and its delta. Nothing
/// evaluates that state, so a change is kept only if the move has priced it as feasible, and cannot
/// have given up on it.
template <class Move, class State>
void try_move(Move& move, State& s, default_engine& rng, auto& visit) {
  constexpr step frozen{};
  const auto is_whole = [](auto delta, bool sees_threshold) {
    return is_feasible(delta) && is_feasible(opposite(delta)) && !sees_threshold;
  };
  if constexpr (move_choice<Move>) {
    boost::mp11::mp_with_index<boost::mp11::mp_size<typename Move::alternatives>>(
        move.choose(rng),
        [&](auto index) { detail::try_move(move.template get<index>(), s, rng, visit); });
  } else if constexpr (bulk_move<Move>) {
    visit(s, 0.0);
  } else if constexpr (priced_move<Move, State>) {
    auto proposal = detail::propose(move, s, rng, frozen);
    if (is_whole(proposal.delta, proposes_with_step<Move, State, default_engine>))
      move.apply(s, proposal);
    visit(s, static_cast<double>(proposal.delta));
  } else if constexpr (undoable_move<Move, State>) {
    auto change = detail::change(move, s, rng, frozen);
    if (!is_whole(change.delta, changes_with_step<Move, State, default_engine>))
      move.undo(s, change);
    visit(s, static_cast<double>(change.delta));
  } else {
    State copy = s;
    detail::mutate(move, copy, rng, frozen);
    visit(copy, 0.0);
  }
}

void try_moves(auto move, auto state, int count, auto visit) {
  default_engine rng;
  while (count-- > 0) detail::try_move(move, state, rng, visit);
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
