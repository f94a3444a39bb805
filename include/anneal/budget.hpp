#pragma once

#include <anneal/detail/engine/stopwatch.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/options.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace anneal {

/// Measures work against the steps, the time and the stop token of some options. Every run keeps
/// time by one. Make your own to share one deadline among reading, setting up and several runs.
class budget {
 public:
  /// Starts the clock. Throws `std::invalid_argument` if an option is bad.
  explicit budget(const options& limits) : budget{limits, detail::stopwatch{limits.clock}} {}

  /// Other limits, counted from the moment that `other` began.
  budget(options limits, const budget& other) : budget{std::move(limits), other.watch_} {}

  [[nodiscard]] const options& limits() const { return limits_; }
  [[nodiscard]] seconds elapsed() const { return watch_.elapsed(); }

  /// The time that there was to spend when the clock started.
  [[nodiscard]] std::optional<seconds> time() const {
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
  [[nodiscard]] double fraction(std::int64_t steps, seconds at) const {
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
    archive(watch_);
    if (archive.version < 2 || !limits_.time) return;
    double asked = limits_.time->count();
    double granted = time()->count();
    archive(asked, granted);
    if (!archive.loading) return;
    const auto [shorter, longer] = std::minmax({asked, limits_.time->count()});
    if (shorter < longer * (1 - time_tolerance)) {
      throw checkpoint_error("it is from a run with another time budget, of " +
                             std::to_string(asked) + " s");
    }
    // More time than before would make the fraction fall.
    limits_.spent = (std::max)(limits_.spent, *limits_.time - seconds{granted});
  }

 private:
  /// A program that asks for "the time until my deadline" never asks for quite the same twice.
  static constexpr double time_tolerance = 0.1;

  budget(options limits, detail::stopwatch watch)
      : limits_{std::move(limits)}, watch_{std::move(watch)} {
    limits_.validate();
  }

  options limits_;
  detail::stopwatch watch_;
};

namespace detail {

/// Of all that may end a run, only what ends it at once: the time and the stop token.
inline budget deadline_of(const budget& whole) {
  options timed = whole.limits();
  timed.steps = timed.stall = std::nullopt;
  timed.target.reset();
  return {std::move(timed), whole};
}

}  // namespace detail

}  // namespace anneal
