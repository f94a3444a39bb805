#pragma once

#include <anneal/budget.hpp>
#include <anneal/parallel/detail/team.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>
#include <anneal/report/detail/progress_line.hpp>
#include <anneal/study/detail/attempt.hpp>
#include <anneal/study/detail/journal.hpp>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// Deals a study's trials out to threads and processes. The first process keeps the journal and
/// shows the progress.
class trial_runner {
 public:
  trial_runner(const std::vector<job>& jobs, const options& limits, int seeds,
               const run_options& how, anneal::detail::team ranks)
      : jobs_{jobs}, limits_{limits}, how_{how}, ranks_{std::move(ranks)} {
    anneal::detail::require(seeds > 0, "study::run.seeds must be positive");
    limits.validate();
    for (std::uint64_t round = 0; std::cmp_less(round, seeds); ++round) {
      for (const job& next : jobs)
        trials_.push_back({next.combination, next.instance, limits.seed + round});
    }
    is_finished_.resize(trials_.size());
  }

  std::vector<trial> run() && {
    try {
      if (!trials_.empty()) run_all(resume());
      ranks_.synchronize();
    } catch (...) {
      ranks_.spread_failure();
      throw;
    }
    return finished_trials();
  }

 private:
  /// Trials that a process runs between two exchanges, for each of its threads.
  static constexpr std::size_t turns = 2;

  /// Returns the places of the trials that are still to be run.
  std::vector<std::size_t> resume() {
    if (!how_.journal.empty() && ranks_.rank() == 0) {
      const auto key = [](const trial& t) { return std::tuple{t.combination, t.instance, t.seed}; };
      std::map<decltype(key(trial{})), std::size_t> places;
      for (std::size_t i = 0; i < trials_.size(); ++i) {
        anneal::detail::require(places.emplace(key(trials_[i]), i).second,
                                "a study with a journal needs jobs whose names differ");
      }
      for (trial& kept : journal_.emplace(how_.journal).open(limits_, how_.label)) {
        const auto place = places.find(key(kept));
        if (place == places.end()) continue;
        trials_[place->second] = std::move(kept);
        is_finished_[place->second] = 1;
      }
    }
    std::vector<std::size_t> known;
    std::vector<std::size_t> wanted;
    is_finished_ = ranks_.collect(std::move(is_finished_)).front();
    for (std::size_t i = 0; i < trials_.size(); ++i)
      (is_finished_[i] != 0 ? known : wanted).push_back(i);
    share(known, [](std::size_t) { return std::size_t{0}; });
    done_ = known.size();
    return wanted;
  }

  void run_all(std::span<const std::size_t> wanted) {
    if (how_.progress != nullptr && ranks_.rank() == 0)
      line_.emplace(*how_.progress, anneal::detail::is_terminal(*how_.progress));
    const int threads = anneal::detail::threads_for(INT_MAX, how_.threads);
    anneal::detail::thread_pool pool{threads};
    const bool alone = ranks_.size() == 1;
    const std::size_t most =
        alone ? wanted.size()
              : turns * ranks_.size() * static_cast<std::size_t>(ranks_.collect(threads).front());
    const auto owner = [&](std::size_t k) { return k % ranks_.size(); };
    while (!wanted.empty()) {
      const auto batch = wanted.first((std::min)(most, wanted.size()));
      wanted = wanted.subspan(batch.size());
      pool.for_each(batch.size(), [&](std::size_t k) {
        if (owner(k) != ranks_.rank() || is_stopped()) return;
        run_one(batch[k]);
        if (alone && !is_stopped()) finish(batch[k]);
      });
      if (alone || std::ranges::count(ranks_.collect(int{is_stopped()}), 1) > 0) return;
      share(batch, owner);
      for (const std::size_t i : batch) finish(i);
    }
  }

  /// A trial that ends after a stop request may have been cut short, so it does not count.
  [[nodiscard]] bool is_stopped() const { return limits_.stop.stop_requested(); }

  void run_one(std::size_t i) {
    options limits = limits_;
    limits.seed = trials_[i].seed;
    const budget spent{{.clock = limits.clock}};
    trial done;
    std::string error = attempt([&] { done = jobs_[i % jobs_.size()].run(limits); });
    if (anneal::detail::is_nan(done.energy)) error = "its energy is NaN";
    if (!error.empty())
      done = {.energy = anneal::detail::infinity,
              .seconds = spent.elapsed().count(),
              .error = std::move(error)};
    done.combination = std::move(trials_[i].combination);
    done.instance = std::move(trials_[i].instance);
    done.seed = limits.seed;
    trials_[i] = std::move(done);
  }

  /// A trial that failed stays out of the journal, so that it is run again.
  void finish(std::size_t i) {
    const std::scoped_lock lock{mutex_};
    is_finished_[i] = 1;
    failed_ += trials_[i].error.empty() ? 0U : 1U;
    if (journal_ && trials_[i].error.empty()) journal_->add(trials_[i]);
    if (!line_) return;
    line_->show(static_cast<double>(++done_) / static_cast<double>(trials_.size()), [&] {
      return std::to_string(done_) + " of " + std::to_string(trials_.size()) + " trials" +
             (failed_ > 0 ? ", " + std::to_string(failed_) + " failed" : "");
    });
  }

  /// Gives every process the trial at each `places[k]`, which process `owner(k)` has.
  void share(std::span<const std::size_t> places, auto owner) {
    if (ranks_.size() == 1) return;
    anneal::detail::writer out;
    for (std::size_t k = 0; k < places.size(); ++k) {
      if (owner(k) == ranks_.rank()) transfer(out, trials_[places[k]]);
    }
    std::vector<anneal::detail::reader> sent;
    for (std::string& message : ranks_.exchange(out.bytes())) sent.emplace_back(std::move(message));
    for (std::size_t k = 0; k < places.size(); ++k)
      transfer(sent[owner(k)], trials_[places[k]] = {});
  }

  /// Moves them out, each with its reference.
  std::vector<trial> finished_trials() {
    std::map<std::string, double> lowest;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      if (is_finished_[i] == 0) continue;
      double& best = lowest.try_emplace(trials_[i].instance, trials_[i].energy).first->second;
      best = (std::min)(best, trials_[i].energy);
    }
    std::vector<trial> finished;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      if (is_finished_[i] == 0) continue;
      trial& t = finished.emplace_back(std::move(trials_[i]));
      t.reference = jobs_[i % jobs_.size()].best_known.value_or(lowest[t.instance]);
    }
    return finished;
  }

  const std::vector<job>& jobs_;
  const options& limits_;
  const run_options& how_;
  anneal::detail::team ranks_;
  std::vector<trial> trials_;
  std::vector<char> is_finished_;
  std::optional<journal> journal_;
  std::optional<anneal::detail::progress_line> line_;
  std::mutex mutex_;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace anneal::study::detail
