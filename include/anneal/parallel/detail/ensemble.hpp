#pragma once

#include <anneal/detail/recipe.hpp>
#include <anneal/parallel/detail/archive.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace anneal::detail {

/// What the other processes and the driver need to know of a chain.
struct chain_status {
  double energy = 0;
  double best_energy = 0;
  std::int64_t steps = 0;
  std::int64_t last_best = 0;
  std::optional<stop_reason> reason{};
  temperature_range range{};

  void serialize(auto& archive) { archive(energy, best_energy, steps, last_best, reason, range); }
};

/// The group of one process. A group's `gather` returns every member's message, in rank order.
struct lone_process {
  static std::size_t rank() { return 0; }
  static std::size_t size() { return 1; }
  static std::vector<std::string> gather(std::string message) { return {std::move(message)}; }
};

/// Chains that advance in step, spread over threads and over the processes of a group. Every
/// process sees the same statuses and the same clock, so all make the same decisions.
template <class Recipe, class Group>
class ensemble {
 public:
  std::vector<chain_status> status;
  seconds elapsed{};
  bool stop_requested = false;

  ensemble(const Recipe& parts, const options& limits, const stopwatch& watch, int chains,
           int threads, Group group)
      : status(static_cast<std::size_t>(chains)),
        watch_{watch},
        group_{std::move(group)},
        members_(status.size()),
        pool_{threads} {
    together(
        [&](std::size_t i) { members_[i] = std::make_unique<member>(parts, limits, watch, i); });
  }

  [[nodiscard]] std::size_t size() const { return status.size(); }
  [[nodiscard]] const stopwatch& watch() const { return watch_; }

  /// Chain `i`, or null if another process runs it.
  auto* local(std::size_t i) { return members_[i] ? &members_[i]->run : nullptr; }

  void advance_to(std::int64_t horizon, bool wish_to_stop) {
    stop_requested = wish_to_stop;
    together([&](std::size_t i) {
      local(i)->chain.resume(watch_);
      local(i)->chain.advance_to(horizon);
    });
  }

  auto result_of(std::size_t i, stop_reason reason, const Recipe& parts) {
    if constexpr (std::same_as<Group, lone_process>) {
      return local(i)->chain.result_for(reason);
    } else {
      using result_type = decltype(local(i)->chain.result_for(reason));
      auto found =
          local(i) ? local(i)->chain.result_for(reason) : result_type{parts.start, {}, reason};
      const auto transfer = [&](auto& archive) {
        archive(found.best, found.energy, found.counts, found.stages, found.temperatures);
      };
      writer out;
      if (local(i)) transfer(out);
      reader in{group_.gather(out.bytes())[i % group_.size()]};
      transfer(in);
      found.elapsed = watch_.elapsed();
      return found;
    }
  }

  void serialize(auto& archive) {
    archive(watch_);
    for (const auto& m : members_) archive(m->rng, m->run.walker, m->run.chain);
    if (archive.loading) together([](std::size_t) {});
  }

 private:
  struct member {
    default_engine rng;
    runner<Recipe, default_engine> run;
    std::array<char, 128> padding{};  // Keeps the next one off this one's cache lines.

    member(const Recipe& parts, const options& limits, const stopwatch& watch, std::size_t stream)
        : rng{limits.seed, stream}, run{parts, rng, limits, watch} {}
  };

  /// Calls `task` for each local chain, then shares the news. A failure reaches every process.
  void together(auto task) {
    std::exception_ptr failure;
    std::optional<std::string> complaint;
    try {
      pool_.for_each(size(), [&](std::size_t i) {
        if (i % group_.size() != group_.rank()) return;
        task(i);
        const auto& [walker, chain] = *local(i);
        status[i] = {static_cast<double>(walker.energy()),
                     static_cast<double>(walker.best_energy()),
                     walker.counts().steps,
                     chain.last_best(),
                     chain.reason(),
                     chain.range()};
      });
    } catch (...) {
      failure = std::current_exception();
      complaint = describe(failure);
    }
    complaint = share(complaint);
    if (failure) std::rethrow_exception(failure);
    if (complaint) throw std::runtime_error("anneal: another rank failed: " + *complaint);
  }

  static std::string describe(const std::exception_ptr& failure) {
    try {
      std::rethrow_exception(failure);
    } catch (const std::exception& error) {
      return error.what();
    } catch (...) {
      return "an unknown exception";
    }
  }

  std::optional<std::string> share(std::optional<std::string> complaint) {
    double time = watch_.elapsed().count();
    bool stop = stop_requested;
    const auto transfer = [&](auto& archive, std::size_t rank) {
      archive(time, stop, complaint);
      for (std::size_t i = rank; i < size(); i += group_.size()) archive(status[i]);
    };
    writer out;
    transfer(out, group_.rank());
    std::optional<std::string> first_complaint;
    elapsed = {};
    for (std::size_t rank = 0; auto& message : group_.gather(out.bytes())) {
      reader in{std::move(message)};
      transfer(in, rank++);
      elapsed = (std::max)(elapsed, seconds{time});
      stop_requested |= stop;
      if (!first_complaint) first_complaint = complaint;
    }
    return first_complaint;
  }

  stopwatch watch_;
  Group group_;
  std::vector<std::unique_ptr<member>> members_;
  thread_pool pool_;
};

}  // namespace anneal::detail
