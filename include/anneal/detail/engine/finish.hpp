#pragma once

#include <anneal/detail/engine/setup.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <utility>

namespace anneal::detail {

/// Puts the best state at the head of the list of `keep_best`. The others are evaluated afresh as
/// far as there is time, and the infeasible left out if there are others.
template <class State, class Energy>
void list_top(result<State, Energy>& found, ending<Energy>& end,
              const top_states<State, Energy>& kept, auto& function) {
  top_states<State, Energy> sorted{{kept.count()}, found.best};
  sorted.begin(end.best);
  for (const auto& [s, rank] : kept.list()) {
    if (s == found.best) continue;
    const bool has_time = --end.spare_evaluations >= 0;
    sorted.offer(s, has_time ? detail::evaluate(function, s).rank() : (std::max)(rank, end.best));
  }
  // Rounding in the running energy may have put the truly best state second.
  found.best = sorted.list().front().state;
  end.best = sorted.list().front().rank;
  found.energy = end.best.energy;
  for (const auto& [s, rank] : sorted.list()) {
    if (end.best.violation > 0 || rank.violation == 0) found.top.push_back({s, rank.energy});
  }
}

/// Makes the result of any run.
template <class State, class Energy, class TopStates, class Function>
auto finish(const State& best, ending<Energy> end, stop_reason reason, const TopStates& top,
            Function& function, const budget& spending) {
  result<State, Energy> found{.best = best,
                              .energy = end.best.energy,
                              .reason = reason,
                              .counts = end.counts,
                              .stages = end.stages,
                              .elapsed = spending.elapsed(),
                              .temperatures = end.range,
                              .warnings = end.found.warnings()};
  if constexpr (TopStates::is_kept) {
    detail::list_top(found, end, top, function);
    found.elapsed = spending.elapsed();
  }
  if constexpr (has_constraints<Function>) {
    auto judged = function.judge(std::move(found), end.best.violation == 0);
    judged.elapsed = spending.elapsed();
    return judged;
  } else {
    return found;
  }
}

}  // namespace anneal::detail
