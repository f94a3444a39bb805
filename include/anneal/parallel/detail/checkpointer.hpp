#pragma once

#include <anneal/budget.hpp>
#include <anneal/detail/storage/checkpoint_file.hpp>
#include <anneal/parallel/checkpoint.hpp>
#include <anneal/parallel/detail/team.hpp>

#include <optional>
#include <string>
#include <utility>

namespace anneal::detail {

/// The one way that a run is saved and resumed: when, and what a failure means. Only the team's
/// first process touches the file.
class checkpointer {
 public:
  checkpointer(checkpoint settings, const budget& spending, team& ranks)
      : settings_{std::move(settings)}, budget_{spending}, ranks_{ranks} {
    require(!settings_.path.empty(), "checkpoint.path must not be empty");
    require(!is_nan(settings_.every.count()) && settings_.every.count() >= 0,
            "checkpoint.every must not be negative or NaN");
    if (ranks.rank() == 0) file_.emplace(settings_.path);
  }

  /// Calls `contents(archive)` with what was saved, if anything was.
  void load(auto contents) {
    std::optional<checkpoint_file::contents> stored;
    if (file_) resuming([&] { stored = file_->read(); });
    stored = std::move(ranks_.collect(std::move(stored)).front());
    if (!stored) return;
    resuming([&] {
      reader in{std::move(stored->bytes), stored->version};
      expect_label(in);
      contents(in);
      if (!in.exhausted()) throw checkpoint_error("it holds more than this run has");
    });
    started_ = true;
  }

  [[nodiscard]] bool due() const { return budget_.elapsed() - saved_at_ >= settings_.every; }

  /// A path that has never been written fails at once, whatever `on_error` would make of it.
  void save(const std::string& contents) {
    try {
      write(contents);
    } catch (const checkpoint_error& error) {
      if (!started_ || !settings_.on_error) throw;
      settings_.on_error(error);
    }
    started_ = true;
    saved_at_ = budget_.elapsed();
  }

  /// For when there is a result or an exception to deliver. Returns why it failed, if it did.
  std::string save_last(const std::string& contents) const {
    try {
      write(contents);
      return {};
    } catch (const checkpoint_error& error) {
      if (settings_.on_error) settings_.on_error(error);
      return error.what();
    }
  }

  /// Refuses to resume, unless there is an `on_error` to tell instead.
  void object(const std::string& reason) const {
    if (!settings_.on_error) throw refusal(reason);
    if (file_) settings_.on_error(checkpoint_error(settings_.path.string() + ": " + reason));
  }

 private:
  void expect_label(auto& archive) const {
    archive.expect("label or configuration", settings_.label);
  }

  void write(const std::string& contents) const {
    if (!file_) return;
    writer out;
    expect_label(out);
    out.append(contents);
    file_->write(out.bytes());
  }

  [[nodiscard]] checkpoint_error refusal(const std::string& reason) const {
    return checkpoint_error("cannot resume from " + settings_.path.string() + ": " + reason);
  }

  void resuming(auto work) const {
    try {
      work();
    } catch (const std::exception& error) {
      throw refusal(error.what());
    }
  }

  checkpoint settings_;
  const budget& budget_;
  team& ranks_;
  std::optional<checkpoint_file> file_;
  bool started_ = false;
  seconds saved_at_{};
};

}  // namespace anneal::detail
