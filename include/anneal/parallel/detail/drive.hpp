#pragma once

#include <anneal/annealer.hpp>
#include <anneal/parallel/detail/deferred/worker_run.hpp>
#include <anneal/parallel/detail/rounds.hpp>
#include <anneal/parallel/detail/saved_run.hpp>
#include <anneal/parallel/independent.hpp>
#include <anneal/parallel/population.hpp>
#include <anneal/parallel/tempering.hpp>

#include <optional>
#include <utility>

namespace anneal::detail {

inline strategy strategy_for(const independent& given) { return {given.chains, given.threads}; }

template <class T>
using is_strategy = std::bool_constant<requires(const T& given) { detail::strategy_for(given); }>;
template <class T>
using is_workers = std::is_same<T, workers>;
template <class T>
using needs_workers = std::disjunction<is_workers<T>, is_noisy<T>, is_cache<T>>;
template <class T>
using is_checkpoint = std::is_same<T, checkpoint>;
template <class T>
using is_process_group = std::bool_constant<process_group<const T>>;

/// Runs the chains to their end; `file` is a `checkpoint` or `std::nullopt`. Runs that differ only
/// in their strategy or their observers share this code.
template <bool IsSent, bool MustSalvage, class Setup, class Checkpoint>
auto run_together(Setup& parts, budget& spending, audience& watchers, strategy how, team& ranks,
                  const Checkpoint& file) {
  constexpr bool is_saved = is_checkpoint<Checkpoint>::value;
  using run_type = typed_run<Setup, IsSent, is_saved>;

  // Chains that meet leave their schedule, so its end cannot be theirs.
  if (how.meetings) give_steps(spending, default_steps);
  parts.evaluate_start(spending);
  run_type run{parts, spending, std::move(how), watchers, ranks};
  std::conditional_t<is_saved, saved_run<Setup, run_type>, unsaved_run> saves{parts, spending, run,
                                                                              ranks, file};
  ranks.synchronize();

  const auto play = [&] {
    const stop_reason reason = play_rounds(run, &saves.file, spending.limits().stop, ranks);
    std::string save_error = saves.finish();
    auto found = run.result_for(reason, saves.rescued(), spending);
    found.save_error = std::move(save_error);
    detail::warn_of_standstill(found, parts);
    watchers.tell_of_end(found.warnings);
    ranks.synchronize();  // None may leave while another can still fail.
    return found;
  };
  return try_or_unwind(play, [&] {
    ranks.spread_failure();
    if constexpr (is_saved || MustSalvage) {
      const auto best = run.salvage();
      saves.fail(best);
      if constexpr (MustSalvage) watchers.fail(run.snapshot(), best);
    }
  });
}

/// Runs one chain whose evaluations go to workers.
template <class Setup, class... Extras>
auto run_with_workers(Setup& parts, const budget& spending, audience& watchers, team& ranks,
                      const Extras&... extras) {
  constexpr bool has_noise = (is_noisy<Extras>::value || ...);
  constexpr bool is_saved = (is_checkpoint<Extras>::value || ...);
  const workers one;
  const int count = first_with<is_workers>(extras..., one).count;
  require(count > 0, "workers.count must be positive");
  auto post = [&] {
    if constexpr ((is_process_group<Extras>::value || ...)) {
      return first_with<is_process_group>(extras...).open_post();
    } else {
      return no_post{};
    }
  }();
  worker_run<Setup, has_noise, is_saved, decltype(post)> run{
      parts,
      spending,
      static_cast<std::size_t>(count),
      states_to_cache<typename Setup::state_type>(extras...),
      watchers,
      ranks,
      post};
  return run.run(first_with<is_checkpoint>(extras..., std::nullopt));
}

/// What `annealer::run` calls when one of its `extras` is a driver.
template <class Setup, class... Extras>
auto drive(Setup& parts, budget& spending, audience& watchers, Extras&... extras) {
  static_assert((is_strategy<Extras>::value + ...) <= 1,
                "anneal: choose one of independent, tempering and population");
  using given = sorted_extras<typename Setup::state_type, Extras...>;
  constexpr bool is_sent = given::template has<is_process_group>;

  team ranks;
  if constexpr (is_sent) ranks = team{first_with<is_process_group>(extras...)};
  const auto work = [&] {
    if constexpr (given::template has<needs_workers>) {
      static_assert(!given::template has<is_strategy>,
                    "anneal: workers, noisy and cache are for one chain, and do not go with "
                    "independent, tempering or population");
      return detail::run_with_workers(parts, spending, watchers, ranks, extras...);
    } else {
      const independent alone;
      return detail::run_together<is_sent, given::hears_failure>(
          parts, spending, watchers,
          detail::strategy_for(first_with<is_strategy>(extras..., alone)), ranks,
          first_with<is_checkpoint>(extras..., std::nullopt));
    }
  };
  return try_or_unwind(work, [&] { ranks.spread_failure(); });
}

}  // namespace anneal::detail
