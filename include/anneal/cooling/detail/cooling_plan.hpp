#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/cooling/detail/survey.hpp>
#include <anneal/detail/base/config.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace anneal::detail {

/// Shares a slow pass out among the temperatures of a survey.
///
/// The heat that is still to be lost, over the temperature, is the *activity*: about how many parts
/// of the state are in play. Time pays where they are many, where each costs much if it freezes
/// wrongly, and where they change slowly, though not so slowly that the budget cannot move them.
class cooling_plan {
 public:
  // These three are means over the readings that get most of the time.
  double activity = 0;
  double turns = 0;  // How often the whole budget would change each active part.
  double temperature = 0;

  cooling_plan() = default;

  /// Takes at least one reading.
  ANNEAL_DETAIL_COLD cooling_plan(std::vector<reading> readings, double budget_steps)
      : at_{std::move(readings)} {
    at_.back().ends_band = true;
    double priority = 1;
    double total = 0;
    reading* first = at_.data();
    for (reading& last : at_) {
      if (!last.ends_band) continue;
      total += weigh({std::exchange(first, &last + 1), &last}, priority, budget_steps);
      priority *= tuning::colder_band;
    }

    double squares = 0;
    for (reading& r : at_) {
      r.weight /= total;
      const double square = r.weight * r.weight;
      squares += square;
      activity += square * r.activity;
      turns += square * std::log(turns_at(r, budget_steps));
      temperature += square * r.level;
    }
    activity /= squares;
    turns = std::exp(turns / squares);
    temperature = std::exp(temperature / squares);
  }

  /// How many passes the budget is worth. A small state with an ample budget gets several.
  [[nodiscard]] double passes() const {
    const double size = activity / tuning::cycling_activity;
    return std::fmax(1, std::sqrt(turns / tuning::ample_turns) / (1 + size * size));
  }

  struct point {
    double level;
    double activity;
  };

  /// Where a pass is when it has gone a share of its way, from 0 to below 1.
  [[nodiscard]] ANNEAL_DETAIL_COLD point at(double along) const {
    using namespace tuning;
    const reading* r = at_.data();
    double left = along;
    for (; r != &at_.back() && left >= r->weight; ++r) left -= r->weight;
    const double surveyed = r->level - r->width * std::fmin(1, left / r->weight);
    // Large structure freezes hotter than the survey can see, and the last faults colder. One pass
    // with turns to spare is spread up to twice as wide, by at most a level either way.
    const double lavishness = std::fmin(1, turns / lavish_turns);
    const double spare = lavishness * lavishness / passes();
    const double spread = spare * std::clamp(surveyed - std::log(temperature), -1.0, 1.0);
    // A slow pass freezes later than the survey did, so it sinks below it, and in the end to zero.
    const double tail =
        short_tail / (1 + turns / ample_turns) + small_tail / std::sqrt(activity + 1);
    return {surveyed + spread + tail * std::log(1 - along), r->activity};
  }

  void serialize(auto& archive) { archive(at_, activity, turns, temperature); }

 private:
  /// The readings of one scale of the energy, both ends included.
  struct band {
    reading* first;
    reading* last;
  };

  /// A turn takes a part up and down again. Adding 1 keeps the count positive and finite.
  static double turns_at(const reading& r, double budget_steps) {
    return (budget_steps * r.changes / 2 + 1) / (r.activity + 1);
  }

  /// Gives each reading of a band its weight, and returns their sum.
  ANNEAL_DETAIL_COLD static double weigh(band part, double priority, double budget_steps) {
    using namespace tuning;
    // Each round of smoothing adds half the square of a stage to the kernel's variance.
    const double stages = smoothing * budget_steps / survey::stage_steps(budget_steps);
    for (int round = 0; round < 2 * stages * stages; ++round) smooth(part);
    const reading& peak = find_activities(part);

    const double fewest = std::fmax(fewest_turns, turns_at(peak, budget_steps) / most_slowing);
    double share = 0;
    double sum = 0;
    for (reading* r = part.first; r <= part.last; ++r) {
      const double its_turns = turns_at(*r, budget_steps);
      const double need = std::pow(r->activity / its_turns, sharpness) /
                          (1 + std::pow(fewest / its_turns, 1 + sharpness));
      share += priority * need;
      // Within a band the size of the rises counts too. Between bands it would drown all else.
      sum += r->weight = need * r->rise * std::exp(r->level - part.first->level);
    }
    for (reading* r = part.first; r <= part.last; ++r) r->weight *= share / sum;
    return share;
  }

  static void smooth(band part) {
    reading before = *part.first;
    for (reading* r = part.first; r <= part.last; ++r) {
      const reading here = *r;
      const reading& after = r < part.last ? r[1] : here;
      r->capacity = (before.capacity + 2 * here.capacity + after.capacity) / 4;
      r->changes = (before.changes + 2 * here.changes + after.changes) / 4;
      before = here;
    }
  }

  /// Adds up the heat from below, where the capacity is taken to stay as it was last read. Returns
  /// the reading with the highest activity.
  static const reading& find_activities(band part) {
    constexpr double least_activity = 0.01;  // Noise can make the heat negative.
    double held = std::fmax(0, part.last->capacity);
    const reading* peak = part.last;
    for (reading* r = part.last + 1; r != part.first;) {
      --r;
      held = r->capacity + (held - r->capacity) * std::exp(-r->width);
      r->activity = std::fmax(held, least_activity);
      if (r->activity > peak->activity) peak = r;
    }
    return *peak;
  }

  std::vector<reading> at_;
};

}  // namespace anneal::detail
