#pragma once

#include <anneal/detail/hooks.hpp>
#include <anneal/options.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>

namespace anneal::detail {

class stopwatch {
 public:
  [[nodiscard]] seconds elapsed() const {
    return std::chrono::steady_clock::now() - start_ + earlier_;
  }

  /// On loading, the time spent before the save is added to the time spent since this one started.
  void serialize(auto& archive) {
    double spent = elapsed().count();
    archive(spent);
    if (archive.loading) earlier_ = seconds{spent};
  }

 private:
  seconds earlier_{};
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Measures a run against its steps, its time and its stop token. The clock is read about every
/// 50 microseconds, however long a step takes, and never when steps are the only limit.
class budget {
 public:
  budget(const options& limits, std::int64_t default_steps, stopwatch watch)
      : watch_{watch},
        steps_{limits.steps.value_or(limits.time ? unlimited : default_steps)},
        time_{limits.time ? limits.time->count() : infinity},
        stop_{limits.stop},
        next_reading_{limits.time || stop_.stop_possible() ? 0 : unlimited} {}

  /// Why the run must end after `steps` proposals, if it must.
  std::optional<stop_reason> exhausted(std::int64_t steps) {
    if (steps >= next_reading_) {
      read_clock(steps);
      if (stop_.stop_requested()) return stop_reason::stop_requested;
      if (read_time_ >= time_) return stop_reason::time;
    }
    if (steps >= steps_) return stop_reason::steps;
    return std::nullopt;
  }

  /// Proposals that may be made before `exhausted` is due again.
  [[nodiscard]] std::int64_t allowance(std::int64_t steps) const {
    return (std::min)(steps_, next_reading_) - steps;
  }

  [[nodiscard]] double fraction(std::int64_t steps) const {
    const double of_steps = steps < steps_ ? static_cast<double>(steps) / step_limit() : 1;
    const double time = read_time_ + static_cast<double>(steps - read_steps_) * step_time_;
    return (std::max)(of_steps, time < time_ ? time / time_ : 1);
  }

  /// The whole budget in proposals, at the present speed.
  [[nodiscard]] double in_steps() const { return (std::min)(step_limit(), time_ / step_time_); }

  /// After a pause, which must not be taken for slow steps.
  void resume(std::int64_t steps, const stopwatch& watch) {
    watch_ = watch;
    if (next_reading_ == unlimited) return;
    read_time_ = elapsed().count();
    next_reading_ = read_steps_ = steps;
  }

  [[nodiscard]] seconds elapsed() const { return watch_.elapsed(); }

 private:
  static constexpr double reading_period = 50e-6;

  [[nodiscard]] double step_limit() const {
    return steps_ == unlimited ? infinity : static_cast<double>(steps_);
  }

  void read_clock(std::int64_t steps) {
    const double now = elapsed().count();
    const auto batch = static_cast<double>(steps - read_steps_);
    // A coarse clock may not have ticked.
    if (batch > 0) step_time_ = (std::max)((now - read_time_) / batch, 1e-10);
    // At most doubling, so that a few cheap steps cannot commit the run to a long batch.
    const double next_batch = std::clamp(reading_period / step_time_, 1.0, 2 * batch + 1);
    next_reading_ = steps + static_cast<std::int64_t>(next_batch);
    read_steps_ = steps;
    read_time_ = now;
  }

  stopwatch watch_;
  std::int64_t steps_;
  double time_;
  std::stop_token stop_;
  std::int64_t next_reading_;
  std::int64_t read_steps_ = 0;
  double read_time_ = 0;
  double step_time_ = reading_period;
};

}  // namespace anneal::detail
