#pragma once

#include <anneal/annealer.hpp>
#include <anneal/parallel/detail/parallel_run.hpp>
#include <anneal/parallel/detail/saved_run.hpp>
#include <anneal/parallel/independent.hpp>
#include <anneal/parallel/population.hpp>
#include <anneal/parallel/tempering.hpp>

#include <optional>

namespace anneal::detail {

inline no_interaction interaction_for(const independent& /*given*/) { return {}; }

template <class T>
using is_strategy =
    std::bool_constant<requires(const T& given) { detail::interaction_for(given); }>;
template <class T>
using is_checkpoint = std::is_same<std::remove_const_t<T>, checkpoint>;

inline team team_among() { return {}; }
template <class First>
team team_among(const First& first, const auto&... rest) {
  if constexpr (process_group<const First>) {
    return team{first};
  } else {
    return team_among(rest...);
  }
}

/// Tells the observers of the round just played, and says whether one asks to stop.
template <class State, class... Extras>
bool report_round(auto& run, bool has_new_best, Extras&... extras) {
  const progress now = run.snapshot();
  bool stop = false;
  if constexpr ((best_observer<Extras, State> || ...)) {
    if (has_new_best) {
      run.chains().with_best_of(
          run.winner(), [&](const State& best) { stop = stops_at_best(now, best, extras...); });
    }
  }
  const auto show = [&](auto& watcher) { run.show_to(watcher); };
  return (now.stage.steps > 0 && stops_at_stage(now, show, extras...)) || stop;
}

/// Plays rounds until the run is over, or any process wants it to be.
template <class State, bool MustSalvage>
stop_reason play(auto& run, auto& saves, const options& limits, team& ranks, auto&... extras) {
  for (std::optional<stop_reason> wish; !run.ended();) {
    if (!wish && limits.stop.stop_requested()) wish = stop_reason::stop_requested;
    for (const auto& any : ranks.collect(wish)) {
      if (any) return *any;
    }
    const auto best_before = run.best_rank();
    run.play_round();
    if (MustSalvage) run.chains().secure_bests();
    if (!run.ended()) saves.round_ended();
    if (report_round<State>(run, run.best_rank() < best_before, extras...))
      wish = stop_reason::observer;
  }
  return *run.ended();
}

/// What `annealer::run` calls when one of its `extras` is a driver.
template <class Setup, class... Extras>
auto drive(const Setup& parts, const budget& given, Extras&... extras) {
  using state_type = typename Setup::state_type;
  static_assert((is_strategy<Extras>::value + ...) <= 1,
                "anneal: choose one of independent, tempering and population");
  static_assert(
      ((driver<Extras> || is_keep_best<Extras>::value || observer<Extras, state_type>) && ...),
      "anneal: beside a driver, run takes only observers, and no engine");
  constexpr bool is_saved = (is_checkpoint<Extras>::value || ...);
  constexpr bool must_salvage = is_saved || (failure_observer<Extras, state_type> || ...);
  const auto strategy = first_with<is_strategy>(extras..., independent{});
  using run_type = parallel_run<Setup, decltype(detail::interaction_for(strategy)),
                                (process_group<const Extras> || ...)>;

  // Chains that meet leave their schedule, so its end cannot be theirs.
  budget spending = or_steps(given, run_type::meets ? default_steps : unlimited);
  team ranks = team_among(extras...);
  std::optional<run_type> run;
  std::optional<std::conditional_t<is_saved, saved_run<Setup, run_type>, unsaved_run>> saves;
  bool under_way = false;
  try {
    const int threads = threads_for(strategy.chains, strategy.threads);
    run.emplace(parts, spending, strategy.chains, threads, detail::interaction_for(strategy),
                ranks);
    saves.emplace(first_with<is_checkpoint>(extras..., checkpoint{}), parts, spending, *run, ranks);
    saves->open();
    ranks.synchronize();
    under_way = true;
    auto found = run->result_for(
        play<state_type, must_salvage>(*run, *saves, spending.limits(), ranks, extras...));
    saves->finish(found);
    ranks.synchronize();  // None may leave while another can still fail.
    return found;
  } catch (...) {
    ranks.spread_failure();
    if constexpr (must_salvage) {
      if (!under_way) throw;
      const auto best = run->chains().salvage();
      saves->fail(best);
      tell_of_failure(run->snapshot(), best, extras...);
    }
    throw;
  }
}

}  // namespace anneal::detail
