#pragma once

#include <anneal/detail/engine/finish.hpp>
#include <anneal/parallel/detail/parallel_run.hpp>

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

/// Gathers the states that the chains of a run have found, from other processes too if `IsSent`.
template <class Setup, bool IsSent>
class harvest {
  using state_type = typename Setup::state_type;
  using energy_type = typename Setup::energy_type;

 public:
  using best_type = std::optional<ranked<state_type, energy_type>>;

  harvest(Setup& parts, parallel_run& run, team& ranks) : parts_{parts}, run_{run}, ranks_{ranks} {}

  /// The winner's best state. It lasts until the next call or round.
  const state_type& best() {
    auto* const winner = local(run_.winner());
    if constexpr (IsSent) {
      copy_ = winner != nullptr ? winner->walker.best() : parts_.start;
      ranks_.broadcast(run_.winner(), *copy_);
      return *copy_;
    } else {
      return winner->walker.best();
    }
  }

  /// `rescued` is the best state of an earlier attempt, found after its last whole round.
  auto result_for(stop_reason reason, const best_type& rescued, const budget& spending) {
    ending<energy_type> end;
    if (auto* const winner = local(run_.winner())) end = winner->end(reason);
    if constexpr (IsSent) ranks_.broadcast(run_.winner(), end);
    for (const chain_status& each : run_.chains().status) end.found.add(each.found);
    end.range = run_.range();
    const state_type* found = &best();
    // Under a step budget a finished run has come by that state again.
    if (rescued && rescued->rank.widened() < run_.best_rank() && reason != stop_reason::target) {
      const auto rank = detail::evaluate(parts_.function, rescued->state).rank();
      if (rank < end.best) found = &rescued->state, end.best = rank;
    }
    return detail::finish(*found, end, reason, top_of_all(reason), parts_.function, spending);
  }

  /// After an exception, the best state that any process has whole.
  best_type salvage() {
    best_type lowest;
    for (std::size_t i = 0; i < run_.chains().size(); ++i) {
      best_type found = local(i) ? local(i)->walker.salvage() : std::nullopt;
      if constexpr (IsSent)
        ranks_.broadcast(i, or_copy_of<state_type, energy_type>{found, parts_.start});
      if (found && (!lowest || found->rank < lowest->rank)) lowest = std::move(found);
    }
    return lowest;
  }

 private:
  typed_chain<Setup, default_engine>* local(std::size_t i) {
    auto* const own = static_cast<member<Setup>*>(run_.chains().local(i));
    return own != nullptr ? &own->run : nullptr;
  }

  /// How far the others had gone when one chain met the target is a matter of timing.
  auto top_of_all([[maybe_unused]] stop_reason reason) {
    auto all = top_of(run_.winner());
    if constexpr (decltype(all)::is_kept) {
      for (std::size_t i = 0; i < run_.chains().size() && reason != stop_reason::target; ++i) {
        const auto own = top_of(i);
        for (const auto& [s, rank] : own.list()) all.offer(s, rank);
      }
    }
    return all;
  }

  auto top_of(std::size_t i) {
    auto top =
        local(i) ? local(i)->walker.top : typename Setup::top_type{parts_.top_count, parts_.start};
    if constexpr (IsSent) ranks_.broadcast(i, top);
    return top;
  }

  Setup& parts_;
  parallel_run& run_;
  team& ranks_;
  std::optional<state_type> copy_;
};

}  // namespace anneal::detail
