#pragma once

#include <anneal/binary/assignment.hpp>
#include <anneal/binary/detail/pausable_run.hpp>
#include <anneal/binary/detail/plan.hpp>
#include <anneal/report/trace.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// One chain of the solver. It makes runs of the annealer one after another, and keeps what is best
/// in all that they find.
template <class Weight>
class searcher final : anneal::detail::audience {
 public:
  /// Gets each stage's progress, with the steps and the best energy of all its runs.
  using watcher = std::function<verdict(const progress&)>;

  default_engine rng;
  findings<Weight> found;
  anneal::counts counts;
  std::int64_t stages = 0;
  std::int64_t rounds = 0;  ///< The runs that it has ended, but for a pilot.
  stop_reason reason = stop_reason::steps;
  temperature_range temperatures;
  anneal::detail::doubts doubts;
  bool is_done = false;
  bool is_whole = true;  ///< It could go on exactly from here, even if an exception came now.

  searcher(const model<Weight>& problem, std::vector<int> start, default_engine engine,
           std::size_t samples, const budget& deadline, watcher watch)
      : rng{engine},
        found{{problem, std::move(start)}, {problem, samples}},
        keeps_many_{samples > 1},
        deadline_{deadline},
        watch_{std::move(watch)} {
    hears_stages = true;
  }

  /// Whether the last run ended for another reason than its share of the budget.
  [[nodiscard]] bool was_stopped() const {
    return reason != stop_reason::steps && reason != stop_reason::time;
  }

  /// Whether `own` leaves time for another run. One that makes no step still reads the whole model.
  [[nodiscard]] bool may_begin(const budget& own) {
    const auto ended = anneal::detail::deadline_of(own).exhausted();
    if (ended) reason = *ended;
    return !ended;
  }

  [[nodiscard]] bool is_running() const { return run_ != nullptr; }
  /// A run from a checkpoint stays as bytes until its turn, since a batch is large.
  [[nodiscard]] bool has_stored_run() const { return !stored_.empty(); }

  /// Takes up the run that `make(limits)` gives. A stored run is loaded over it, and gets no more
  /// time than it had left, nor than the new one would.
  void begin(options limits, trace* follower, auto make) {
    if (limits.time && has_stored_run()) {
      limits.spent = (std::max)(seconds{0}, stored_time_ - stored_elapsed_ - *limits.time);
      limits.time = stored_time_;
    }
    take_up(make(limits), follower);
  }

  /// Goes on for so long, or until `stop` asks. Returns why the run is over, if it is.
  std::optional<stop_reason> advance(std::optional<seconds> span, const stop_token& stop) {
    anneal::detail::pause until;
    if (span) until = {.time = run_->spending.elapsed() + *span, .stop = &stop};
    run_->chain().advance(until, *this);
    return run_->chain().reason();
  }

  /// Combining the lanes of the run keeps to `deadline`.
  void end(stop_reason why, const budget& deadline) {
    const auto ended = run_->end(why, found, deadline);
    run_.reset();
    counts = counts + ended.counts;
    stages += ended.stages;
    reason = why;
    temperatures = ended.range;
    doubts.add(ended.found);
    if (follower_ != nullptr) follower_->run_ends(doubts.warnings());
  }

  void serialize(auto& archive) {
    if (run_) store();
    archive(rng, found, counts, stages, rounds, reason, temperatures, doubts, is_done, stored_,
            stored_version_, stored_time_, stored_elapsed_);
    if (run_) stored_.clear();
  }

 private:
  void take_up(std::unique_ptr<any_run<Weight>> run, trace* follower) {
    run_ = std::move(run);
    if (has_stored_run()) {
      // Making the run has drawn from `rng` a second time, so that is put back too.
      anneal::detail::reader in{std::exchange(stored_, {}), stored_version_};
      in(rng);
      run_->load(in);
    }
    follower_ = follower;
    if (follower == nullptr) return;
    follower->run_begins(flip{}, anneal::detail::own_energy{});
    run_->chain().meter = &follower->add_meter();
  }

  void store() {
    anneal::detail::writer out;
    out(rng);
    run_->save(out);
    stored_ = out.bytes();
    stored_version_ = out.version;
    stored_time_ = run_->spending.limits().time.value_or(seconds{0});
    stored_elapsed_ = run_->spending.elapsed();
  }

  bool stops_at_stage(const progress& stage, const anneal::detail::inspection* look) override {
    progress now = stage;
    now.steps += counts.steps;
    const auto earlier = static_cast<double>(found.best.energy());
    if (found.best.is_feasible() && (now.best_violation > 0 || earlier < now.best_energy))
      now.best_energy = earlier, now.best_violation = 0;
    if (keeps_many_ && now.stages % tuning::stages_between_samples == 0)
      run_->offer_to(found.pool, deadline_);
    if (follower_ != nullptr) follower_->inspect_chain(*look);
    // The caller's code comes last, so that the stage is complete if it throws.
    is_whole = true;
    const verdict answer = watch_(now);
    is_whole = false;
    return answer == verdict::stop;
  }

  bool keeps_many_;
  const budget& deadline_;
  watcher watch_;
  std::unique_ptr<any_run<Weight>> run_;
  trace* follower_ = nullptr;
  std::string stored_;
  int stored_version_ = 0;
  seconds stored_time_{};
  seconds stored_elapsed_{};
};

}  // namespace anneal::binary::detail
