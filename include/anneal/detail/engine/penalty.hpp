#pragma once

// What a walker adds to the cost of a state that breaks constraints.

#include <anneal/detail/engine/audit.hpp>
#include <anneal/detail/engine/penalty_weight.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <typeinfo>

namespace anneal::detail {

/// Follows `Count` violations, and weighs them. `rules` is always the `constrained` energy.
template <std::size_t Count>
class penalty {
 public:
  using amounts = std::array<double, Count>;

  /// For a state that did not come by a move.
  void measure(auto& rules, const auto& s) {
    offered_ = present_ = rules.violations(s);
    largest_ = present_;
    violation_ = sum(present_);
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

  /// The change in the penalty that goes with a change of `cost`. `reached()` makes the new state,
  /// and is not needed if the proposal has a `violation_delta`.
  template <bool Audited, class Move>
  double price(auto& rules, double cost, const auto& proposal, auto reached, const step& now) {
    offered_ = present_;
    in_doubt_ = false;
    if (!is_feasible(cost) || cost > for_move(now).threshold) return change_ = 0;
    if constexpr (requires { proposal.violation_delta; }) {
      add(proposal.violation_delta);
      using number = std::remove_cvref_t<decltype(first_of(proposal.violation_delta))>;
      if constexpr (Audited)
        check(typeid(Move), rules.violations(reached()), std::numeric_limits<number>::epsilon());
    } else {
      offered_ = rules.violations(reached());
    }
    if (cost != 0 && is_finite(cost)) cost_scale_ = std::abs(cost);
    change_ = 0;
    for (std::size_t i = 0; i < Count; ++i) {
      if (offered_[i] != present_[i])
        change_ += weights_[i].weigh(offered_[i] - present_[i], cost_scale_);
    }
    return change_;
  }

  /// Whether the state just priced may rank below the present one.
  [[nodiscard]] bool worsens(bool costs_more) const {
    const double after = sum(offered_);
    return in_doubt_ || after > violation_ || (after == violation_ && costs_more);
  }

  /// Takes the outcome of the proposal just priced, which has led to `s`.
  void settle(auto& rules, const auto& s, bool accepted) {
    for (std::size_t i = 0; i < Count; ++i) weights_[i].note(present_[i], offered_[i], accepted);
    if (accepted) {
      present_ = offered_;
      violation_ = sum(present_);
      if (in_doubt_) measure(rules, s);
    }
    if (--until_review_ > 0) return;
    until_review_ = pace_.steps;
    const double wanted = std::pow(penalty_tuning::feasible_share, 1.0 / Count);
    for (penalty_weight& weight : weights_) weight.review(pace_, wanted);
  }

  void begin_stage(const progress& now, double least_violation) {
    if (least_violation > 0 && leaps_ < penalty_tuning::leaps_due(now.fraction)) {
      ++leaps_;
      for (penalty_weight& weight : weights_) weight.leap();
    }
    pace_ = review_pace::for_budget(now.budget_steps);
    until_review_ = (std::min)(until_review_, pace_.steps);
  }

  /// Of the proposal just priced.
  [[nodiscard]] double added_to(double cost) const { return cost + change_; }

  void serialize(auto& archive) {
    archive.expect("number of constraints", Count);
    archive(present_, largest_, violation_, weights_, leaps_, cost_scale_, pace_, until_review_);
  }

 private:
  static double sum(const amounts& each) { return std::accumulate(each.begin(), each.end(), 0.0); }

  template <class Delta>
  static auto first_of(const Delta& deltas) {
    if constexpr (std::is_arithmetic_v<Delta>) {
      return deltas;
    } else {
      return deltas[0];
    }
  }

  template <class Delta>
  void add(const Delta& deltas) {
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

  void check(const std::type_info& move, const amounts& real, double epsilon) const {
    for (std::size_t i = 0; i < Count; ++i) {
      const double tolerance = std::sqrt(epsilon) * (std::max)(largest_[i], real[i]);
      if (real[i] == offered_[i] || std::abs(real[i] - offered_[i]) <= tolerance) continue;
      blame(move, "reported a violation_delta of " + to_text(offered_[i] - present_[i]) +
                      ", but the violation changed by " + to_text(real[i] - present_[i]));
    }
  }

  amounts present_{};
  amounts offered_{};
  amounts largest_{};  // Since the last full evaluation, which bounds the rounding.
  double violation_ = 0;
  double change_ = 0;
  bool in_doubt_ = false;
  std::array<penalty_weight, Count> weights_{};
  int leaps_ = 0;
  double cost_scale_ = 1;  // The size of the last change in cost that was offered.
  review_pace pace_;
  std::int64_t until_review_ = review_pace{}.steps;
};

}  // namespace anneal::detail
