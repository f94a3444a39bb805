#pragma once

#include <anneal/budget.hpp>
#include <anneal/detail/storage/checkpoint_file.hpp>
#include <anneal/parallel/checkpoint.hpp>
#include <anneal/parallel/detail/team.hpp>

#include <optional>
#include <string>
#include <utility>

namespace anneal::detail {

/// A search that a checkpoint can keep.
class resumable {
 public:
  virtual void load(reader& in) = 0;
  /// Called between rounds, where the search can note a point from which it could go on exactly.
  /// It must if a save `is_due`.
  virtual void settle(bool is_due) = 0;
  /// Writes the last such point. An exception may since have cut a round short.
  virtual void save(writer& out) = 0;

 protected:
  ~resumable() = default;
};

/// The one way that a search is saved and resumed: when, and what a failure means. Only the team's
/// first process touches the file.
class checkpointer {
 public:
  checkpointer(checkpoint settings, resumable& search, const budget& spending, team& ranks)
      : settings_{std::move(settings)}, search_{search}, budget_{spending}, ranks_{ranks} {
    require(!settings_.path.empty(), "checkpoint.path must not be empty");
    require(!is_nan(settings_.every.count()) && settings_.every.count() >= 0,
            "checkpoint.every must not be negative or NaN");
    if (ranks.rank() == 0) file_.emplace(settings_.path);
  }

  /// Resumes from the file, if there is one.
  void load() {
    std::optional<checkpoint_file::contents> stored;
    if (file_) resuming([&] { stored = file_->read(); });
    ranks_.broadcast(0, stored);
    if (!stored) return;
    resuming([&] {
      reader in{std::move(stored->bytes), stored->version};
      expect_label(in);
      search_.load(in);
      if (!in.exhausted()) fail<checkpoint_error>("it holds more than this run has");
    });
    started_ = true;
  }

  /// A path that has never been written fails at once, whatever `on_error` would make of it.
  void save() {
    search_.settle(true);
    const std::string error = write(started_);
    if (!error.empty() && !(started_ && settings_.on_error)) fail<checkpoint_error>(error);
    started_ = true;
    saved_at_ = budget_.elapsed();
  }

  void round_ended() {
    bool is_due = budget_.elapsed() - saved_at_ >= settings_.every;
    ranks_.broadcast(0, is_due);
    is_due ? save() : search_.settle(false);
  }

  /// For when there is a result or an exception to deliver. Returns why it failed, if it did.
  std::string save_last() { return write(true); }

  /// Refuses to resume, unless there is an `on_error` to tell instead.
  void object(const std::string& reason) const {
    if (!settings_.on_error) refuse(reason);
    if (file_) settings_.on_error(checkpoint_error(settings_.path.string() + ": " + reason));
  }

 private:
  void expect_label(auto& archive) const {
    archive.expect("label or configuration", settings_.label);
  }

  /// Returns why it failed, if it did.
  std::string write(bool tells_of_failure) {
    if (!file_) return {};
    writer out;
    expect_label(out);
    search_.save(out);
    std::string failure;
    try_or<checkpoint_error>([&] { file_->write(out.bytes()); },
                             [&](const checkpoint_error& error) {
                               if (tells_of_failure && settings_.on_error)
                                 settings_.on_error(error);
                               failure = error.what();
                             });
    return failure;
  }

  [[noreturn]] void refuse(const std::string& reason) const {
    fail<checkpoint_error>("cannot resume from " + settings_.path.string() + ": " + reason);
  }

  void resuming(auto work) const {
    try_or<std::exception>(work, [&](const std::exception& error) { refuse(error.what()); });
  }

  checkpoint settings_;
  resumable& search_;
  const budget& budget_;
  team& ranks_;
  std::optional<checkpoint_file> file_;
  bool started_ = false;
  seconds saved_at_{};
};

}  // namespace anneal::detail
