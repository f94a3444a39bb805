#pragma once

#include <anneal/observers.hpp>
#include <anneal/parallel/detail/team.hpp>
#include <anneal/result.hpp>

#include <concepts>
#include <optional>

namespace anneal::detail {

/// Work that goes in rounds, between which it can be watched, saved or stopped.
template <class Search>
concept round_search = requires(Search& search) {
  /// Why it is over, if it is. All the processes of a team must agree.
  { search.ended() } -> std::same_as<std::optional<stop_reason>>;
  search.play_round();
  /// Tells whoever watches of the round just played.
  { search.report_round() } -> std::same_as<verdict>;
};

/// The one loop of rounds, for the drivers and the solvers. It plays until the search is over, or
/// any process wants it to be. `file` points to a `checkpointer`, or is null.
stop_reason play_rounds(round_search auto& search, auto* file, const stop_token& stop,
                        team& ranks) {
  for (std::optional<stop_reason> wish;;) {
    if (const auto reason = search.ended()) return *reason;
    if (!wish && stop.stop_requested()) wish = stop_reason::stop_requested;
    for (const auto& any : ranks.collect(wish)) {
      if (any) return *any;
    }
    search.play_round();
    if (file != nullptr && !search.ended()) file->round_ended();
    if (search.report_round() == verdict::stop) wish = stop_reason::observer;
  }
}

}  // namespace anneal::detail
