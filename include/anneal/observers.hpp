#pragma once

#include <anneal/progress.hpp>

#include <cstdint>

namespace anneal {

/// What an observer's member may return. Returning nothing means `proceed`.
enum class verdict : std::uint8_t { proceed, stop };

template <class O>
concept stage_observer = requires(O& observer, const progress& now) { observer.stage_ended(now); };

template <class O, class State>
concept best_observer = requires(O& observer, const progress& now, const State& best) {
  observer.best_found(now, best);
};

template <class O, class State>
concept failure_observer = requires(O& observer, const progress& now, const State& best) {
  observer.run_failed(now, best);
};

template <class O, class State>
concept observer = stage_observer<O> || best_observer<O, State> || failure_observer<O, State>;

/// Calls `function(progress)` at the end of each stage.
template <class Function>
struct on_stage {
  mutable Function function;
  auto stage_ended(const progress& now) const { return function(now); }
};
template <class Function>
on_stage(Function) -> on_stage<Function>;

/// Calls `function(progress, state)` at each new best.
template <class Function>
struct on_best {
  mutable Function function;
  auto best_found(const progress& now, const auto& best) const { return function(now, best); }
};
template <class Function>
on_best(Function) -> on_best<Function>;

/// Calls `function(progress, state)` with the best state so far, when an exception is about to
/// leave the run.
template <class Function>
struct on_failure {
  mutable Function function;
  void run_failed(const progress& now, const auto& best) const { function(now, best); }
};
template <class Function>
on_failure(Function) -> on_failure<Function>;

}  // namespace anneal
