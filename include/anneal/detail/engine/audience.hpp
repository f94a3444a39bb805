#pragma once

// The observers of a run, and what the library's own observers may see beyond `progress`.

#include <anneal/detail/engine/any_walker.hpp>
#include <anneal/observers.hpp>

#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

namespace anneal {
struct ladder_record;
}

namespace anneal::detail {

struct inspection;

/// Samples one chain's steps for a trace. To do so it has the loop pause now and then.
class any_meter {
 public:
  virtual void begin_stage(const inspection& look) = 0;
  /// Returns how many steps may be made before the next sample.
  virtual std::int64_t begin_walk(any_walker& walker) = 0;
  virtual void end_walk(std::int64_t steps, const any_walker& walker) = 0;

 protected:
  ~any_meter() = default;
};

/// A look into a chain at the end of a stage or, under a driver, of a round.
struct inspection {
  progress now;  ///< Of this chain.
  const any_walker& walker;
  bool is_pilot = false;  ///< The schedule was only measuring the problem.
  const any_meter* meter = nullptr;
  seconds evaluation_time{};
  const ladder_record* ladder = nullptr;

  [[nodiscard]] bool temperature_matters() const {
    return walker.can.heeds_temperature && !is_pilot;
  }
};

/// An observer whose `inspect_chain(inspection)` is called in place of `stage_ended`, unless
/// all the chains are in other processes.
template <class O>
concept inspector = requires(O& watcher, const inspection& look) { watcher.inspect_chain(look); };

/// An inspector whose `add_meter()` is called for each chain. It owns what it returns.
template <class O>
concept metering_inspector =
    requires(O& watcher, any_meter* meter) { meter = &watcher.add_meter(); };

/// An observer whose `run_begins(move, function)` is shown the move and the energy function before
/// the run, and whose `run_ends(warnings)` gets those of the result.
template <class O>
concept run_follower = requires(O& watcher, const std::vector<std::string>& warnings) {
  watcher.run_begins(0, 0);
  watcher.run_ends(warnings);
};

/// The observers of a run, without their types. This base stands for none.
class audience {
 public:
  bool hears_stages = false;
  bool hears_bests = false;
  bool hears_failure = false;

  // Each returns whether any observer asks to stop.
  virtual bool stops_at_stage(const progress& /*now*/, const inspection* /*look*/) { return false; }
  virtual bool stops_at_best(const progress& /*now*/, state_ref /*best*/) { return false; }
  virtual any_meter* add_meter() { return nullptr; }
  virtual void tell_of_end(const std::vector<std::string>& /*warnings*/) {}

  /// `best` is a ranked state, or empty if none could be saved.
  void fail(progress now, const auto& best) {
    if (!best) return;
    now.best_energy = as_real(best->rank.energy);
    now.best_violation = best->rank.violation;
    tell_of_failure(now, state_ref::to(best->state));
  }

 private:
  virtual void tell_of_failure(const progress& /*now*/, state_ref /*best*/) {}
};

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

/// Those of `Extras` that are not observers are passed over.
template <class State, class... Extras>
class audience_of final : public audience {
 public:
  audience_of(const auto& parts, Extras&... extras) : extras_{extras...} {
    hears_stages = (stage_observer<Extras> || ...);
    hears_bests = (best_observer<Extras, State> || ...);
    hears_failure = (failure_observer<Extras, State> || ...);
    for_each([&]<class O>(O& watcher) {
      if constexpr (run_follower<O>) watcher.run_begins(parts.move, parts.function);
    });
  }

  bool stops_at_stage(const progress& now, const inspection* look) override {
    bool stops = false;
    for_each([&]<class O>(O& watcher) {
      if constexpr (inspector<O>) {
        if (look != nullptr) return watcher.inspect_chain(*look);
      }
      if constexpr (stage_observer<O>)
        stops |= asks_to_stop([&] { return watcher.stage_ended(now); });
    });
    return stops;
  }

  bool stops_at_best(const progress& now, state_ref best) override {
    bool stops = false;
    for_each([&]<class O>(O& watcher) {
      if constexpr (best_observer<O, State>)
        stops |= asks_to_stop([&] { return watcher.best_found(now, best.as<State>()); });
    });
    return stops;
  }

  any_meter* add_meter() override {
    any_meter* meter = nullptr;
    for_each([&]<class O>(O& watcher) {
      if constexpr (metering_inspector<O>) meter = meter != nullptr ? meter : &watcher.add_meter();
    });
    return meter;
  }

  void tell_of_end(const std::vector<std::string>& warnings) override {
    for_each([&]<class O>(O& watcher) {
      if constexpr (run_follower<O>) watcher.run_ends(warnings);
    });
  }

 private:
  void tell_of_failure(const progress& now, state_ref best) override {
    for_each([&]<class O>(O& watcher) {
      if constexpr (failure_observer<O, State>) watcher.run_failed(now, best.as<State>());
    });
  }

  void for_each(auto tell) {
    std::apply([&](auto&... each) { (tell(each), ...); }, extras_);
  }

  std::tuple<Extras&...> extras_;
};

}  // namespace anneal::detail
