#pragma once

#include <anneal/binary/detail/core_search.hpp>
#include <anneal/binary/detail/reduction.hpp>
#include <anneal/binary/detail/ruled_neighbours.hpp>
#include <anneal/binary/solver_options.hpp>
#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/parallel/detail/checkpointer.hpp>
#include <anneal/parallel/detail/rounds.hpp>

#include <algorithm>
#include <climits>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Finds the rules of a model or else reduces it, sets chains to search it, and puts their findings
/// together.
template <class Weight>
class solver final : anneal::detail::resumable {
 public:
  solver(const model<Weight>& whole, const budget& given, const solver_options& how)
      : whole_{whole},
        how_{how},
        has_budget_{given.limits().steps || given.limits().time},
        budget_{given},
        reduced_{whole} {
    anneal::detail::give_steps(
        budget_, (std::min)(tuning::default_sweeps * whole.size(), tuning::most_default_steps));
    validate();
    if (chains_ == 0)
      chains_ = limits().steps ? 1 : anneal::detail::threads_for(INT_MAX, how.threads);
  }

  solution<Weight> run() && {
    if (how_.checkpoint) {
      file_.emplace(*how_.checkpoint, static_cast<resumable&>(*this), budget_, alone_).load();
      if (reached_ == milestone::finished) return completed();
      file_->save();
    }
    anneal::detail::try_or_unwind([&] { solve(); },
                                  [&] {
                                    settle(true);
                                    if (file_) file_->save_last();
                                  });
    if (!is_stopped()) reached_ = milestone::finished;
    if (file_) found_.save_error = file_->save_last();
    return completed();
  }

 private:
  /// What a checkpoint holds: only the settings, the search too, or in its place the solution.
  enum class milestone : std::uint8_t { started, searching, finished };

  [[nodiscard]] const options& limits() const { return budget_.limits(); }
  [[nodiscard]] bool is_stopped() const { return limits().stop.stop_requested(); }
  [[nodiscard]] const model<Weight>& core() const { return *reduced_.core(); }
  [[nodiscard]] bool is_reduced() const {
    return !reduced_.core() || core().size() < whole_.size();
  }

  /// Whether work may go on that has until this share of the time is spent.
  [[nodiscard]] bool is_within(double share) const {
    return !is_stopped() && budget_.fraction() < share;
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

  void solve() {
    deadline_ = anneal::detail::deadline_of(budget_);
    if (!search_) set_up();
    if (search_) {
      anneal::detail::play_rounds(*search_, file_ ? &*file_ : nullptr, limits().stop, alone_);
      settle(true);
      can_settle_ = false;
      if (!search_->ended()) search_->cut_short();
      pool();
    } else if (rules_) {
      default_engine rng;
      auto only = descended(*rules_, rules_->conformed(any_values(whole_.size(), rng), rng));
      const Weight energy = whole_.energy(only);
      found_ = {{{}, {}, stop_reason::schedule_end},
                {{std::move(only), energy, 1}},
                "no variable was left to anneal"};
    } else {
      found_ = {
          {{}, {}, stop_reason::schedule_end}, {{{}, {}, 1}}, "no variable was left to anneal"};
    }
    if (is_reduced()) expand();
  }

  void find_rules_or_hold() {
    if (auto parts = constraints_of(whole_)) {
      rules_.emplace(whole_, std::move(*parts), how_.fixed);
    } else {
      reduced_.hold(how_.fixed);
    }
  }

  void set_up() {
    find_rules_or_hold();
    // The next best assignments may differ in just the variables that would be removed.
    while (!rules_ && how_.samples == 1 && is_within(tuning::longest_reduction) &&
           reduced_.shrink())
      ++shrinks_;
    if (rules_ ? rules_->free.empty() : !reduced_.core()) return;
    auto starts = ranked_starts();
    const double until = budget_.fraction() + tuning::longest_setup;
    search_.emplace(core(), rules_ ? &*rules_ : nullptr, std::move(starts), budget_, how_,
                    [&](std::size_t made) {
                      return std::cmp_less(made, chains_) && !deadline_.exhausted() &&
                             is_within(until);
                    });
    search_->choose_plan();
    // A set-up that a stop has cut short is not saved, but made again.
    can_settle_ = file_ && !is_stopped();
  }

  /// In the core's variables, best first.
  [[nodiscard]] std::vector<std::vector<int>> ranked_starts() const {
    std::vector<std::pair<Weight, std::vector<int>>> ranked;
    for (const auto& start : how_.starts) {
      auto values = rules_ ? rules_->completed(start) : reduced_.to_core(start);
      ranked.emplace_back(core().energy(values), std::move(values));
    }
    std::ranges::sort(ranked);
    std::vector<std::vector<int>> starts;
    for (auto& start : ranked) starts.push_back(std::move(start.second));
    return starts;
  }

  void pool() {
    searcher<Weight>& first = search_->chains[0];
    auto& [best, samples] = first.found;
    for (auto other = search_->chains.begin() + 1; other != search_->chains.end(); ++other) {
      // After the deadline, a chain is worth its pass only if it holds the best.
      if (other->found.best.rank() < best.rank() || !deadline_.exhausted())
        best.take_from(other->found.best.values(), other->found.best.energy());
      samples.merge(std::move(other->found.pool));
      first.doubts.add(other->doubts);
    }
    samples.offer(best.energy(), 0, [&] { return first.found.best.values(); });
    descend(samples);
    if (how_.samples > 1) fill_samples(first), descend(samples);
    found_ = {{{}, {}, search_->reason(), first.counts, first.stages, {}, first.temperatures},
              std::move(samples).list(),
              search_->method};
    found_.warnings = first.doubts.warnings();
    if (is_reduced())
      found_.method += ", on the " + std::to_string(core().size()) + " variables that were left";
  }

  /// Makes the best sample a local minimum. A run may end far above its smallest weights.
  void descend(sample_pool<Weight>& samples) const {
    const std::vector<int>& best = samples.best();
    auto lower = rules_ ? descended(*rules_, best) : descended(core(), best);
    if (lower != best) samples.offer(core().energy(lower), 0, [&] { return std::move(lower); });
  }

  void fill_samples(searcher<Weight>& first) {
    std::optional<stop_reason> ended;
    const auto is_late = [&] {
      // Each sample of a reduced model will take a pass to expand.
      const double passes = is_reduced() ? static_cast<double>(first.found.pool.size()) : 0;
      ended = deadline_.exhausted(0, budget_.elapsed() + passes * search_->pass);
      return ended.has_value();
    };
    sample_pool<Weight>& samples = first.found.pool;
    rules_ ? samples.add_neighbours(*rules_, is_late) : samples.add_neighbours(core(), is_late);
    if (ended && first.reason == stop_reason::steps) first.reason = *ended;
  }

  /// From the core's variables to the model's, with energies summed afresh. The worst samples
  /// are dropped if there is no time for that.
  void expand() {
    const std::size_t assured = search_ ? search_->chains[0].found.pool.assured() : 1;
    std::size_t done = 0;
    while (done < found_.samples.size() && (done < assured || !deadline_.exhausted())) {
      sample<Weight>& each = found_.samples[done++];
      each.values = reduced_.to_whole(each.values);
      each.energy = whole_.energy(each.values);
    }
    found_.samples.resize(done);
    anneal::detail::sort_few(found_.samples, &sample<Weight>::energy);
  }

  solution<Weight> completed() {
    found_.best = found_.samples[0].values;
    found_.energy = found_.samples[0].energy;
    found_.feasible = keeps_rules(whole_, found_.best, false);
    if (!keeps_rules(whole_, found_.best, true)) {
      found_.warnings.emplace_back(
          "No assignment was found that keeps all the constraints. They may contradict each other, "
          "or need a larger budget.");
    }
    found_.elapsed = budget_.elapsed();
    return std::move(found_);
  }

  // As a `resumable`.

  /// Only what the caller gave is compared. A default may be another elsewhere, so it is loaded.
  void transfer_settings(auto& archive) {
    archive.expect("driver", std::string{"binary::solve"});
    const auto [fingerprint, offset] = identity_of(whole_);
    archive.expect("model", std::integral<Weight>, fingerprint, offset);
    archive.expect("seed", limits().seed);
    archive.expect("budget", limits().time.has_value());
    archive.expect("target or stall", limits().target, limits().stall);
    archive.expect("number of samples", how_.samples);
    archive.expect("set of starts", how_.starts);
    archive.expect("set of fixed variables", how_.fixed);
    options saved = limits();
    archive(saved.steps, chains_);
    anneal::detail::require(!has_budget_ || saved.steps == limits().steps,
                            "it is from a run with another budget");
    anneal::detail::require(how_.chains == 0 || chains_ == how_.chains,
                            "it is from a run with another number of chains");
    if (archive.loading) budget_ = {saved, budget_};
    archive(budget_, reached_);
  }

  void transfer_solution(auto& archive) {
    archive(found_.reason, found_.counts, found_.stages, found_.temperatures, found_.warnings,
            found_.method);
    transfer_samples(archive, found_.samples, whole_.size());
    anneal::detail::require(!found_.samples.empty(), "its solution has no sample");
  }

  void load(anneal::detail::reader& in) override {
    transfer_settings(in);
    if (reached_ == milestone::finished) transfer_solution(in);
    if (reached_ != milestone::searching) return;
    std::size_t chains = 0;
    in(shrinks_, chains);
    find_rules_or_hold();
    for (int done = 0; done < shrinks_ && reduced_.shrink();) ++done;
    in.expect("reduced model", reduced_.core() ? identity_of(core()).first : 0);
    search_.emplace(core(), rules_ ? &*rules_ : nullptr, ranked_starts(), budget_, how_,
                    [&](std::size_t made) { return made < chains; });
    in(*search_);
    can_settle_ = true;
  }

  void settle(bool is_due) override {
    if (!is_due || !can_settle_) return;
    if (!std::ranges::all_of(search_->chains, &searcher<Weight>::is_whole)) return;
    anneal::detail::writer out;
    std::size_t chains = search_->chains.size();
    out(shrinks_, chains);
    out.expect("reduced model", identity_of(core()).first);
    out(*search_);
    settled_ = out.bytes();
    reached_ = milestone::searching;
  }

  void save(anneal::detail::writer& out) override {
    transfer_settings(out);
    reached_ == milestone::finished ? transfer_solution(out) : out.append(settled_);
  }

  const model<Weight>& whole_;
  const solver_options& how_;
  bool has_budget_;  // The caller's own.
  budget budget_;
  budget deadline_ = budget_;
  int chains_ = how_.chains;  // There may not be time to make them all.
  reduction<Weight> reduced_;
  int shrinks_ = 0;
  std::optional<rule_layout<Weight>> rules_;  // With them, nothing is reduced.
  std::optional<core_search<Weight>> search_;
  solution<Weight> found_{};
  milestone reached_ = milestone::started;
  bool can_settle_ = false;
  std::string settled_;  // The search as it last stood where it could go on exactly.
  anneal::detail::team alone_;
  std::optional<anneal::detail::checkpointer> file_;
};

}  // namespace anneal::binary::detail
