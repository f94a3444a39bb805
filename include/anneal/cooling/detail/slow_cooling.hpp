#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/cooling/detail/cooling_plan.hpp>
#include <anneal/cooling/detail/stage_log.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/progress.hpp>

#include <cmath>

namespace anneal::detail {

/// Spends a stretch of the budget on passes through a plan: one, or for a small state with an ample
/// budget several cycles, each from the best state.
class slow_cooling {
 public:
  slow_cooling() = default;

  /// It is to end at the fraction `end` of the budget.
  ANNEAL_DETAIL_COLD slow_cooling(const cooling_plan& plan, double end, const progress& now)
      : end_{end}, pass_share_{(end - now.fraction) / plan.passes()} {
    begin_pass(now, tuning::skipped);
  }

  /// The share of the plan that this pass has gone through.
  [[nodiscard]] double along() const { return along_; }

  /// Whether the pass has left the temperatures that matter, on its way to zero.
  [[nodiscard]] bool is_in_tail() const { return along_ > 1 - 2 * tuning::skipped; }

  /// Takes a stage that spent `share` of the budget. Says whether a new cycle begins.
  ANNEAL_DETAIL_COLD bool advance(const cooling_plan& plan, const stage_log& stage,
                                  const progress& now, double share) {
    if (now.fraction >= pass_ends_) {
      // Cycles that find nothing better grow, and so give way to one long pass.
      if (now.best_energy == best_before_) pass_share_ *= 2;
      begin_pass(now, tuning::cycle_skips);
      return true;
    }
    // While the energy falls faster than the plan foretold, it slows down.
    const double slowing = std::sqrt(std::fmax(1, (lost_ + 1) / (foretold_ + 1)));
    const double level = plan.at(along_).level;
    along_ += (1 - along_) * share / (pass_ends_ - now.fraction + share) / slowing;
    const cooling_plan::point next = plan.at(along_);
    lost_ += stage.lost - lost_ / tuning::memory;
    foretold_ += next.activity * (level - next.level) - foretold_ / tuning::memory;
    return false;
  }

  void serialize(auto& archive) {
    archive(end_, pass_share_, pass_ends_, best_before_, along_, lost_, foretold_);
  }

 private:
  void begin_pass(const progress& now, double from) {
    const bool is_last = now.fraction + 2 * pass_share_ > end_;
    pass_ends_ = is_last ? end_ : now.fraction + pass_share_;
    best_before_ = now.best_energy;
    along_ = from;
    lost_ = foretold_ = 0;
  }

  double end_ = 0;
  double pass_share_ = 0;
  double pass_ends_ = 0;
  double best_before_ = 0;  // As this pass began.
  double along_ = 0;
  double lost_ = 0;      // The heat that recent stages have lost, in temperatures.
  double foretold_ = 0;  // What the plan said that they would lose.
};

}  // namespace anneal::detail
