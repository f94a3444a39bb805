#pragma once

#include <anneal/budget.hpp>
#include <anneal/detail/engine/ticker.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace anneal::detail {

/// One chain's view of the budget: the time when it last looked, and how fast it is going.
///
/// It looks after every step, until steps prove so many and so cheap that this would show; from
/// then on at each tick or, where there are no threads, after each few steps. If steps are the only
/// limit and nobody is waiting, it never looks.
class pacer {
 public:
  pacer(const budget& spending, ticker& ticks, bool in_rounds)
      : budget_{spending},
        ticker_{ticks},
        must_watch_{in_rounds || spending.time() || spending.limits().stop.stop_possible()},
        // Until a step has been timed, setting up is the best guess: it evaluated the start.
        step_time_{watching_ ? spending.elapsed().count() : 0} {}

  /// After a pause, which must not be taken for slow steps.
  void resume(std::int64_t steps) {
    if (!watching_) return;
    window_ = {time_ = (std::max)(time_, budget_.elapsed()), steps};
    if (counts_pauses_) step_time_ = time_.count() / std::fmax(1, static_cast<double>(steps));
  }

  /// For a budget that has been loaded, and so may have gone back in time.
  void forget_time() { time_ = {}; }

  /// For a chain that is to pause at a time, though its budget has none.
  void watch(bool is_wanted) { watching_ = is_wanted || must_watch_; }

  /// For a chain whose evaluations are made while it pauses. Its steps come in bursts, so only
  /// their mean over the whole run tells its speed.
  void count_pauses() { counts_pauses_ = true; }

  void look(std::int64_t steps) {
    if (!watching_) return;
    time_ = (std::max)(time_, budget_.elapsed());
    if (counts_pauses_) return;
    time_steps(steps);
    ++looks_;
    if (looks_too_often() && !ticker_.running()) ticker_.start();
  }

  /// Proposals that may be made, ticks permitting, before it must look again.
  [[nodiscard]] std::int64_t allowance(std::int64_t steps) const {
    const std::int64_t left = budget_.limits().steps.value_or(unlimited) - steps;
    if (!watching_ || ticker_.running()) return left;
    if (!looks_too_often()) return 1;
    const double cheap_steps = std::fmin(cheap_step / step_time_, most_steps_unwatched);
    return (std::min)(left, static_cast<std::int64_t>(cheap_steps));
  }

  [[nodiscard]] const ticker& ticks() const { return ticker_; }
  [[nodiscard]] seconds step_time() const { return seconds{step_time_}; }
  [[nodiscard]] seconds time() const { return time_; }
  [[nodiscard]] double fraction(std::int64_t steps) const { return budget_.fraction(steps, time_); }
  [[nodiscard]] std::optional<stop_reason> exhausted(std::int64_t steps) const {
    return budget_.exhausted(steps, time_);
  }

  /// The whole budget in proposals, at the present speed.
  [[nodiscard]] double in_steps() const { return (std::min)(step_limit(), steps_in_time()); }
  [[nodiscard]] bool time_binds() const { return steps_in_time() < step_limit(); }

 private:
  static constexpr std::int64_t looks_worth_a_thread = 1000;  // Either costs about 50 microseconds.
  static constexpr double cheap_step = 20e-6;     // Beside a dearer one, a look costs under 0.3 %.
  static constexpr double timing_window = 50e-6;  // Long enough to drown the cost of looking.
  static constexpr double fastest_step = 1e-10;   // For a coarse clock, which may not have moved.
  static constexpr double most_steps_unwatched = 64;

  /// A clock of the user's own is always looked at, since a ticker knows only the real time.
  [[nodiscard]] bool looks_too_often() const {
    return looks_ >= looks_worth_a_thread && step_time_ < cheap_step && !budget_.limits().clock;
  }

  struct reading {
    seconds time{};
    std::int64_t steps = 0;
  };

  /// Takes the faster of two windows, so that one stall is not taken for the new speed.
  void time_steps(std::int64_t steps) {
    const double span = (time_ - window_.time).count();
    const double mean = span / static_cast<double>(steps - window_.steps);
    if (span >= timing_window) {
      step_time_ = (std::min)(mean, std::exchange(last_mean_, mean));
      window_ = {time_, steps};
    } else if (span > 0) {
      step_time_ = (std::min)(step_time_, mean);
    }
  }

  [[nodiscard]] double step_limit() const {
    const auto steps = budget_.limits().steps.value_or(unlimited);
    return steps == unlimited ? infinity : static_cast<double>(steps);
  }
  [[nodiscard]] BOOST_NOINLINE double steps_in_time() const {
    const auto time = budget_.time();
    return time ? time->count() / (std::max)(step_time_, fastest_step) : infinity;
  }

  const budget& budget_;
  ticker& ticker_;
  bool must_watch_;
  bool watching_ = must_watch_;
  bool counts_pauses_ = false;
  double step_time_;
  double last_mean_ = infinity;
  seconds time_{};
  reading window_;
  std::int64_t looks_ = 0;
};

}  // namespace anneal::detail
