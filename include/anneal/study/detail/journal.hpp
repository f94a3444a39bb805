#pragma once

#include <anneal/detail/storage/checkpoint_file.hpp>
#include <anneal/study/job.hpp>
#include <anneal/study/run_options.hpp>

#include <cstddef>
#include <exception>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study::detail {

void transfer(auto& archive, trial& t) {
  std::size_t samples = t.history.size();
  archive(t.combination, t.instance, t.seed, t.energy, t.seconds, t.counts, t.roles, t.error,
          samples);
  for (std::size_t i = 0; i < samples; ++i) {
    auto& [seconds, at] = archive.loading ? t.history.emplace_back() : t.history[i];
    archive(seconds, at.fraction, at.budget_steps, at.steps, at.stages, at.stage, at.temperature,
            at.energy, at.best_energy);
  }
}

/// The finished trials of a study, on the disk: a record of its limits, then one for each trial.
class journal {
 public:
  explicit journal(const std::filesystem::path& path) : path_{path}, file_{path} {}

  /// Starts the file if there is none. One from another study is refused, and left alone.
  std::vector<trial> open(const options& limits, const std::string& label) const {
    const auto expect_study = [&](auto& archive) {
      archive.expect("driver", std::string{"study::run"});
      archive.expect("label", label);
      archive.expect("budget", limits.steps, limits.time.value_or(seconds{-1}).count());
      archive.expect("target or stall", limits.target, limits.stall);
    };
    std::vector<trial> kept;
    bool has_begun = false;
    try {
      file_.read_journal([&](auto record) {
        anneal::detail::reader in{std::move(record.bytes), record.version};
        if (!std::exchange(has_begun, true)) return expect_study(in);
        transfer(in, kept.emplace_back());
      });
    } catch (const std::exception& error) {
      throw checkpoint_error("cannot resume from " + path_.string() + ": " + error.what());
    }
    anneal::detail::writer out;
    expect_study(out);
    if (!has_begun) file_.write(out.bytes());
    return kept;
  }

  void add(trial& done) const {
    anneal::detail::writer out;
    transfer(out, done);
    file_.append(out.bytes());
  }

 private:
  std::filesystem::path path_;
  anneal::detail::checkpoint_file file_;
};

}  // namespace anneal::study::detail
