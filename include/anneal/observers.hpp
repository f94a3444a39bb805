#pragma once

#include <anneal/progress.hpp>

#include <cstdint>
#include <type_traits>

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

namespace detail {

template <class Call>
bool asks_to_stop(Call call) {
  if constexpr (std::is_void_v<decltype(call())>) {
    call();
    return false;
  } else {
    static_assert(std::is_same_v<decltype(call()), verdict>,
                  "anneal: an observer returns nothing or an anneal::verdict");
    return call() == verdict::stop;
  }
}

/// Tells every observer, and says whether any asks to stop.
template <class... Observers>
bool stops_at_stage(const progress& now, Observers&... watchers) {
  bool stop = false;
  const auto tell = [&]<class Observer>(Observer& watcher) {
    if constexpr (stage_observer<Observer>)
      stop |= asks_to_stop([&] { return watcher.stage_ended(now); });
  };
  (tell(watchers), ...);
  return stop;
}

template <class State, class... Observers>
bool stops_at_best(const progress& now, const State& best, Observers&... watchers) {
  bool stop = false;
  const auto tell = [&]<class Observer>(Observer& watcher) {
    if constexpr (best_observer<Observer, State>)
      stop |= asks_to_stop([&] { return watcher.best_found(now, best); });
  };
  (tell(watchers), ...);
  return stop;
}

template <class State, class... Observers>
void tell_of_failure(progress now, const State& best, double energy, Observers&... watchers) {
  now.best_energy = energy;
  const auto tell = [&]<class Observer>(Observer& watcher) {
    if constexpr (failure_observer<Observer, State>) watcher.run_failed(now, best);
  };
  (tell(watchers), ...);
}

}  // namespace detail
}  // namespace anneal
