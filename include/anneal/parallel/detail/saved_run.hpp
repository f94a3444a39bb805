#pragma once

#include <anneal/parallel/detail/checkpointer.hpp>
#include <anneal/parallel/detail/run_identity.hpp>

#include <functional>
#include <optional>
#include <string>
#include <utility>

namespace anneal::detail {

/// Keeps a `parallel_run` in a checkpoint.
///
/// An exception leaves a chain in mid-step, from where it could not go on exactly. So the run is
/// also saved to memory between rounds, as often as that is cheap; on failure the last such point
/// goes to the file, along with the best state found since.
template <class Setup, class Run>
class saved_run {
  using best_type = ranked<typename Setup::state_type, typename Setup::energy_type>;

 public:
  saved_run(checkpoint settings, const Setup& parts, const budget& spending, Run& run, team& ranks)
      : parts_{parts},
        budget_{spending},
        run_{run},
        ranks_{ranks},
        file_{std::move(settings), spending, ranks},
        identity_{parts} {
    if (auto* first = run.chains().local(0)) watch_.emplace(parts, *first);
  }

  /// Resumes if it can, and finds out now whether the file can be written.
  void open() {
    file_.load([&](reader& in) {
      in.has_other_units = had_other_units(in.version);
      serialize_run(in);
      if (in.version >= 2) serialize_notes(in);
    });
    run_.chains().refresh();
    if (!unsaved_.empty() && !run_.ended()) {
      file_.object("the policy " + std::exchange(unsaved_, {}) +
                   " changes as it runs and has no serialize(archive) that keeps the change");
    }
    remember();
    file_.save(contents());
  }

  void round_ended() {
    const bool cheap = remembering_ <= free_time + budget_.elapsed() * affordable_share;
    const auto [due, affordable] = ranks_.collect(std::pair{file_.due(), cheap}).front();
    if (due || affordable) remember();
    if (!due) return;
    examine();
    file_.save(contents());
  }

  void finish(auto& found) {
    remember();
    examine();
    found.save_error = ranks_.collect(file_.save_last(contents())).front();
    // Under a step budget a finished run has come by that state again.
    if (rescued_ && rescued_->rank < run_.best_rank() && found.reason != stop_reason::target) {
      auto evaluate = parts_.energy;
      found.best = rescued_->state;
      found.energy = std::invoke(evaluate, std::as_const(found.best));
    }
  }

  void fail(const std::optional<best_type>& best) {
    if (best && (!rescued_ || best->rank < rescued_->rank)) rescued_ = best;
    examine();
    file_.save_last(contents());
  }

 private:
  static constexpr seconds free_time{0.01};
  static constexpr double affordable_share = 0.01;

  /// The start is asked, since some settings come before any state.
  [[nodiscard]] bool had_other_units(int version) const {
    if (version == format_version) return false;
    writer out{{}, version};
    auto start = parts_.start;
    out(start);
    return out.has_other_units;
  }

  void serialize_run(auto& archive) {
    run_.expect_settings(archive);
    if (archive.version >= 2) archive(identity_);
    archive(run_);
  }

  void serialize_notes(auto& archive) {
    bool has_rescued = rescued_.has_value();
    archive(unsaved_, has_rescued);
    if (has_rescued && !rescued_) rescued_ = best_type{parts_.start, {}};
    if (has_rescued) archive(*rescued_);
  }

  void remember() {
    const seconds began = budget_.elapsed();
    if (auto* first = run_.chains().local(0)) identity_.notice(first->walker.current());
    writer out;
    serialize_run(out);
    last_point_ = out.bytes();
    remembering_ += budget_.elapsed() - began;
  }

  void examine() {
    if (!watch_ || !unsaved_.empty() || run_.ended()) return;
    try {
      unsaved_ = watch_->find();
    } catch (...) {
      return;  // A rehearsal that fails proves nothing, and must not end a run that is going well.
    }
  }

  std::string contents() {
    writer out;
    out.append(last_point_);
    serialize_notes(out);
    return out.bytes();
  }

  const Setup& parts_;
  const budget& budget_;
  Run& run_;
  team& ranks_;
  checkpointer file_;
  run_identity<Setup> identity_;
  std::optional<unsaved_policies<Setup, typename Setup::template chain_type<default_engine>>>
      watch_;
  std::string last_point_;
  seconds remembering_{};
  std::string unsaved_;  // The name of a policy that would resume wrongly.
  std::optional<best_type> rescued_;
};

/// Stands in for it when there is no checkpoint.
struct unsaved_run {
  explicit unsaved_run(const auto&... /*unused*/) {}
  static void open() {}
  static void round_ended() {}
  static void finish(auto& /*found*/) {}
  static void fail(const auto& /*best*/) {}
};

}  // namespace anneal::detail
