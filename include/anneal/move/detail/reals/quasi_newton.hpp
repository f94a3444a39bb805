#pragma once

#include <anneal/move/detail/reals/axis.hpp>
#include <anneal/move/detail/reals/batch.hpp>
#include <anneal/move/detail/reals/linear.hpp>
#include <anneal/move/detail/reals/profile.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::detail::reals {

/// A BFGS descent on the continuous variables. It keeps a factor of the inverse Hessian, and takes
/// its differences along the columns of that, where the curvature is about 1 (after Coope, 1987).
/// So they stay accurate however narrow the valley, and in any units.
class quasi_newton {
 public:
  [[nodiscard]] bool is_running() const { return phase_ != phase::idle; }

  void stop() { phase_ = phase::idle; }

  void start(box axes, const point& from) {
    here_.resize(axes.size());
    directions_.reset(axes.size());
    for (std::size_t i = 0; i < axes.size(); ++i) {
      here_[i] = axes[i].unfold(from[i]);
      if (axes[i].is_continuous()) directions_.append()[i] = first_step * axes[i].scale_at(from[i]);
    }
    phase_ = directions_.size() > 0 ? phase::arrive : phase::idle;
    taken_ = pace_ = 0;
    slopes_.clear();
    is_central_ = false;
    trials_.open(1, 1);
  }

  /// Writes a trial's places. A run gives up once it cannot hope to get below `rival`.
  std::optional<ticket> ask(box axes, double rival, point& places) {
    if (trials_.is_complete()) advance(axes, rival);
    const auto trial = is_running() ? trials_.issue() : std::nullopt;
    if (!trial) return trial;
    places = here_;
    if (phase_ == phase::line) add_scaled(places, length_of(trial->index), line_);
    if (phase_ == phase::slopes) {
      const std::size_t j = trial->index % probes_.size();
      add_scaled(places, j == trial->index ? probes_[j] : -probes_[j], directions_[j]);
    }
    for (std::size_t i = 0; i < axes.size(); ++i) places[i] = axes[i].fold(places[i]);
    return trial;
  }

  void tell(ticket trial, double energy) { trials_.record(trial, energy); }

  void serialize(auto& archive) {
    archive(phase_, is_central_, here_, energy_, directions_, probes_, slopes_, line_, profile_,
            length_, taken_, pace_, trials_);
  }

 private:
  enum class phase : std::uint8_t { idle, arrive, slopes, line };

  /// The first step, in scales. A guess that is too long costs a few trials along the line, but
  /// one that is too short costs whole iterations.
  static constexpr double first_step = 2;
  /// A probe as a part of a recent step: forwards only, and to both sides from when that
  /// first fails, as it does where the energy is noisy or coarsely rounded.
  static constexpr double fine_probe = 1e-7, coarse_probe = 0.4;
  /// The second try, in first steps, if the first probes all come back level.
  static constexpr double first_coarse_probe = 0.01;
  /// A probe moves some coordinate by at least this many roundings, which then hardly turn it.
  static constexpr double grains_in_a_probe = 300;
  /// The multiples of a length that are tried while it waits to hear of the length itself.
  static constexpr std::array<double, 6> spare_lengths{1, 0.4, 2.5, 0.1, 6, 0.01};
  /// A line search ends when the minimum seems to lie within this part of the best length,
  static constexpr double near_enough = 0.3;
  /// or after this many trials. It has twice as many to bracket the minimum.
  static constexpr std::size_t line_trials = 6;
  /// A run gives up if it is still above its rival by so many times its recent gain.
  static constexpr double gains_to_come = 30;

  [[nodiscard]] double length_of(std::size_t trial) const { return length_ * spare_lengths[trial]; }

  /// A difference of energies that may be only rounding.
  [[nodiscard]] double noise() const { return 8 * epsilon_in<double>() * std::abs(energy_); }

  void advance(box axes, double rival) {
    if (phase_ == phase::slopes) return read_slopes(axes);
    if (phase_ == phase::line) return read_line(axes, rival);
    energy_ = trials_[0];
    if (!is_finite(energy_)) return stop();
    probe(axes, fine_probe);
  }

  void probe(box axes, double length) {
    point per_grain(axes.size());
    for (std::size_t i = 0; i < axes.size(); ++i)
      if (axes[i].is_continuous()) per_grain[i] = 1 / axes[i].grain(here_[i]);
    probes_.resize(directions_.size());
    for (std::size_t j = 0; j < probes_.size(); ++j) {
      double grains = 0;
      for (std::size_t i = 0; i < axes.size(); ++i)
        grains = (std::max)(grains, std::abs(directions_[j][i]) * per_grain[i]);
      probes_[j] = std::fmax(length, grains_in_a_probe / grains);
    }
    phase_ = phase::slopes;
    const std::size_t count = (is_central_ ? 2 : 1) * probes_.size();
    trials_.open(count, count);
  }

  void read_slopes(box axes) {
    const std::size_t n = probes_.size();
    point slopes(n), curvatures(n);
    for (std::size_t j = 0; j < n; ++j) {
      double ahead = trials_[j] - energy_;
      double behind = is_central_ ? trials_[n + j] - energy_ : -ahead;
      // Beside a forbidden region, one side must do.
      if (!is_finite(ahead)) ahead = -behind;
      if (!is_finite(behind)) behind = -ahead;
      if (!is_finite(ahead)) continue;
      slopes[j] = (ahead - behind) / (2 * probes_[j]);
      if (ahead + behind > noise()) curvatures[j] = (ahead + behind) / probes_[j] / probes_[j];
    }
    if (slopes_.empty()) {
      double steepness = 0;
      for (const double slope : slopes) steepness = std::hypot(steepness, slope);
      if (steepness == 0 && !std::exchange(is_central_, true))
        return probe(axes, first_coarse_probe);
      if (steepness == 0 || !is_finite(steepness)) return stop();
      curvatures.assign(n, steepness);
    }
    if (taken_ > 0) update(slopes);
    for (std::size_t j = 0; j < n; ++j) {
      if (curvatures[j] == 0 || !is_finite(curvatures[j])) continue;
      multiply(directions_[j], 1 / std::sqrt(curvatures[j]));
      slopes[j] /= std::sqrt(curvatures[j]);
    }
    slopes_ = std::move(slopes);
    line_.resize(here_.size());
    directions_.times(slopes_, line_);
    multiply(line_, -1);
    profile_.reset(0, energy_);
    try_length(1);
  }

  /// The BFGS update in product form. It also turns the new slopes to the new directions.
  void update(point& slopes) {
    const double before = dot(slopes_, slopes_), after = dot(slopes_, slopes);
    const double flattening = before - after;
    if (!(flattening > 1e-6 * before)) return;  // The line did not curve upwards.
    const double root = std::sqrt(taken_ / before) / std::sqrt(flattening);
    point turn(slopes.size());
    for (std::size_t j = 0; j < turn.size(); ++j)
      turn[j] = -(slopes[j] - slopes_[j]) / flattening - root * slopes_[j];
    directions_.add_outer(1, line_, turn);
    add_scaled(slopes, -after, turn);
  }

  void try_length(double length) {
    length_ = length;
    phase_ = phase::line;
    trials_.open(1, spare_lengths.size());
  }

  /// A trial along the line costs far less than new slopes, so the line is searched with some care.
  void read_line(box axes, double rival) {
    for (std::size_t k = 0; k < trials_.issued(); ++k) profile_.add(length_of(k), trials_[k]);
    const std::size_t best = profile_.lowest();
    const auto [length, energy] = profile_[best];
    const double descent = dot(slopes_, slopes_);
    const double next = next_length(best, descent);
    const bool is_bracketed = best > 0 && best + 1 < profile_.size();
    if (std::abs(next - length) >= near_enough * length && next * descent > noise() / 8 &&
        profile_.size() < (is_bracketed ? 1 : 2) * line_trials)
      return try_length(next);

    const double gain = energy_ - energy;
    const bool has_failed = gain <= noise();
    if (best > 0) add_scaled(here_, length, line_);
    energy_ = energy;
    taken_ = has_failed ? 0 : length;
    pace_ = std::fmax(gain, pace_ / 5);
    if ((has_failed && is_central_) || pace_ * gains_to_come < energy_ - rival) return stop();
    is_central_ = is_central_ || has_failed;
    // Where the curvature is 1, a step's length is about the root of its gain.
    const double stride = std::sqrt(pace_ > 0 ? pace_ : descent);
    probe(axes,
          std::fmax((is_central_ ? coarse_probe : fine_probe) * stride, std::sqrt(2 * noise())));
  }

  /// Where a parabola puts the minimum: one through the best trial and its neighbours, or one with
  /// the slope at the start. The second is trusted only so far.
  [[nodiscard]] double next_length(std::size_t best, double descent) const {
    if (best > 0 && best + 1 < profile_.size()) return profile_.vertex(best).place;
    const auto [length, energy] = profile_[(std::max)(best, std::size_t{1})];
    const double bend = energy - energy_ + descent * length;
    const double ratio = bend > 0 ? descent * length / (2 * bend) : infinity;
    return length * std::clamp(ratio, 0.01, 5.0);
  }

  phase phase_ = phase::idle;
  bool is_central_ = false;
  point here_;  // In loose coordinates.
  double energy_ = 0;
  columns directions_;
  point probes_, slopes_;  // For each direction.
  point line_;             // The Newton step.
  profile profile_;        // By multiples of that.
  double length_ = 0;      // The multiple being tried.
  double taken_ = 0;       // The one last taken.
  double pace_ = 0;        // The recent gain of an iteration.
  batch trials_;
};

}  // namespace anneal::detail::reals
