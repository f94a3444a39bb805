#pragma once

#include <anneal/detail/engine/extras.hpp>
#include <anneal/detail/engine/finish.hpp>
#include <anneal/detail/engine/standstill.hpp>
#include <anneal/parallel/detail/run_identity.hpp>
#include <anneal/stepwise/detail/kept_call.hpp>

#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal::detail {

/// The inside of a `stepwise_run`, which cannot move: one chain, whose clock runs only while it
/// does.
template <class Setup, class... Extras>
class paused_run {
  using state_type = typename Setup::state_type;
  using engine_type = engine_among<Extras...>;

 public:
  paused_run(const Setup& given, const budget& spending, Extras&&... extras)
      : call_{given, std::forward<Extras>(extras)...}, budget_{spending} {
    ticks_.forbid();
    call_.watchers.hears_failure = true;  // So that the chain keeps its best state whole.
    run_.chain.meter = call_.watchers.add_meter();
    advance({.steps = 0});
  }

  /// The chain and its walker. After an exception they are first put at the best state.
  auto& chain() {
    if (rescued_) change(*rescued_, [&](auto energy) { run_.walker.restart(*rescued_, energy); });
    return run_;
  }

  [[nodiscard]] seconds elapsed() const { return budget_.elapsed(); }

  void advance(const pause& until) {
    chain();
    watch_of(budget_).resume();
    try_or_unwind([&] { run_.chain.advance(until, call_.watchers); }, [&] { rescue(); });
    watch_of(budget_).pause();
  }

  void visit(const state_type& s) {
    bool is_better = false;
    chain();
    change(s, [&](auto energy) { is_better = run_.walker.visit(s, energy); });
    if (is_better) run_.chain.review_best(true, call_.watchers);
  }

  /// Evaluates the best states again, and goes on from the current one.
  void reevaluate() {
    auto& walker = chain().walker;
    std::vector<state_type> states{walker.best()};
    if constexpr (Setup::top_type::is_kept) {
      for (const auto& kept : walker.top.list()) states.push_back(kept.state);
    }
    states.push_back(walker.at.state);
    restart(states.front());
    for (std::size_t i = 1; i < states.size(); ++i) visit(states[i]);
  }

  void restart(const state_type& s) {
    change(s, [&](auto energy) {
      run_.walker.restart(s, energy);
      run_.walker.top.restart(s, run_.walker.lowest);
      run_.walker.last_best = run_.walker.counts.steps;
    });
  }

  auto result() {
    const stop_reason reason = chain().chain.reason().value_or(stop_reason::stop_requested);
    auto found = detail::finish(run_.walker.best(), run_.end(reason), reason, run_.walker.top,
                                run_.walker.at.function, budget_);
    detail::warn_of_standstill(found, call_.parts);
    call_.watchers.tell_of_end(found.warnings);
    return found;
  }

  void identify(auto& archive) {
    archive.expect("driver", std::string{"stepwise"});
    detail::identify(archive, call_.parts, budget_.limits(), chain().walker.move,
                     run_.walker.at.state, run_);
  }

  void serialize(auto& archive) {
    if (archive.loading) watch_of(budget_).restart();
    if (!archive.loading) run_.chain.testimony = run_.testify();
    archive(budget_, run_);
    if constexpr (std::same_as<engine_type, default_engine>) archive(rng_);
    if (archive.loading) take_stock();
  }

  void verify() { run_.chain.checks.verify(run_.chain.testimony); }

 private:
  /// `enter(energy)` puts the walker at `s`.
  void change(const state_type& s, auto enter) {
    const auto energy = run_.walker.at.energy_at(s);
    require(!is_nan(energy), "the energy of the state to go on from is NaN");
    if (!rescued_) rescued_ = run_.walker.best();
    enter(energy);
    rescued_.reset();
    take_stock();
  }

  /// The walker has changed by other means than a step.
  void take_stock() {
    run_.forget_evaluation();
    run_.walker.auditor.note(run_.walker.rank);
    run_.chain.reopen();
    run_.chain.review_best(false, call_.watchers);
  }

  void rescue() {
    watch_of(budget_).pause();
    rng_();  // Or the same proposals might be made again.
    const auto best = run_.walker.salvage();
    rescued_ = best ? best->state : call_.parts.start;
    call_.watchers.fail(run_.chain.snapshot(), best);
  }

  const Setup& evaluated_parts() {
    call_.parts.evaluate_start(budget_);
    watch_of(budget_).pause();
    return call_.parts;
  }

  kept_call<Setup, Extras...> call_;
  budget budget_;
  default_engine seeded_{budget_.limits().seed};
  engine_type& rng_ = std::apply(
      [&](auto&... extras) -> auto& { return first_with<is_engine>(extras..., seeded_); },
      call_.extras);
  ticker ticks_{budget_};
  typed_chain<Setup, engine_type> run_{evaluated_parts(),
                                       call_.parts.start,
                                       std::move(call_.parts.function),
                                       rng_,
                                       budget_,
                                       ticks_,
                                       0};
  std::optional<state_type> rescued_;  // Set while the walker may be half way through a change.
};

}  // namespace anneal::detail
