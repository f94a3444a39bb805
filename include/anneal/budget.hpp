#pragma once

#include <anneal/detail/base/stopwatch.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/text/filled.hpp>
#include <anneal/errors.hpp>
#include <anneal/options.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace anneal {

class budget;

namespace detail {
inline void give_steps(budget& spending, std::int64_t steps);
inline stopwatch& watch_of(budget& spending);
}  // namespace detail

/// Measures work against the steps, the time and the stop token of some options. Every run keeps
/// time by one. Make your own to share one deadline among reading, setting up and several runs.
class budget {
 public:
  /// Starts the clock. Throws `std::invalid_argument` if an option is bad.
  BOOST_NOINLINE explicit budget(const options& limits) : limits_{limits}, watch_{limits.clock} {
    limits_.validate();
  }

  /// Other limits, counted from the moment that `other` began.
  budget(options limits, const budget& other) : limits_{std::move(limits)}, watch_{other.watch_} {
    limits_.validate();
  }

  [[nodiscard]] const options& limits() const { return limits_; }
  [[nodiscard]] seconds elapsed() const { return watch_.elapsed(); }

  /// The time that there was to spend when the clock started.
  [[nodiscard]] BOOST_NOINLINE std::optional<seconds> time() const {
    if (!limits_.time) return std::nullopt;
    return (std::max)(seconds{0}, *limits_.time - limits_.spent);
  }

  /// The options for a run that is to use what is left after `steps` proposals.
  [[nodiscard]] options left(std::int64_t steps = 0) const {
    options rest = limits_;
    if (rest.steps) *rest.steps -= (std::min)(*rest.steps, steps);
    rest.spent += elapsed();
    return rest;
  }

  /// The share that is spent, from 0 to 1, after `steps` proposals and at the time `at`.
  [[nodiscard]] BOOST_NOINLINE double fraction(std::int64_t steps, seconds at) const {
    const auto share = [](auto part, auto whole) {
      return part < whole ? static_cast<double>(part) / static_cast<double>(whole) : 1;
    };
    return (std::max)(limits_.steps ? share(steps, *limits_.steps) : 0,
                      limits_.time ? share(at.count(), time()->count()) : 0);
  }
  [[nodiscard]] double fraction(std::int64_t steps = 0) const { return fraction(steps, elapsed()); }

  /// Why the work must end, if it must.
  [[nodiscard]] std::optional<stop_reason> exhausted(std::int64_t steps, seconds at) const {
    if (limits_.stop.stop_requested()) return stop_reason::stop_requested;
    if (limits_.time && at >= *time()) return stop_reason::time;
    if (limits_.steps && steps >= *limits_.steps) return stop_reason::steps;
    return std::nullopt;
  }
  [[nodiscard]] std::optional<stop_reason> exhausted(std::int64_t steps = 0) const {
    return exhausted(steps, elapsed());
  }

  /// Saves the time spent, and on loading refuses a checkpoint that had another time budget.
  void serialize(auto& archive) {
    if (archive.migrate(*this)) return;
    archive(watch_);
    if (!limits_.time) return;
    double asked = limits_.time->count();
    double granted = time()->count();
    archive(asked, granted);
    if (!archive.loading) return;
    const double present = limits_.time->count();
    if (std::abs(asked - present) > time_tolerance * (std::max)(asked, present)) {
      detail::fail<checkpoint_error>(
          detail::filled("it is from a run with another time budget, of {} s", {asked}).c_str());
    }
    // More time than before would make the fraction fall.
    limits_.spent = (std::max)(limits_.spent, *limits_.time - seconds{granted});
  }

 private:
  friend struct detail::old_format<budget>;
  friend void detail::give_steps(budget& spending, std::int64_t steps);
  friend detail::stopwatch& detail::watch_of(budget& spending);

  /// A program that asks for "the time until my deadline" never asks for quite the same twice.
  static constexpr double time_tolerance = 0.1;

  options limits_;
  detail::stopwatch watch_;
};

namespace detail {

/// Gives a limit of `steps` to a budget that has neither that nor a time.
inline void give_steps(budget& spending, std::int64_t steps) {
  if (!spending.limits_.steps && !spending.limits_.time) spending.limits_.steps = steps;
}

inline stopwatch& watch_of(budget& spending) { return spending.watch_; }

/// On loading, refuses a checkpoint whose run had other options. A budget compares its own time.
void expect_limits(auto& archive, const options& limits) {
  archive.expect("seed", limits.seed);
  archive.expect("budget", limits.steps.value_or(unlimited), limits.time.has_value());
  archive.expect("target or stall", limits.target, limits.stall);
}

/// For work that a stop must only pause: a chain that has stopped cannot be resumed.
inline budget without_stop(const budget& whole) {
  options rest = whole.limits();
  rest.stop = {};
  return {std::move(rest), whole};
}

/// Of all that may end a run, only what ends it at once: the time and the stop token.
inline budget deadline_of(const budget& whole) {
  options timed = whole.limits();
  timed.steps = timed.stall = std::nullopt;
  timed.target.reset();
  return {std::move(timed), whole};
}

}  // namespace detail

}  // namespace anneal
