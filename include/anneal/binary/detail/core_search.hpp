#pragma once

#include <anneal/binary/detail/dense_replica.hpp>
#include <anneal/binary/detail/descent.hpp>
#include <anneal/binary/detail/exchange.hpp>
#include <anneal/binary/detail/plan.hpp>
#include <anneal/binary/detail/searcher.hpp>
#include <anneal/binary/detail/simmer.hpp>
#include <anneal/binary/solver_options.hpp>
#include <anneal/binary/sweep.hpp>
#include <anneal/cooling/automatic.hpp>
#include <anneal/cooling/geometric.hpp>
#include <anneal/parallel/detail/thread_pool.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// The chains that search a reduced model, as a `round_search`. One of its rounds lasts until a
/// save is due, and so without a checkpoint to the end. A thread sees one chain through before it
/// takes the next, and so holds only one batch.
template <class Weight>
class core_search {
 public:
  std::deque<searcher<Weight>> chains;
  std::string method = "one replica to a chain";
  seconds pass{};  ///< The time of one pass over the core, which is what making a chain takes.

  /// `rules` are the core's, or null. `starts` are best first. Chains are made while
  /// `wants_more(number_so_far)`.
  core_search(const model<Weight>& core, const rule_layout<Weight>* rules,
              std::vector<std::vector<int>> starts, const budget& whole, const solver_options& how,
              auto wants_more)
      : core_{core}, rules_{rules}, starts_{std::move(starts)}, whole_{whole}, how_{how} {
    const seconds began = whole.elapsed();
    do {
      default_engine rng{limits().seed, chains.size()};
      auto first = starts_.empty() ? any_start(rng) : starts_[0];
      chains.emplace_back(core, std::move(first), rng, how.samples, deadline_,
                          watcher_of(chains.size()));
    } while (wants_more(chains.size()));
    pass = (whole.elapsed() - began) / static_cast<double>(chains.size());
  }

  /// For a search that is not loaded. The first chain gets the starts.
  void choose_plan() {
    const budget deadline = anneal::detail::deadline_of(whole_);
    for (std::size_t k = 0; k < starts_.size() && !deadline.exhausted(); ++k)
      chains[0].found.take(starts_[k], core_.energy(starts_[k]), 0);
    if (rules_ != nullptr) {
      plan_under_rules();
    } else {
      plan_ = {core_.size(), core_.arc_count(), whole_.left()};
      is_piloting_ = plan_.way != layout::single;
    }
    if (!chains[0].may_begin(whole_)) give_up();
  }

  [[nodiscard]] stop_reason reason() const {
    return target_met_ ? stop_reason::target : chains[0].reason;
  }

  [[nodiscard]] std::optional<stop_reason> ended() const {
    if (!std::ranges::all_of(chains, &searcher<Weight>::is_done)) return std::nullopt;
    return reason();
  }

  void play_round() {
    if (how_.checkpoint)
      pause_at_ = whole_.elapsed() + (std::max)(how_.checkpoint->every, tuning::shortest_spell);
    if (is_piloting_) take_turn(0);
    if (is_piloting_ || ended()) return;
    const auto waiting = prepare_turns();
    threads_->for_each(waiting.size(), [&](std::size_t k) {
      if (std::cmp_less(k, threads_->size()) || !must_pause()) take_turn(waiting[k]);
    });
  }

  /// `on_progress` hears of each stage instead.
  static verdict report_round() { return verdict::proceed; }

  /// Ends the runs that a stop has paused, to have what they found. It cannot go on afterwards.
  void cut_short() {
    const budget deadline = anneal::detail::deadline_of(whole_);
    for (std::size_t i = 0; i < chains.size(); ++i) {
      if (chains[i].has_stored_run()) {
        if (!is_piloting_) prepare_turns();
        begin_run(i);
      }
      if (chains[i].is_running()) chains[i].end(stop_reason::stop_requested, deadline);
    }
    chains[0].reason = stop_reason::stop_requested;
  }

  void serialize(auto& archive) {
    bool is_met = target_met_;
    archive(plan_, is_piloting_, pilot_steps_, range_, batch_seed_, method, is_met);
    target_met_ = is_met;
    for (auto& chain : chains) archive(chain);
  }

 private:
  [[nodiscard]] const options& limits() const { return budget_.limits(); }

  [[nodiscard]] bool must_pause() const {
    return pause_at_ && (whole_.limits().stop.stop_requested() || whole_.elapsed() >= *pause_at_);
  }

  void plan_under_rules() {
    default_engine rng;
    const std::vector<int> typical = any_start(rng);
    double ones = 0;
    for (const variable i : rules_->free) ones += typical.begin()[i];
    plan_ = plan::under_rules(static_cast<double>(rules_->free.size()), ones,
                              rules_->has_only_counts, whole_.left());
    if (hardened_) plan_.rounds = (std::max)(plan_.rounds, std::int64_t{2});
    method += ", with " + rules_->description();
    if (plan_.rounds > 1) method += ", in " + std::to_string(plan_.rounds) + " rounds";
  }

  std::vector<int> any_start(default_engine& rng) const {
    std::vector<int> values = any_values(core_.size(), rng);
    return rules_ != nullptr ? rules_->conformed(std::move(values), rng) : values;
  }

  void give_up() {
    for (auto& chain : chains) chain.is_done = true;
  }

  /// Returns the chains that have work left. The first call lays the model out and shares the time.
  std::vector<std::size_t> prepare_turns() {
    std::vector<std::size_t> waiting;
    for (std::size_t i = 0; i < chains.size(); ++i) {
      if (!chains[i].is_done) waiting.push_back(i);
    }
    if (threads_) return waiting;
    lay_out();
    const seconds left =
        (std::max)(seconds{0}, budget_.time().value_or(seconds{0}) - budget_.elapsed());
    // Pooling takes about one pass for each further chain, and three for each further sample.
    const double passes =
        static_cast<double>(chains.size() - 1) + 3 * static_cast<double>(how_.samples - 1);
    const seconds pooling = (std::min)(passes * pass, tuning::longest_pooling * left);
    threads_.emplace(anneal::detail::threads_for(static_cast<int>(waiting.size()), how_.threads));
    turns_.assign(chains.size(), budget_);
    for (std::size_t k = 0; k < waiting.size() && limits().time; ++k) {
      options own = limits();
      *own.time -= left - (left - pooling) * end_of_turn(k, waiting.size(), *threads_);
      turns_[waiting[k]] = {own, budget_};
    }
    return waiting;
  }

  void lay_out() {
    if (plan_.way == layout::single || rules_ != nullptr) return;
    if (plan_.way == layout::dense) {
      dense_.emplace(core_, starts_, batch_seed_);
      method = "one replica to a chain, with a table of weights";
    } else {
      lanes_.emplace(core_, starts_, batch_seed_);
      method = std::to_string(lanes_->lanes()) + " replicas to a chain";
    }
    if (plan_.rounds > 1) method += ", in " + std::to_string(plan_.rounds) + " rounds";
  }

  /// Leads a chain on until it is done or must pause, or to the end of the pilot.
  void take_turn(std::size_t i) {
    searcher<Weight>& chain = chains[i];
    const bool is_pilot = is_piloting_;
    chain.is_whole = false;
    do {
      if (!chain.is_running()) {
        chain.is_done = !is_pilot && !chain.has_stored_run() && !has_more(chain, turns_[i]);
        if (chain.is_done) break;
        begin_run(i);
      }
      const auto span = pause_at_ ? std::optional{*pause_at_ - whole_.elapsed()} : std::nullopt;
      if (const auto why = chain.advance(span, whole_.limits().stop))
        is_pilot ? end_pilot(*why) : end_round(i, *why);
    } while (is_piloting_ == is_pilot && !must_pause());
    chain.is_whole = true;
  }

  bool has_more(searcher<Weight>& chain, const budget& own) const {
    return chain.rounds < plan_.rounds && !chain.was_stopped() && chain.may_begin(own);
  }

  void begin_run(std::size_t i) {
    if (is_piloting_) return begin_pilot();
    if (rules_ != nullptr) return begin_under_rules(i);
    if (lanes_) return begin_batch(i, *lanes_, sweep{tuning::selection});
    if (dense_) return begin_batch(i, *dense_, dense_sweep{});
    assignment start{core_,
                     starts_.empty() ? chains[i].found.best.values() : starts_[i % starts_.size()]};
    begin_single(i, std::move(start), starts_.empty(), share_of(i));
  }

  /// A short run of one replica finds the range.
  void begin_pilot() {
    // Its stages are short, so the watcher can keep the time, and it needs no thread to do that.
    const options brief{.steps = plan_.pilot_steps,
                        .seed = chains[0].rng(),
                        .target = limits().target,
                        .check = limits().check};
    begin_single(0, assignment{core_, any_start(chains[0].rng)}, true, brief);
  }

  /// A random start is melted whatever a brief survey makes of it.
  void begin_single(std::size_t i, assignment<Weight> start, bool is_random, const options& share) {
    begin(i, share, i == 0, std::move(start), flip{}, is_random ? automatic{false} : automatic{},
          even_share{});
  }

  /// Every other round, but never the last, may be of a second kind: it simmers, or has soft rules
  /// hardened. After the latter, the best is refined under the true rules.
  void begin_under_rules(std::size_t i) {
    searcher<Weight>& chain = chains[i];
    const std::int64_t to_go = plan_.rounds - chain.rounds;
    const bool is_second_kind = to_go % 2 == 0;
    const bool has_start = chain.rounds == 0 && !starts_.empty();
    const bool refines = has_start || (hardened_ && !is_second_kind && chain.rounds > 0);
    const auto& given = has_start ? starts_[i % starts_.size()] : chain.found.best.values();
    const rule_layout<Weight>& rules = hardened_ && is_second_kind ? *hardened_ : *rules_;
    ruled_assignment start{rules,
                           refines ? rules.conformed(given, chain.rng) : any_start(chain.rng)};
    const auto begin_with = [&](auto cooling, even_share stages) {
      begin(i, share_of(i), i == 0 && to_go == 1, std::move(start), exchange{rules},
            std::move(cooling), stages, ruled_energy{{}, {}});
    };
    if (plan_.way == layout::simmering && is_second_kind && chain.temperatures.end > 0)
      return begin_with(simmer<Weight>{chain.temperatures}, even_share{tuning::stages});
    begin_with(refines ? automatic{} : automatic{false}, even_share{});
  }

  void begin_batch(std::size_t i, auto start, auto move) {
    const std::int64_t round = chains[i].rounds;
    // The first round refines any starts, from half way down the range.
    const bool refines = round == 0 && !starts_.empty();
    if (!refines && (round > 0 || i > 0)) start.restart({}, chains[i].rng());
    const double hot = refines ? std::sqrt(range_.start) * std::sqrt(range_.end) : range_.start;
    options share = share_of(i);
    if (share.time) *share.time *= 1 - tuning::combining_share;
    begin(i, share, i == 0 && round + 1 == plan_.rounds, std::move(start), std::move(move),
          geometric{hot, range_.end}, even_share{tuning::stages});
  }

  template <class State, class Move, class Cooling, class Function = anneal::detail::own_energy>
  void begin(std::size_t i, const options& share, bool is_traced, State start, Move move,
             Cooling cooling, even_share stages, Function energy = {}) {
    chains[i].begin(share, is_traced ? how_.trace : nullptr, [&](const options& granted) {
      return std::unique_ptr<any_run<Weight>>{
          new pausable_run<Weight, State, Move, Cooling, Function>{
              std::move(start), std::move(move), std::move(cooling), stages, granted,
              how_.checkpoint.has_value(), std::move(energy)}};
    });
  }

  void end_pilot(stop_reason why) {
    searcher<Weight>& first = chains[0];
    if (why == stop_reason::observer) why = deadline_.exhausted().value_or(stop_reason::time);
    first.end(why, deadline_);
    is_piloting_ = false;
    pilot_steps_ = first.counts.steps;
    range_ = first.temperatures;
    if (first.reason != stop_reason::steps) return give_up();
    if (!(range_.end > 0)) return void(plan_ = {});  // The landscape is flat.
    const double frozen = tuning::frozen_unit * static_cast<double>(common_unit(core_));
    range_.end = (std::max)(range_.end, (std::min)(frozen, range_.start / 2));
    batch_seed_ = first.rng();
    if (!starts_.empty()) plan_.rounds = (std::max)(plan_.rounds, std::int64_t{2});
  }

  void end_round(std::size_t i, stop_reason why) {
    searcher<Weight>& chain = chains[i];
    chain.end(why, anneal::detail::deadline_of(turns_[i]));
    ++chain.rounds;
    if ((lanes_ || dense_) && limits().target &&
        anneal::detail::at_or_below(chain.found.best.energy(), *limits().target))
      chain.reason = stop_reason::target;
    if (chain.reason == stop_reason::target) target_met_ = true;
  }

  /// The limits of chain `i`'s next run, which shares what is left with those that follow it.
  options share_of(std::size_t i) {
    const std::int64_t parts = plan_.rounds - chains[i].rounds;
    options share = turns_[i].left(chains[i].counts.steps + (i == 0 ? 0 : pilot_steps_));
    share.seed = chains[i].rng();
    if (share.steps) *share.steps /= parts;
    // Ending a run takes about two passes.
    if (share.time)
      share.time =
          (std::max)(seconds{0}, *share.time - std::exchange(share.spent, {}) - 2 * pass) / parts;
    return share;
  }

  typename searcher<Weight>::watcher watcher_of(std::size_t i) {
    return [this, i](progress now) {
      now.fraction = budget_.fraction(now.steps);
      if (i == 0 && how_.on_progress) how_.on_progress(now);
      if (is_piloting_ && deadline_.exhausted()) return verdict::stop;
      // Under a step budget, when a chain stops must not depend on how fast another is.
      return target_met_ && !limits().steps ? verdict::stop : verdict::proceed;
    };
  }

  const model<Weight>& core_;
  const rule_layout<Weight>* rules_;
  std::optional<rule_layout<Weight>> hardened_ =
      rules_ != nullptr ? rules_->hardened() : std::nullopt;
  std::vector<std::vector<int>> starts_;
  const budget& whole_;
  const solver_options& how_;
  budget budget_ = how_.checkpoint ? anneal::detail::without_stop(whole_) : whole_;
  budget deadline_ = anneal::detail::deadline_of(budget_);
  plan plan_;
  bool is_piloting_ = false;
  std::int64_t pilot_steps_ = 0;  // They count against every chain.
  temperature_range range_;
  std::uint64_t batch_seed_ = 0;
  std::atomic<bool> target_met_ = false;
  std::optional<replicas<Weight>> lanes_;  // Each run starts from a copy of this or the next.
  std::optional<dense_replica<Weight>> dense_;
  std::vector<budget> turns_;  // For each chain, a budget that ends with its turn on a thread.
  std::optional<seconds> pause_at_;
  std::optional<anneal::detail::thread_pool> threads_;
};

}  // namespace anneal::binary::detail
