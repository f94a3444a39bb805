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

/// An observer of the library's own that looks deeper than `progress`. Each chain carries its
/// `meter_type`, and `inspect(progress, chain)` is called in place of `stage_ended`.
template <class O>
concept inspector = requires { typename O::meter_type; };

/// Tells every observer, and says whether any asks to stop. `show(observer)` serves an inspector.
template <class... Observers>
bool stops_at_stage(const progress& now, auto show, Observers&... watchers) {
  bool stop = false;
  const auto tell = [&]<class Observer>(Observer& watcher) {
    if constexpr (inspector<Observer>) {
      show(watcher);
    } else if constexpr (stage_observer<Observer>) {
      stop |= asks_to_stop([&] { return watcher.stage_ended(now); });
    }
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

/// `best` is a ranked state, or empty if none could be saved.
template <class... Observers>
void tell_of_failure(progress now, const auto& best, Observers&... watchers) {
  if (!best) return;
  now.best_energy = static_cast<double>(best->rank.energy);
  const auto tell = [&]<class Observer>(Observer& watcher) {
    if constexpr (failure_observer<Observer, decltype(best->state)>)
      watcher.run_failed(now, best->state);
  };
  (tell(watchers), ...);
}

/// Shows the library's own observers what is about to run.
void introduce(auto& watcher, const auto& parts) {
  if constexpr (requires { watcher.anneal_begins(parts); }) watcher.anneal_begins(parts);
}

}  // namespace detail
}  // namespace anneal
