#pragma once

#include <anneal/parallel/detail/member.hpp>
#include <anneal/parallel/detail/team.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

/// What the driver and the other processes need to know of a chain.
struct chain_status {
  wide_energy energy{};
  double penalty = 0;
  wide_merit best{};
  anneal::counts counts{};
  std::int64_t last_best = 0;
  std::int64_t stages = 0;
  double temperature = 0;
  double budget_steps = 0;
  std::optional<stop_reason> reason{};
  temperature_range range{};
  doubts found{};
  seconds time{};

  /// How much higher this chain is than another, penalties included.
  [[nodiscard]] double height_above(const chain_status& other) const {
    return energy - other.energy + (penalty == other.penalty ? 0 : penalty - other.penalty);
  }

  void serialize(auto& archive) {
    archive(energy, penalty, best, counts, last_best, stages, temperature, budget_steps, reason,
            range, found, time);
  }
};

/// Chains spread over threads and over the processes of a team. Every process sees the same
/// statuses and the same time, so all make the same decisions.
class ensemble {
 public:
  using factory = std::function<std::unique_ptr<any_member>(const budget&, ticker&, std::size_t)>;

  std::vector<chain_status> status;
  seconds elapsed{};

  /// `each` is the budget of each chain. Its owner may change it between rounds.
  ensemble(factory make, const budget& each, int chains, int threads, team& ranks)
      : status(static_cast<std::size_t>(chains)),
        make_{std::move(make)},
        budget_{each},
        ranks_{ranks},
        ticker_{each},
        members_(size()),
        pool_{threads} {
    together([&](std::size_t i, double) { members_[i] = make_(budget_, ticker_, i); });
  }

  [[nodiscard]] std::size_t size() const { return status.size(); }

  /// Chain `i`, or null if another process runs it.
  any_member* local(std::size_t i) { return members_[i].get(); }

  /// Any chain, for what all have in common.
  any_member& representative() {
    return ranks_.rank() < size() ? *local(ranks_.rank()) : stand_in();
  }

  /// Stops short once it has taken about `longest`, or when `stop` is requested.
  void advance_to(std::int64_t horizon, seconds longest, const stop_token& stop) {
    const seconds began = budget_.elapsed();
    together([&](std::size_t i, double end_of_turn) {
      local(i)->chain().advance({horizon, began + longest * end_of_turn, &stop}, nobody_);
    });
  }

  void refresh() {
    together([](std::size_t, double) {});
  }

  void hold(const std::vector<double>& temperatures) {
    for (std::size_t i = 0; i < size(); ++i) {
      if (local(i)) local(i)->chain().hold(temperatures[i]);
      if (status[i].reason != stop_reason::target) status[i].reason.reset();
    }
  }

  /// Each chain `i` goes on from the state of chain `parents[i]`, which must be its own parent.
  void descend_from(const std::vector<std::size_t>& parents) {
    std::vector<std::string> sent(size());
    for (std::size_t i = 0; i < size(); ++i) {
      if (local(parents[i]) && !local(i)) sent[parents[i]] = local(parents[i])->offspring();
    }
    ranks_.share(sent);
    for (std::size_t i = 0; i < size(); ++i) {
      if (!local(i) || parents[i] == i) continue;
      reader in{sent[parents[i]]};
      local(parents[i]) ? local(i)->adopt(*local(parents[i])) : local(i)->adopt(in);
    }
  }

  /// The chains go in order, so the bytes do not depend on which process ran which.
  void serialize(writer& out) {
    std::vector<std::string> saved(size());
    for (std::size_t i = 0; i < size(); ++i) {
      writer own;
      if (local(i)) local(i)->save(own);
      saved[i] = own.bytes();
    }
    ranks_.share(saved);
    for (const std::string& bytes : saved) out.append(bytes);
  }

  void serialize(reader& in) {
    for (std::size_t i = 0; i < size(); ++i) {
      (local(i) ? *local(i) : stand_in()).load(in);
      if (local(i)) local(i)->chain().checks.verify(local(i)->chain().testimony);
    }
  }

 private:
  /// For a chain of another process.
  any_member& stand_in() {
    if (!stand_in_) stand_in_ = make_(budget_, ticker_, 0);
    return *stand_in_;
  }

  /// Calls `task(i, end_of_turn)` for each local chain, then shares the news.
  void together(const std::function<void(std::size_t, double)>& task) {
    const std::size_t count = (size() + ranks_.size() - 1 - ranks_.rank()) / ranks_.size();
    pool_.for_each(count, [&](std::size_t k) {
      const std::size_t i = ranks_.rank() + k * ranks_.size();
      task(i, end_of_turn(k, count, pool_));
      const detail::chain& chain = local(i)->chain();
      const any_walker& walker = chain.walker;
      const progress now = chain.snapshot();
      status[i] = {walker.energy,    walker.penalty, walker.best_rank,    walker.counts,
                   walker.last_best, now.stages,     now.temperature,     now.budget_steps,
                   chain.reason(),   chain.range(),  walker.auditor.found};
    });
    const seconds now = budget_.elapsed();
    for (chain_status& each : status) each.time = now;
    ranks_.share(status);
    for (const chain_status& each : status) elapsed = (std::max)(elapsed, each.time);
  }

  factory make_;
  const budget& budget_;
  team& ranks_;
  ticker ticker_;
  audience nobody_;
  std::vector<std::unique_ptr<any_member>> members_;
  std::unique_ptr<any_member> stand_in_;
  thread_pool pool_;
};

/// How chains that meet affect each other.
class interaction {
 public:
  const char* name;
  double meetings;  ///< In a whole run.
  bool needs_curve;

  virtual ~interaction() = default;

  /// Returns each chain's temperature until the next meeting. `curve` gives a temperature for a
  /// fraction of the budget.
  virtual std::vector<double> meet(ensemble& chains, const std::function<double(double)>& curve,
                                   double fraction, default_engine& rng) = 0;
  virtual const ladder_record* ladder() { return nullptr; }
  virtual void serialize(writer& out) = 0;
  virtual void serialize(reader& in) = 0;

 protected:
  interaction(const char* its_name, double its_meetings, bool needs_a_curve)
      : name{its_name}, meetings{its_meetings}, needs_curve{needs_a_curve} {}
};

/// What `independent`, `tempering` and `population` each come to.
struct strategy {
  int chains;
  int threads;
  std::unique_ptr<interaction> meetings{};  ///< Null for chains that never meet.
};

}  // namespace anneal::detail
