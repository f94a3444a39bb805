#pragma once

#include <anneal/move/detail/reals/axis.hpp>
#include <anneal/move/detail/reals/batch.hpp>
#include <anneal/move/detail/reals/profile.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

namespace anneal::detail::reals {

/// A global search along each axis, which solves a problem whose variables hardly interact. Each
/// round tries one place on every axis, and then all that gained together. The places are chosen by
/// STEP (Langerman, Seront and Bersini, 1994) and by parabolas (after Baudiš and Pošík, 2015).
class axis_scan {
 public:
  [[nodiscard]] bool is_running() const { return stage_ != stage::idle; }

  /// The first run ends at once unless the axes prove to be independent.
  [[nodiscard]] bool is_first_run() const { return runs_ == 1; }
  [[nodiscard]] bool has_run() const { return runs_ > 0; }

  void start(box axes, const point& from) {
    here_ = from;
    profiles_.resize(axes.size());
    for (std::size_t i = 0; i < axes.size(); ++i) profiles_[i].reset(from[i], 0);
    tries_.clear();
    ++runs_;
    round_ = 0;
    last_round_ = first_rounds;
    is_additive_ = false;
    enter(stage::arrive, 1);
  }

  /// Writes a trial's places.
  std::optional<ticket> ask(box axes, point& places) {
    if (trials_.is_complete()) advance(axes);
    const auto trial = is_running() ? trials_.issue() : std::nullopt;
    if (!trial) return trial;
    places = here_;
    if (stage_ == stage::apart) places[tries_[trial->index].axis] = tries_[trial->index].place;
    if (stage_ == stage::together) {
      for (const attempt& each : tries_)
        if (is_merged(each)) places[each.axis] = each.place;
    }
    return trial;
  }

  void tell(ticket trial, double energy) { trials_.record(trial, energy); }

  void serialize(auto& archive) {
    archive(stage_, here_, energy_, profiles_, tries_, runs_, round_, last_round_, is_additive_,
            trials_);
  }

 private:
  enum class stage : std::uint8_t { idle, arrive, apart, together };

  /// A run has this many rounds at first, and earns so many more by a gain on every axis.
  static constexpr double first_rounds = 4, earned_rounds = 30;
  /// It has this many at most, and at once if its first changes add up to within a rounding.
  static constexpr double most_rounds = 200, additive_within = 1e-6;
  /// A gain of less than this part of a typical rise is left to the other methods.
  static constexpr double least_gain = 1e-3;

  struct attempt {
    std::size_t axis = 0;
    double place = 0;
    double delta = 0;

    void serialize(auto& archive) { archive(axis, place, delta); }
  };

  /// The first round tries all its changes together, as a test of whether they add up.
  [[nodiscard]] bool is_merged(const attempt& each) const { return each.delta < 0 || round_ == 1; }

  void enter(stage next, std::size_t trials) {
    stage_ = next;
    trials_.open(trials, trials);
  }

  void advance(box axes) {
    if (stage_ == stage::arrive) {
      energy_ = trials_[0];
    } else if (stage_ == stage::together) {
      end_round(trials_[0]);
    } else {
      std::size_t merged = 0;
      for (std::size_t k = 0; k < tries_.size(); ++k) {
        tries_[k].delta = trials_[k] - energy_;
        if (is_merged(tries_[k])) ++merged;
      }
      if (merged > 1) return enter(stage::together, 1);
      end_round(infinity);
    }
    tries_.clear();
    for (std::size_t i = 0; i < axes.size(); ++i) {
      if (axes[i].is_fixed()) continue;
      if (const auto place = next_place(axes[i], profiles_[i], here_[i]))
        tries_.push_back({i, *place});
    }
    const bool goes_on = !tries_.empty() && is_finite(energy_) && ++round_ <= last_round_;
    enter(goes_on ? stage::apart : stage::idle, tries_.size());
  }

  /// Takes all the gains if they hold together, and otherwise the largest.
  void end_round(double together) {
    const attempt* best = &tries_[0];
    double sum = 0, size = 0;
    for (const attempt& each : tries_) {
      if (each.delta < best->delta) best = &each;
      sum += each.delta, size += std::abs(each.delta);
    }
    if (round_ == 1) {
      is_additive_ = tries_.size() == 1 || (is_finite(size) && std::abs(together - energy_ - sum) <=
                                                                   additive_within * size);
      together = infinity;
    }
    const double alone = energy_ + std::fmin(best->delta, 0);
    for (const attempt& each : tries_) {
      const bool is_taken = each.delta < 0 && (together < alone || &each == best);
      profiles_[each.axis].add(each.place, is_taken ? each.delta : std::abs(each.delta));
      if (!is_taken) continue;
      profiles_[each.axis].lower_by(each.delta);
      here_[each.axis] = each.place;
      last_round_ += earned_rounds / static_cast<double>(here_.size());
    }
    last_round_ = is_additive_ ? most_rounds : std::fmin(last_round_, most_rounds);
    if (is_first_run() && !is_additive_) last_round_ = 0;
    energy_ = (std::min)(together, alone);
  }

  /// A place inside and the ends come first. Then comes the deepest dip that a parabola promises
  /// or, every few rounds and when there is none, the gap that could hide a gain with the gentlest
  /// curvature.
  static std::optional<double> next_place(const axis& along, const profile& known, double here) {
    const auto [low, high] = along.region(here);
    // The first round is tried all together, and a corner of the box is often a singular point.
    const double inside = along.snap(std::midpoint(here, here - low > high - here ? low : high));
    if (known.size() == 1 && inside != here) return inside;
    if (along.snap(low) < known[0].place) return along.snap(low);
    if (along.snap(high) > known[known.size() - 1].place) return along.snap(high);

    double root = 0;  // Of a typical rise.
    for (std::size_t k = 0; k < known.size(); ++k)
      root += is_finite(known[k].energy) ? std::sqrt(known[k].energy) : 0;
    root = root > 0 ? root / static_cast<double>(known.size()) : 1;
    const double wanted = least_gain * root * root;

    std::optional<double> next;
    double deepest = -wanted;
    for (std::size_t k = 1; k + 1 < known.size() && known.size() % 4 != 0; ++k) {
      if (known[k].energy > (std::min)(known[k - 1].energy, known[k + 1].energy)) continue;
      const auto [place, energy] = known.vertex(k);
      if (energy < deepest && along.snap(place) != known[k].place)
        next = along.snap(place), deepest = energy;
    }
    if (next) return next;

    const auto depth = [&](std::size_t k) {
      return is_finite(known[k].energy) ? std::sqrt(known[k].energy + wanted) : 4 * root;
    };
    double gentlest = infinity;
    for (std::size_t k = 1; k < known.size(); ++k) {
      const double left = known[k - 1].place, right = known[k].place;
      const double steepness = (depth(k - 1) + depth(k)) / (right - left);
      if (!(steepness < gentlest)) continue;
      const double middle = along.snap(left + (right - left) / 2);
      if (middle > left && middle < right) next = middle, gentlest = steepness;
    }
    return next;
  }

  stage stage_ = stage::idle;
  point here_;
  double energy_ = 0;
  std::vector<profile> profiles_;  // Of the rise from `here_` along each axis.
  std::vector<attempt> tries_;     // Of this round.
  std::int64_t runs_ = 0;
  double round_ = 0, last_round_ = 0;
  bool is_additive_ = false;
  batch trials_;
};

}  // namespace anneal::detail::reals
