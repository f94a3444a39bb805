#pragma once

#include <anneal/detail/engine/setup.hpp>
#include <anneal/detail/storage/archive.hpp>
#include <anneal/parallel/detail/team.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

/// What the driver and the other processes need to know of a chain.
template <class Energy>
struct chain_status {
  Energy energy{};
  double penalty = 0;
  merit<Energy> best{};
  anneal::counts counts{};
  std::int64_t last_best = 0;
  std::int64_t stages = 0;
  double temperature = 0;
  double budget_steps = 0;
  std::optional<stop_reason> reason{};
  temperature_range range{};

  void serialize(auto& archive) {
    archive(energy, penalty, best, counts, last_best, stages, temperature, budget_steps, reason,
            range);
  }
};

/// How much higher one chain is than another, penalties included.
template <class Energy>
double height_above(const chain_status<Energy>& a, const chain_status<Energy>& b) {
  return difference(a.energy, b.energy) + (a.penalty == b.penalty ? 0 : a.penalty - b.penalty);
}

/// Chains spread over threads and, if `Distributed`, over the processes of a team. Every process
/// sees the same statuses and the same time, so all make the same decisions.
template <class Setup, bool Distributed>
class ensemble {
 public:
  using state_type = typename Setup::state_type;
  using energy_type = typename Setup::energy_type;
  using chain_type = typename Setup::template chain_type<default_engine>;
  using status_type = chain_status<energy_type>;

  std::vector<status_type> status;
  seconds elapsed{};

  /// `each` is the budget of each chain. Its owner may change it between rounds.
  ensemble(const Setup& parts, const budget& each, int chains, int threads, team& ranks)
      : status(static_cast<std::size_t>(chains)),
        parts_{parts},
        budget_{each},
        ranks_{ranks},
        ticker_{each},
        members_(size()),
        turns_{(size() - 1) / (ranks.size() * static_cast<std::size_t>(threads)) + 1},
        pool_{threads} {
    together([&](std::size_t i) { members_[i] = make_member(i); });
  }

  [[nodiscard]] std::size_t size() const { return status.size(); }

  /// Chain `i`, or null if another process runs it.
  chain_type* local(std::size_t i) { return members_[i] ? &members_[i]->chain : nullptr; }

  /// Stops short once it has taken about `longest`, or when `stop` is requested.
  void advance_to(std::int64_t horizon, seconds longest, const auto& stop) {
    together([&](std::size_t i) {
      std::optional<seconds> until;
      local(i)->advance_to(horizon, [&](seconds now) {
        if (!until) until = now + longest / static_cast<double>(turns_);
        return now > *until || stop.stop_requested();
      });
    });
  }

  void refresh() {
    together([](std::size_t) {});
  }

  void hold(const std::vector<double>& temperatures) {
    for (std::size_t i = 0; i < size(); ++i) {
      if (local(i)) local(i)->hold(temperatures[i]);
      if (status[i].reason != stop_reason::target) status[i].reason.reset();
    }
  }

  /// Each chain `i` goes on from the state of chain `parents[i]`, which must be its own parent.
  void descend_from(const std::vector<std::size_t>& parents) {
    writer out;
    for (std::size_t i = 0; i < size(); ++i) {
      chain_type* const parent = local(parents[i]);
      if (parents[i] == i || !parent) continue;
      if (local(i)) {
        local(i)->walker.adopt(parent->walker.current(), parent->walker.energy());
      } else if constexpr (Distributed) {
        state_type copy = parent->walker.current();
        out(copy);
      }
    }
    if constexpr (Distributed) {
      auto sent = readers_of(out);
      for (std::size_t i = 0; i < size(); ++i) {
        if (owner(parents[i]) == owner(i)) continue;
        state_type copy = parts_.start;
        sent[owner(parents[i])](copy);
        if (local(i)) local(i)->walker.adopt(copy, status[parents[i]].energy);
      }
    }
  }

  /// Calls `use(state)` with the best state of chain `i`, in every process.
  void with_best_of(std::size_t i, auto use) {
    if constexpr (Distributed) {
      state_type best = local(i) ? local(i)->walker.best() : parts_.start;
      broadcast(owner(i), best);
      use(std::as_const(best));
    } else {
      use(local(i)->walker.best());
    }
  }

  auto result_of(std::size_t i, stop_reason reason) {
    auto found = local(i) ? local(i)->result_for(reason)
                          : typename chain_type::result_type{parts_.start, {}, reason};
    if constexpr (Distributed)
      broadcast(owner(i), found.best, found.energy, found.counts, found.stages, found.temperatures);
    if constexpr (decltype(parts_.top)::is_kept) list_top(found, top_of_all(), parts_.energy);
    found.elapsed = budget_.elapsed();
    return found;
  }

  void secure_bests() {
    for (const auto& m : members_) {
      if (m) m->chain.walker.secure_best();
    }
  }

  /// After an exception, the best state that any process has whole.
  std::optional<ranked<state_type, energy_type>> salvage() {
    std::optional<ranked<state_type, energy_type>> best;
    const auto consider = [&](auto found) {
      if (found && (!best || found->rank < best->rank)) best = std::move(found);
    };
    for (const auto& m : members_) {
      if (m) consider(m->chain.walker.salvage());
    }
    if constexpr (Distributed) {
      writer out;
      if (best) out(*best);
      best.reset();
      for (reader& in : readers_of(out)) {
        if (in.exhausted()) continue;
        ranked<state_type, energy_type> found{parts_.start, {}};
        in(found);
        consider(std::optional{std::move(found)});
      }
    }
    return best;
  }

  /// The chains go in order, so the bytes do not depend on which process ran which.
  void serialize(writer& out) {
    std::vector<std::string> own;
    for (const auto& m : members_) {
      if (m) own.push_back(bytes_of(m->rng, m->chain));
    }
    const auto all = ranks_.collect(std::move(own));
    for (std::size_t i = 0; i < size(); ++i) out.append(all[owner(i)][i / ranks_.size()]);
  }

  void serialize(reader& in) {
    std::unique_ptr<member> foreign;
    for (std::size_t i = 0; i < size(); ++i) {
      if (!local(i) && !foreign) foreign = make_member(i);
      member& m = local(i) ? *members_[i] : *foreign;
      in(m.rng, m.chain);
      if (local(i) && !m.chain.walker.energy_fits())
        throw checkpoint_error("its state has another energy here, so it is from another problem");
    }
  }

 private:
  struct member {
    default_engine rng;
    chain_type chain;
    std::array<char, 128> padding{};  // Keeps the next one off this one's cache lines.

    member(const Setup& parts, const budget& each, ticker& ticks, std::size_t stream)
        : rng{each.limits().seed, stream}, chain{parts, rng, each, ticks, /*in_rounds=*/true} {}
  };

  auto make_member(std::size_t i) { return std::make_unique<member>(parts_, budget_, ticker_, i); }

  [[nodiscard]] std::size_t owner(std::size_t i) const { return i % ranks_.size(); }

  auto top_of_all() {
    std::vector<decltype(Setup::top)> tops;
    for (std::size_t i = 0; i < size(); ++i) {
      tops.push_back(local(i) ? local(i)->walker.top() : parts_.top);
      if constexpr (Distributed) broadcast(owner(i), tops[i]);
    }
    for (std::size_t i = 1; i < size(); ++i) {
      for (const auto& [state, rank] : tops[i].list()) tops[0].offer(state, rank);
    }
    return tops[0];
  }

  /// Calls `task` for each local chain, then shares the news.
  void together(auto task) {
    pool_.for_each(size(), [&](std::size_t i) {
      if (owner(i) != ranks_.rank()) return;
      task(i);
      const chain_type& chain = *local(i);
      const progress now = chain.snapshot();
      status[i] = {chain.walker.energy(), chain.walker.penalty(), chain.walker.best_rank(),
                   chain.walker.counts(), chain.last_best(),      now.stages,
                   now.temperature,       now.budget_steps,       chain.reason(),
                   chain.range()};
    });
    seconds time = budget_.elapsed();
    if constexpr (Distributed) {
      const auto transfer = [&](auto& archive, std::size_t rank) {
        archive(time);
        for (std::size_t i = rank; i < size(); i += ranks_.size()) archive(status[i]);
        elapsed = (std::max)(elapsed, time);
      };
      writer out;
      transfer(out, ranks_.rank());
      for (std::size_t rank = 0; reader & in : readers_of(out)) transfer(in, rank++);
    }
    elapsed = (std::max)(elapsed, time);
  }

  std::vector<reader> readers_of(const writer& own) {
    std::vector<reader> all;
    for (std::string& message : ranks_.exchange(own.bytes())) all.emplace_back(std::move(message));
    return all;
  }

  void broadcast(std::size_t from, auto&... values) {
    writer out;
    if (ranks_.rank() == from) out(values...);
    readers_of(out)[from](values...);
  }

  const Setup& parts_;
  const budget& budget_;
  team& ranks_;
  ticker ticker_;
  std::vector<std::unique_ptr<member>> members_;
  std::size_t turns_;  // Chains to a thread.
  thread_pool pool_;
};

}  // namespace anneal::detail
