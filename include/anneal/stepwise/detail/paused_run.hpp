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
    if (rescued_) restart(*rescued_);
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
    chain();
    change([&] { return run_.walker.visit(s); });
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

  void restart(state_type s) {
    change([&] {
      run_.walker.restart(s);
      run_.walker.last_best = run_.walker.counts.steps;
      return false;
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
    if (!archive.loading) return;
    run_.forget_evaluation();
    state_replaced(run_.walker.move, run_.walker.at.state);
  }

  void verify() { run_.chain.checks.verify(run_.chain.testimony); }

 private:
  /// `work` replaces the walker's state, and says whether that is a new best.
  void change(auto work) {
    run_.forget_evaluation();
    if (!rescued_) rescued_ = run_.walker.best();
    const bool is_better = work();
    rescued_.reset();
    run_.walker.auditor.note(run_.walker.rank);
    run_.chain.reopen();
    run_.chain.review_best(is_better, call_.watchers);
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
