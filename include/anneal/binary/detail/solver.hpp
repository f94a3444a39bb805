#pragma once

#include <anneal/binary/detail/dense_replica.hpp>
#include <anneal/binary/detail/plan.hpp>
#include <anneal/binary/detail/reduction.hpp>
#include <anneal/binary/detail/searcher.hpp>
#include <anneal/binary/solver_options.hpp>
#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>

#include <algorithm>
#include <atomic>
#include <climits>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Reduces a model, sets chains to search what is left, and puts their findings together.
template <class Weight>
class solver {
 public:
  solver(const model<Weight>& whole, const budget& given, const solver_options& how)
      : whole_{whole}, how_{how}, budget_{given}, reduced_{whole} {
    anneal::detail::give_steps(
        budget_, (std::min)(tuning::default_sweeps * whole.size(), tuning::most_default_steps));
    validate();
  }

  solution<Weight> run() && {
    reduced_.hold(how_.fixed);
    // The next best assignments may differ in just the variables that would be removed.
    while (how_.samples == 1 && is_within(tuning::longest_reduction) && reduced_.shrink()) {
    }
    if (!reduced_.core()) {
      solution<Weight> found{
          {{}, {}, stop_reason::schedule_end}, {{{}, {}, 1}}, "no variable was left to anneal"};
      return expanded(std::move(found));
    }
    make_chains();
    search();
    return expanded(pooled());
  }

 private:
  using searcher_type = searcher<Weight>;

  [[nodiscard]] const options& limits() const { return budget_.limits(); }
  [[nodiscard]] const model<Weight>& core() const { return *reduced_.core(); }
  [[nodiscard]] bool is_reduced() const {
    return !reduced_.core() || core().size() < whole_.size();
  }

  /// Whether work may go on that has until this share of the time is spent.
  [[nodiscard]] bool is_within(double share) const {
    return !limits().stop.stop_requested() && budget_.fraction() < share;
  }

  void validate() const {
    using anneal::detail::require;
    require(how_.chains >= 0, "chains must not be negative");
    require(how_.threads >= 0, "threads must not be negative");
    require(how_.samples > 0, "solver_options.samples must be positive");
    for (const auto& start : how_.starts) require_values(start, whole_.size());
    std::map<variable, int> held;
    for (const auto& [i, value] : how_.fixed) {
      require(i >= 0 && i < whole_.size(),
              "solver_options.fixed names a variable that the model lacks");
      require(value == 0 || value == 1, "solver_options.fixed must hold variables at 0 or 1");
      require(held.try_emplace(i, value).first->second == value,
              "solver_options.fixed holds a variable at both values");
    }
  }

  /// Makes as many of the chains as there is time for, and gives the starts to the first.
  void make_chains() {
    std::vector<std::pair<Weight, std::vector<int>>> ranked;
    for (const auto& start : how_.starts) {
      auto values = reduced_.to_core(start);
      ranked.emplace_back(core().energy(values), std::move(values));
    }
    std::ranges::sort(ranked);
    for (auto& start : ranked) starts_.push_back(std::move(start.second));

    const int cores = anneal::detail::threads_for(INT_MAX, how_.threads);
    const int chains = how_.chains > 0 ? how_.chains : limits().time && !limits().steps ? cores : 1;
    const seconds began = budget_.elapsed();
    const double until = budget_.fraction(0, began) + tuning::longest_setup;
    for (std::uint64_t i = 0; std::cmp_less(i, chains); ++i) {
      if (i > 0 && (deadline_.exhausted() || !is_within(until))) break;
      rngs_.emplace_back(limits().seed, i);
      searchers_.emplace_back(core(), starts_.empty() ? any_values(i) : starts_[0], how_.samples,
                              deadline_, watcher_of(i));
    }
    pass_ = (budget_.elapsed() - began) / static_cast<double>(searchers_.size());
    threads_ = (std::min)(static_cast<int>(searchers_.size()), cores);
    for (std::size_t k = 0; k < starts_.size() && !deadline_.exhausted(); ++k)
      searchers_[0].take(starts_[k], ranked[k].first, 0);
  }

  void search() {
    const plan chosen{core().size(), core().arc_count(), budget_.left()};
    if (!searchers_[0].may_begin(budget_)) return;
    if (chosen.way == layout::single) return search_singly();
    const temperature_range range = pilot(chosen.pilot_steps);
    if (searchers_[0].reason != stop_reason::steps) return;
    if (!(range.end > 0)) return search_singly();  // The landscape is flat.
    if (chosen.way == layout::dense) {
      method_ = "one replica to a chain, with a table of weights";
      return search_in_rounds(dense_replica{core(), starts_, rngs_[0]()}, dense_sweep{}, range,
                              chosen.rounds);
    }
    const replicas batch{core(), starts_, rngs_[0]()};
    method_ = std::to_string(batch.lanes()) + " replicas to a chain";
    search_in_rounds(batch, sweep{tuning::selection}, range, chosen.rounds);
  }

  void search_singly() {
    each_chain([&](std::size_t i, const budget& own) {
      searcher_type& chain = searchers_[i];
      if (!chain.may_begin(own)) return;
      const auto& values = starts_.empty() ? chain.best.values() : starts_[i % starts_.size()];
      chain.run_single(assignment{core(), values}, starts_.empty(), share_of(own, i, 1),
                       i == 0 ? how_.trace : nullptr);
    });
  }

  /// A short run of one replica finds the range.
  temperature_range pilot(std::int64_t steps) {
    // Its stages are short, so the watcher can keep the time, and it needs no thread to do that.
    const options brief{
        .steps = steps, .seed = rngs_[0](), .target = limits().target, .check = limits().check};
    searcher_type& first = searchers_[0];
    is_piloting_ = true;
    first.run_single(assignment{core(), any_values(0)}, true, brief, how_.trace);
    is_piloting_ = false;
    pilot_steps_ = first.counts.steps;
    if (first.reason == stop_reason::observer) first.reason = *deadline_.exhausted();
    return first.temperatures;
  }

  void search_in_rounds(const auto& batch, const auto& move, temperature_range range,
                        std::int64_t rounds) {
    if (!starts_.empty()) rounds = (std::max)(rounds, std::int64_t{2});
    if (rounds > 1) method_ += ", in " + std::to_string(rounds) + " rounds";
    each_chain([&](std::size_t i, const budget& own) {
      searcher_type& chain = searchers_[i];
      for (std::int64_t round = 0; round < rounds && !chain.was_stopped() && chain.may_begin(own);
           ++round) {
        // The first round refines any starts, from half way down the range.
        const bool refines = round == 0 && !starts_.empty();
        auto start = batch;
        if (!refines && (round > 0 || i > 0)) start.restart({}, rngs_[i]());
        const double hot = refines ? std::sqrt(range.start) * std::sqrt(range.end) : range.start;
        options share = share_of(own, i, rounds - round);
        if (share.time) *share.time *= 1 - tuning::combining_share;
        chain.run_lanes(std::move(start), move, {hot, range.end}, share,
                        anneal::detail::deadline_of(own),
                        i == 0 && round + 1 == rounds ? how_.trace : nullptr);
        if (limits().target && anneal::detail::at_or_below(chain.best.energy(), *limits().target))
          chain.reason = stop_reason::target;
      }
    });
  }

  void each_chain(auto task) {
    const seconds left =
        (std::max)(seconds{0}, budget_.time().value_or(seconds{0}) - budget_.elapsed());
    // Pooling takes about one pass for each further chain, and three for each further sample.
    const double passes =
        static_cast<double>(searchers_.size() - 1) + 3 * static_cast<double>(how_.samples - 1);
    const seconds pooling = (std::min)(passes * pass_, tuning::longest_pooling * left);
    anneal::detail::thread_pool threads{threads_};
    threads.for_each(searchers_.size(), [&](std::size_t i) {
      options own = limits();
      if (own.time)
        *own.time -= left - (left - pooling) * threads.end_of_turn(i, searchers_.size());
      task(i, budget{own, budget_});
      if (searchers_[i].reason == stop_reason::target) target_met_ = true;
    });
  }

  /// The limits of chain `i`'s next run, which has one of so many parts of what is left.
  options share_of(const budget& own, std::size_t i, std::int64_t parts) {
    options share = own.left(searchers_[i].counts.steps + (i == 0 ? 0 : pilot_steps_));
    share.seed = rngs_[i]();
    if (share.steps) *share.steps /= parts;
    // Ending a run takes about two passes.
    if (share.time)
      share.time =
          (std::max)(seconds{0}, *share.time - std::exchange(share.spent, {}) - 2 * pass_) / parts;
    return share;
  }

  typename searcher_type::watcher watcher_of(std::size_t i) {
    return [this, i](progress now) {
      now.fraction = budget_.fraction(now.steps);
      if (i == 0 && how_.on_progress) how_.on_progress(now);
      if (is_piloting_ && deadline_.exhausted()) return verdict::stop;
      // Under a step budget, when a chain stops must not depend on how fast another is.
      return target_met_ && !limits().steps ? verdict::stop : verdict::proceed;
    };
  }

  std::vector<int> any_values(std::size_t i) {
    std::vector<int> values(static_cast<std::size_t>(core().size()));
    for (int& value : values) value = static_cast<int>(rngs_[i]() >> 63);
    return values;
  }

  solution<Weight> pooled() {
    searcher_type& first = searchers_[0];
    for (auto other = searchers_.begin() + 1; other != searchers_.end(); ++other) {
      // After the deadline, a chain is worth its pass only if it holds the best.
      if (other->best.energy() < first.best.energy() || !deadline_.exhausted())
        first.best.take_from(other->best.values(), other->best.energy());
      first.pool.merge(std::move(other->pool));
    }
    first.pool.offer(first.best.energy(), 0, [&] { return first.best.values(); });
    if (how_.samples > 1) fill_samples();
    if (is_reduced())
      method_ += ", on the " + std::to_string(core().size()) + " variables that were left";
    return {{{},
             {},
             target_met_ ? stop_reason::target : first.reason,
             first.counts,
             first.stages,
             {},
             first.temperatures},
            std::move(first.pool).list(),
            method_};
  }

  void fill_samples() {
    searcher_type& first = searchers_[0];
    std::optional<stop_reason> ended;
    first.pool.add_neighbours([&] {
      // Each sample of a reduced model will take a pass to expand.
      const double passes = is_reduced() ? static_cast<double>(first.pool.size()) : 0;
      ended = deadline_.exhausted(0, budget_.elapsed() + passes * pass_);
      return ended.has_value();
    });
    if (ended && first.reason == stop_reason::steps) first.reason = *ended;
  }

  /// From the core's variables to the model's, with energies summed afresh. The worst samples
  /// are dropped if there is no time for that.
  [[nodiscard]] solution<Weight> expanded(solution<Weight> found) const {
    if (is_reduced()) {
      const std::size_t assured = searchers_.empty() ? 1 : searchers_[0].pool.assured();
      std::size_t done = 0;
      while (done < found.samples.size() && (done < assured || !deadline_.exhausted())) {
        sample<Weight>& each = found.samples[done++];
        each.values = reduced_.to_whole(each.values);
        each.energy = whole_.energy(each.values);
      }
      found.samples.resize(done);
      anneal::detail::sort_few(found.samples, &sample<Weight>::energy);
    }
    found.best = found.samples[0].values;
    found.energy = found.samples[0].energy;
    found.elapsed = budget_.elapsed();
    return found;
  }

  const model<Weight>& whole_;
  const solver_options& how_;
  budget budget_;
  budget deadline_ = anneal::detail::deadline_of(budget_);
  reduction<Weight> reduced_;
  std::vector<std::vector<int>> starts_;  // Of the core, best first.
  std::vector<default_engine> rngs_;
  std::deque<searcher_type> searchers_;
  int threads_ = 1;
  bool is_piloting_ = false;
  std::int64_t pilot_steps_ = 0;  // They count against every chain.
  std::atomic<bool> target_met_ = false;
  std::string method_ = "one replica to a chain";
  seconds pass_{};  // The time of one pass over the core, which is what making a chain takes.
};

}  // namespace anneal::binary::detail
