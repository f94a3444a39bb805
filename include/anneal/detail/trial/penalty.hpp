#pragma once

// What is added to the cost of a state that breaks constraints.

#include <anneal/detail/base/objective.hpp>
#include <anneal/detail/trial/audit.hpp>
#include <anneal/detail/trial/penalty_weight.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace anneal::detail {

/// Follows `Count` violations, and weighs them. Each trial makes an offer, has it priced, and
/// settles it.
template <std::size_t Count>
class penalty {
 public:
  using amounts = std::array<double, Count>;

  void fix(const std::array<std::optional<double>, Count>& given) {
    for (std::size_t i = 0; i < Count; ++i) weights_[i].fix(given[i]);
  }

  /// For a state that did not come by a move.
  void arrive(const amounts& violations) {
    largest_ = offered_ = present_ = violations;
    violation_ = detail::total(present_);
  }

  [[nodiscard]] double violation() const { return violation_; }
  [[nodiscard]] double violation(std::size_t i) const { return present_[i]; }
  [[nodiscard]] double weight(std::size_t i) const { return weights_[i].value(); }

  [[nodiscard]] double total() const {
    double weighed = 0;
    for (std::size_t i = 0; i < Count; ++i)
      weighed += present_[i] > 0 ? weights_[i].value() * present_[i] : 0;
    return weighed;
  }

  /// A move may give up on its cost alone only if it has no violation to mend.
  [[nodiscard]] step for_move(const step& now) const {
    return {now.temperature, violation_ > 0 ? infinity : now.threshold};
  }

  void begin_offer() {
    offered_ = present_;
    in_doubt_ = false;
  }
  void offer(const amounts& violations) { offered_ = violations; }

  /// Takes a move's `violation_delta`.
  template <class Delta>
  void offer_change(const Delta& deltas) {
    if constexpr (std::is_arithmetic_v<Delta>) {
      static_assert(Count == 1,
                    "anneal: violation_delta must be an array, one for each constraint");
      add(0, deltas);
    } else {
      static_assert(sizeof deltas / sizeof deltas[0] == Count,
                    "anneal: violation_delta must be an array, one for each constraint");
      for (std::size_t i = 0; i < Count; ++i) add(i, deltas[i]);
    }
  }

  template <class Delta>
  void check(type_name move, const Delta& /*reported*/, const amounts& real) const {
    for (std::size_t i = 0; i < Count; ++i) {
      const double tolerance = std::sqrt(epsilon_in<Delta>()) * (std::max)(largest_[i], real[i]);
      if (real[i] == offered_[i] || std::abs(real[i] - offered_[i]) <= tolerance) continue;
      blame(move, "reported a violation_delta of {}, but the violation changed by {}",
            {offered_[i] - present_[i], real[i] - present_[i]});
    }
  }

  /// The change in the penalty, for an offer whose cost changes by `cost`.
  double price(double cost) {
    if (cost != 0 && is_finite(cost)) cost_scale_ = std::abs(cost);
    double change = 0;
    for (std::size_t i = 0; i < Count; ++i) {
      if (offered_[i] != present_[i])
        change += weights_[i].weigh(offered_[i] - present_[i], cost_scale_);
    }
    return change;
  }

  /// Whether the state just priced may rank below the present one.
  [[nodiscard]] bool worsens(bool costs_more) const {
    const double after = detail::total(offered_);
    return in_doubt_ || after > violation_ || (after == violation_ && costs_more);
  }

  /// Takes the outcome of the offer, which has led to `s`.
  void settle(auto& function, const auto& s, bool accepted) {
    for (std::size_t i = 0; i < Count; ++i) weights_[i].note(present_[i], offered_[i], accepted);
    if (accepted) {
      present_ = offered_;
      violation_ = detail::total(present_);
      if (in_doubt_) arrive(function.violations(s));
    }
    if (--until_review_ > 0) return;
    until_review_ = pace_.steps;
    const double wanted = std::pow(penalty_tuning::feasible_share, 1.0 / Count);
    for (penalty_weight& weight : weights_) weight.review(pace_, wanted);
  }

  /// Says whether weights have leapt.
  bool begin_stage(const progress& now) {
    using penalty_tuning::leaps_at;
    pace_ = review_pace::for_budget(now.budget_steps);
    until_review_ = (std::min)(until_review_, pace_.steps);
    if (now.best_violation == 0 || leaps_ >= leaps_at.size() || now.fraction < leaps_at[leaps_])
      return false;
    ++leaps_;
    bool has_leapt = false;
    for (penalty_weight& weight : weights_) has_leapt = weight.leap() || has_leapt;
    return has_leapt;
  }

  /// The size of the numbers that have been added up, which bounds the rounding.
  [[nodiscard]] double largest() const { return detail::total(largest_); }

  void serialize(auto& archive) {
    archive.expect("number of constraints", Count);
    archive(present_, largest_, violation_, weights_, leaps_, cost_scale_, pace_, until_review_);
  }

 private:
  /// A sum of real deltas cannot be trusted to say that a violation is exactly 0.
  template <class Delta>
  void add(std::size_t i, Delta delta) {
    offered_[i] += static_cast<double>(delta);
    if constexpr (std::floating_point<Delta>) {
      largest_[i] = (std::max)(largest_[i], present_[i]);
      const double noise = std::sqrt(std::numeric_limits<Delta>::epsilon()) * largest_[i];
      if (delta == 0 || offered_[i] > noise) return;
      offered_[i] = 0;
      in_doubt_ = true;
    }
  }

  amounts present_{};
  amounts offered_{};
  amounts largest_{};  // Since the last full evaluation.
  double violation_ = 0;
  bool in_doubt_ = false;
  std::array<penalty_weight, Count> weights_{};
  std::size_t leaps_ = 0;
  double cost_scale_ = 1;  // The size of the last change in cost that was offered.
  review_pace pace_;
  std::int64_t until_review_ = review_pace{}.steps;
};

/// What the loop needs of it, for a problem without constraints.
template <>
class penalty<0> {
 public:
  static constexpr double violation() { return 0; }
  static constexpr double total() { return 0; }
  static void serialize(auto& /*archive*/) {}
};

}  // namespace anneal::detail
