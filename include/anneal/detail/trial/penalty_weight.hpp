#pragma once

#include <anneal/detail/numeric/finite.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace anneal::detail {

// Chosen on the routing, knapsack and timetable problems of bench/suite.
namespace penalty_tuning {
inline constexpr double reviews = 5000;
/// Fewer steps than this say too little to review.
inline constexpr double shortest_review = 20;
/// The change at one review. A run too short for all its reviews makes larger ones.
inline constexpr double usual_gain = 0.03;
inline constexpr double most_gain = 0.3;
inline constexpr double feasible_share = 0.3;
/// A weight that refuses no repair still rises, as this power of the time spent infeasible. It
/// then falls as slowly, since a way back that took so long should not be risked lightly.
inline constexpr double creep = 0.4;
/// A way back that takes fewer reviews than this counts as prompt.
inline constexpr double prompt_reviews = 50;
/// A weight that is too low shows at once, and one that is too high only when all is feasible.
inline constexpr double first_weight = 0.3;
/// Low weights find the cheapest states, but may find none that is feasible. If they have not by
/// each of these shares of the budget, they all leap by this factor.
inline constexpr std::array leaps_at{0.25, 0.6};
inline constexpr double leap = 10;
}  // namespace penalty_tuning

/// How often weights are reviewed, and how far they then move.
struct review_pace {
  std::int64_t steps = static_cast<std::int64_t>(penalty_tuning::shortest_review);
  double gain = 0;

  static review_pace for_budget(double budget_steps) {
    using namespace penalty_tuning;
    const double steps = std::fmin(std::fmax(budget_steps / reviews, shortest_review), 1e6);
    const double count = std::fmax(1, std::fmin(budget_steps / steps, 1e9));
    return {static_cast<std::int64_t>(steps),
            std::fmin(usual_gain * std::sqrt(reviews / count), most_gain)};
  }

  void serialize(auto& archive) { archive(steps, gain); }
};

/// The price of one constraint's violation. It seeks the least at which the search still comes back
/// to feasible states, since that is where the cheapest of them are, and the walls are lowest.
class penalty_weight {
 public:
  [[nodiscard]] double value() const { return fixed_.value_or(value_); }

  /// A fixed weight is a setting, so a checkpoint neither keeps nor overrides it.
  void fix(std::optional<double> given) { fixed_ = given; }

  /// The first change, beside the size of a change in the cost, sets the scale.
  double weigh(double change, double cost_scale) {
    if (!is_finite(change)) return change;
    if (fixed_) return *fixed_ * change;
    if (value_ == 0) value_ = penalty_tuning::first_weight * cost_scale / std::abs(change);
    return value_ * change;
  }

  /// Says whether that has changed the price.
  bool leap() {
    value_ *= penalty_tuning::leap;
    return !fixed_;
  }

  void note(double before, double offered, bool accepted) {
    seen_.steps += 1;
    seen_.kept += before == 0 ? 1 : 0;
    if (!accepted && offered > before) seen_.refused_breach = true;
    if (!accepted && offered < before) seen_.refused_repair = true;
  }

  /// `wanted` is the share of steps on which this constraint should be kept.
  void review(const review_pace& pace, double wanted) {
    using namespace penalty_tuning;
    const tally seen = std::exchange(seen_, {});
    if (seen.kept == 0) {
      away_ += 1;
    } else {
      longest_away_ = std::fmax(longest_away_ - 0.5, std::exchange(away_, 0));
    }
    const double lack = std::fmax(1 - seen.kept / seen.steps / wanted, -2);
    if (lack > 0) {
      const double creeping = away_ > 0 ? creep / (prompt_reviews / 5 + away_) : 0;
      value_ *= std::exp(lack * std::fmax(creeping, seen.refused_repair ? pace.gain : 0));
    } else if (seen.refused_breach) {  // Or it would fall without end.
      value_ *=
          std::exp(lack * (longest_away_ > prompt_reviews ? creep / longest_away_ : pace.gain));
    }
  }

  void serialize(auto& archive) {
    archive(value_, away_, longest_away_, seen_.steps, seen_.kept, seen_.refused_breach,
            seen_.refused_repair);
  }

 private:
  struct tally {
    double steps = 0;
    double kept = 0;
    bool refused_breach = false;
    bool refused_repair = false;
  };

  std::optional<double> fixed_;
  double value_ = 0;         // Unused beside a fixed weight.
  double away_ = 0;          // Reviews since the constraint was last kept.
  double longest_away_ = 0;  // Lately.
  tally seen_;
};

}  // namespace anneal::detail
