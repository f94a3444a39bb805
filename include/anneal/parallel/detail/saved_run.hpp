#pragma once

#include <anneal/parallel/detail/checkpointer.hpp>
#include <anneal/parallel/detail/run_identity.hpp>
#include <anneal/parallel/detail/typed_run.hpp>

#include <optional>
#include <string>
#include <utility>

namespace anneal::detail {

/// What a checkpoint holds that may be newer than its last whole round.
template <class State, class Energy>
struct run_notes {
  const State& start;
  std::string unsaved{};  ///< The name of a policy that would resume wrongly.
  std::optional<ranked<State, Energy>> rescued{};

  void serialize(auto& archive) {
    or_copy_of<State, Energy> best{rescued, start};
    if (!archive.migrate(*this)) archive(unsaved, best);
  }
};

/// Keeps a `typed_run` in a checkpoint.
///
/// An exception leaves a chain in mid-step, from where it could not go on exactly. So the run is
/// also saved to memory between rounds, as often as that is cheap; on failure the last such point
/// goes to the file, along with the best state found since.
template <class Setup, class Run>
class saved_run final : resumable {
 public:
  checkpointer file;

  /// Resumes if it can, and finds out now whether the file can be written.
  saved_run(const Setup& parts, const budget& spending, Run& run, team& ranks,
            const checkpoint& settings)
      : file{settings, *this, spending, ranks},
        notes_{parts.start},
        budget_{spending},
        run_{run},
        ranks_{ranks},
        identity_{parts} {
    if (auto* const first = run_.local(0))
      watch_.emplace(parts, first->walker.move, first->walker.at.state, *first).note_memories();
    file.load();
    run_.chains().refresh();
    if (!notes_.unsaved.empty() && !run_.ended())
      file.object(complaint_of_unsaved(std::exchange(notes_.unsaved, {})));
    file.save();
    is_open_ = true;
  }

  [[nodiscard]] const auto& rescued() const { return notes_.rescued; }

  /// Returns why the last save failed, if it did.
  std::string finish() {
    settle(true);
    std::string error = file.save_last();
    ranks_.broadcast(0, error);
    return error;
  }

  void fail(const auto& best) {
    if (best && (!notes_.rescued || best->rank < notes_.rescued->rank)) notes_.rescued = best;
    file.save_last();
  }

 private:
  static constexpr seconds free_time{0.01};
  static constexpr double affordable_share = 0.01;

  void transfer(auto& archive) {
    run_.expect_settings(archive);
    archive(identity_, run_);
  }

  void load(reader& in) override {
    detect_old_units<writer>(in, notes_.start);
    transfer(in);
    in(notes_);
  }

  void settle(bool is_due) override {
    const seconds began = budget_.elapsed();
    bool is_wanted = is_due || settling_ <= free_time + began * affordable_share;
    ranks_.broadcast(0, is_wanted);
    if (!is_wanted) return;
    if (auto* const first = run_.local(0)) identity_.notice(first->walker.at.state);
    // Evaluations may be slow, so only the winner's states bear witness.
    for (std::size_t i = 0, winner = run_.winner(); i < run_.chains().size(); ++i) {
      if (auto* const own = run_.local(i))
        own->chain.testimony = i == winner ? own->testify() : witness{};
    }
    writer out;
    transfer(out);
    last_point_ = out.bytes();
    settling_ += budget_.elapsed() - began;
  }

  void save(writer& out) override {
    // A rehearsal that fails proves nothing, and must not end a run that is going well.
    if (is_open_ && watch_ && notes_.unsaved.empty() && !run_.ended())
      try_or([&] { notes_.unsaved = watch_->find(); }, [] {});
    out.append(last_point_);
    out(notes_);
  }

  run_notes<typename Setup::state_type, typename Setup::energy_type> notes_;
  const budget& budget_;
  Run& run_;
  team& ranks_;
  run_identity<Setup> identity_;
  std::optional<unsaved_policies<Setup>> watch_;
  bool is_open_ = false;
  std::string last_point_;
  seconds settling_{};
};

/// Stands in for it when there is no checkpoint.
struct unsaved_run {
  struct {
    static void round_ended() {}
  } file;

  explicit unsaved_run(const auto&... /*unused*/) {}
  static std::nullopt_t rescued() { return std::nullopt; }
  static std::string finish() { return {}; }
  static void fail(const auto& /*best*/) {}
};

}  // namespace anneal::detail
