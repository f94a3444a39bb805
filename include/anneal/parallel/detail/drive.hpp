#pragma once

#include <anneal/annealer.hpp>
#include <anneal/parallel/detail/rounds.hpp>
#include <anneal/parallel/detail/saved_run.hpp>
#include <anneal/parallel/independent.hpp>
#include <anneal/parallel/population.hpp>
#include <anneal/parallel/tempering.hpp>

#include <functional>
#include <memory>
#include <optional>

namespace anneal::detail {

inline std::nullptr_t interaction_for(const independent& /*given*/) { return nullptr; }
inline interaction* address_of(std::nullptr_t /*none*/) { return nullptr; }
inline interaction* address_of(interaction& meetings) { return &meetings; }

template <class T>
using is_strategy =
    std::bool_constant<requires(const T& given) { detail::interaction_for(given); }>;
template <class T>
using is_process_group = std::bool_constant<process_group<const T>>;

/// A `parallel_run` and its observers, as a `round_search`.
struct watched_run {
  parallel_run& run;
  audience& watchers;
  std::function<state_ref()> best;
  bool must_salvage;
  wide_merit best_before{};

  [[nodiscard]] std::optional<stop_reason> ended() const { return run.ended(); }

  void play_round() {
    best_before = run.best_rank();
    run.play_round();
    for (std::size_t i = 0; i < run.chains().size() && must_salvage; ++i) {
      if (any_member* const own = run.chains().local(i)) own->chain().walker.secure_best();
    }
  }

  verdict report_round() {
    const bool stops = watchers.hears_bests && run.best_rank() < best_before &&
                       watchers.stops_at_best(run.snapshot(), best());
    return run.stops_at_stage(watchers) || stops ? verdict::stop : verdict::proceed;
  }
};

/// What `annealer::run` calls when one of its `extras` is a driver.
template <class Setup, class Audience, class... Extras>
auto drive(Setup& parts, budget& spending, Audience& watchers, Extras&... extras) {
  static_assert((is_strategy<Extras>::value + ...) <= 1,
                "anneal: choose one of independent, tempering and population");
  using given = sorted_extras<typename Setup::state_type, Extras...>;
  constexpr bool is_saved = given::template has<is_checkpoint>;
  constexpr bool is_sent = given::template has<is_process_group>;
  using member_type = std::conditional_t<is_saved || is_sent,
                                         stored_member<Setup, is_sent, is_saved>, member<Setup>>;

  team ranks;
  if constexpr (is_sent) ranks = team{first_with<is_process_group>(extras...)};
  const independent alone;
  const auto& strategy = first_with<is_strategy>(extras..., alone);
  const auto make = [&](const budget& each, ticker& ticks, std::size_t i) {
    return std::unique_ptr<any_member>{new member_type{parts, each, ticks, i, strategy.chains}};
  };

  const auto work = [&] {
    auto meetings = detail::interaction_for(strategy);
    // Chains that meet leave their schedule, so its end cannot be theirs.
    if (address_of(meetings) != nullptr) give_steps(spending, default_steps);
    parts.evaluate_start(spending);
    parallel_run run{
        make, has_curve<Setup>, spending, strategy.chains, strategy.threads, address_of(meetings),
        ranks};
    run.add_meters(watchers);
    harvest<Setup, is_sent> crop{parts, run, ranks};
    watched_run search{run, watchers, [&] { return state_ref::to(crop.best()); },
                       is_saved || watchers.hears_failure};

    std::conditional_t<is_saved, saved_run<Setup>, unsaved_run> saves{parts, spending, run, ranks,
                                                                      extras...};
    ranks.synchronize();

    const auto play = [&] {
      const stop_reason reason = play_rounds(search, &saves.file, spending.limits().stop, ranks);
      std::string save_error = saves.finish();
      auto found = crop.result_for(reason, saves.rescued(), spending);
      found.save_error = std::move(save_error);
      detail::warn_of_standstill(found, parts);
      watchers.end(found.warnings);
      ranks.synchronize();  // None may leave while another can still fail.
      return found;
    };
    return try_or_unwind(play, [&] {
      ranks.spread_failure();
      if constexpr (is_saved || Audience::wants_salvage) {
        const auto best = crop.salvage();
        saves.fail(best);
        if constexpr (Audience::wants_salvage) watchers.fail(run.snapshot(), best);
      }
    });
  };
  return try_or_unwind(work, [&] { ranks.spread_failure(); });
}

}  // namespace anneal::detail
