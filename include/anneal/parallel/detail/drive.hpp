#pragma once

#include <anneal/annealer.hpp>
#include <anneal/parallel/detail/checkpoint_file.hpp>
#include <anneal/parallel/detail/conductor.hpp>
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
using is_group = std::bool_constant<requires(T& group) { group.gather(std::string{}); }>;
template <class T>
using is_checkpoint = std::is_same<T, checkpoint>;

/// What `annealer::run` calls when one of its `extras` is a driver.
template <class Recipe, class... Extras>
auto drive(const Recipe& parts, const options& limits, const stopwatch& watch, Extras&... extras) {
  static_assert((is_strategy<Extras>::value + ...) <= 1,
                "anneal: choose one of independent, tempering and population");
  static_assert(
      ((driver<Extras> ||
        (stage_observer<Extras> && !best_observer<Extras, typename Recipe::state_type>)) &&
       ...),
      "anneal: beside a driver, run takes only observers of stages: no engine and no best_found");
  const auto strategy = first_with<is_strategy>(extras..., independent{});
  auto group = first_with<is_group>(extras..., lone_process{});
  constexpr bool saves = (is_checkpoint<std::remove_const_t<Extras>>::value || ...);
  static_assert(std::same_as<decltype(group), lone_process> ||
                    !(saves || std::same_as<decltype(strategy), const population>),
                "anneal: checkpoints and population annealing do not work across MPI ranks");

  const int threads = threads_for(strategy.chains, strategy.threads);
  conductor lead{parts,           limits,  watch,
                 strategy.chains, threads, detail::interaction_for(strategy),
                 std::move(group)};
  [[maybe_unused]] const auto contents = [&](auto& archive) { archive(lead); };
  std::optional<checkpoint_file> file;
  if constexpr (saves) file.emplace(first_with<is_checkpoint>(extras...)).open(contents);

  for (bool observer_stops = false;;) {
    const auto reason = lead.play_round(observer_stops || limits.stop.stop_requested());
    if constexpr (saves) {
      if (reason || file->due()) file->save(contents);
    }
    if (reason)
      return lead.result_for(observer_stops && reason == stop_reason::stop_requested
                                 ? stop_reason::observer
                                 : *reason);
    const progress now = lead.snapshot();
    observer_stops = (stops_at_stage(extras, now) | ...);
  }
}

}  // namespace anneal::detail
