#pragma once

#include <anneal/detail/engine/finish.hpp>
#include <anneal/parallel/detail/parallel_run.hpp>

#include <memory>
#include <optional>
#include <utility>

namespace anneal::detail {

/// An optional ranked state, which is loaded into a copy of the start, as every state must be.
template <class State, class Energy>
struct or_copy_of {
  std::optional<ranked<State, Energy>>& found;
  const State& start;

  void serialize(auto& archive) {
    bool is_there = found.has_value();
    archive(is_there);
    if (is_there) archive(found ? *found : found.emplace(ranked<State, Energy>{start}));
  }
};

/// A `parallel_run` as a `round_search`. It adds all that needs the type of the state: showing the
/// best to observers, and gathering what the chains have found, from other processes if `IsSent`.
template <class Setup, bool IsSent, bool IsSaved>
class typed_run : public parallel_run {
  using state_type = typename Setup::state_type;
  using energy_type = typename Setup::energy_type;
  using member_type = member<Setup, IsSent, IsSaved>;

 public:
  using best_type = std::optional<ranked<state_type, energy_type>>;

  typed_run(Setup& parts, budget& spending, strategy how, audience& watchers, team& ranks)
      : parallel_run{factory_for(parts, how.chains), has_curve<Setup>, spending, std::move(how),
                     ranks},
        parts_{parts},
        watchers_{watchers},
        ranks_{ranks} {
    for (std::size_t i = 0; i < chains().size(); ++i) {
      if (local(i)) local(i)->chain.meter = watchers.add_meter();
    }
  }

  /// Chain `i`, or null if another process runs it.
  typed_chain<Setup, default_engine>* local(std::size_t i) {
    auto* const own = static_cast<member_type*>(chains().local(i));
    return own != nullptr ? &own->run : nullptr;
  }

  void play_round() {
    best_before_ = best_rank();
    parallel_run::play_round();
    for (std::size_t i = 0; i < chains().size() && (IsSaved || watchers_.hears_failure); ++i) {
      if (local(i)) local(i)->walker.secure_best();
    }
  }

  verdict report_round() {
    const bool stops = watchers_.hears_bests && best_rank() < best_before_ &&
                       watchers_.stops_at_best(snapshot(), state_ref::to(best()));
    return stops_at_stage(watchers_) || stops ? verdict::stop : verdict::proceed;
  }

  /// `rescued` is the best state of an earlier attempt, found after its last whole round.
  auto result_for(stop_reason reason, const best_type& rescued, const budget& spending) {
    ending<energy_type> end;
    if (auto* const own = local(winner())) end = own->end(reason);
    if constexpr (IsSent) ranks_.broadcast(winner(), end);
    for (const chain_status& each : chains().status) end.found.add(each.found);
    end.range = range();
    const state_type* found = &best();
    // Under a step budget a finished run has come by that state again.
    if (rescued && rescued->rank.widened() < best_rank() && reason != stop_reason::target) {
      const auto rank = detail::evaluate(parts_.function, rescued->state).rank();
      if (rank < end.best) found = &rescued->state, end.best = rank;
    }
    return detail::finish(*found, end, reason, top_of_all(reason), parts_.function, spending);
  }

  /// After an exception, the best state that any process has whole.
  best_type salvage() {
    best_type lowest;
    for (std::size_t i = 0; i < chains().size(); ++i) {
      best_type found = local(i) ? local(i)->walker.salvage() : std::nullopt;
      if constexpr (IsSent)
        ranks_.broadcast(i, or_copy_of<state_type, energy_type>{found, parts_.start});
      if (found && (!lowest || found->rank < lowest->rank)) lowest = std::move(found);
    }
    return lowest;
  }

 private:
  static ensemble::factory factory_for(const Setup& parts, int count) {
    return [&parts, count](const budget& each, ticker& ticks, std::size_t i) {
      return std::unique_ptr<any_member>{new member_type{parts, each, ticks, i, count}};
    };
  }

  /// The winner's best state. It lasts until the next call or round.
  const state_type& best() {
    auto* const own = local(winner());
    if constexpr (IsSent) {
      copy_ = own != nullptr ? own->walker.best() : parts_.start;
      ranks_.broadcast(winner(), *copy_);
      return *copy_;
    } else {
      return own->walker.best();
    }
  }

  /// How far the others had gone when one chain met the target is a matter of timing.
  auto top_of_all([[maybe_unused]] stop_reason reason) {
    auto all = top_of(winner());
    if constexpr (decltype(all)::is_kept) {
      for (std::size_t i = 0; i < chains().size() && reason != stop_reason::target; ++i) {
        const auto own = top_of(i);
        for (const auto& [s, rank] : own.list()) all.offer(s, rank);
      }
    }
    return all;
  }

  auto top_of(std::size_t i) {
    auto top =
        local(i) ? local(i)->walker.top : typename Setup::top_type{parts_.keep, parts_.start};
    if constexpr (IsSent) ranks_.broadcast(i, top);
    return top;
  }

  Setup& parts_;
  audience& watchers_;
  team& ranks_;
  wide_merit best_before_;  // The last round.
  std::optional<state_type> copy_;
};

}  // namespace anneal::detail
