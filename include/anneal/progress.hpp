#pragma once

// What the annealer tells its policies and observers.

#include <cstdint>

namespace anneal {

/// Proposals and their fates, over a stage or a whole run.
struct counts {
  std::int64_t steps = 0;     ///< Proposals made.
  std::int64_t accepted = 0;  ///< Proposals taken.
  std::int64_t uphill = 0;    ///< Proposals taken that raised the energy.

  friend bool operator==(const counts&, const counts&) = default;
  friend counts operator+(const counts& a, const counts& b) {
    return {a.steps + b.steps, a.accepted + b.accepted, a.uphill + b.uphill};
  }
  friend counts operator-(const counts& a, const counts& b) {
    return {a.steps - b.steps, a.accepted - b.accepted, a.uphill - b.uphill};
  }

  void serialize(auto& archive) { archive(steps, accepted, uphill); }
};

/// Where a run stands. A stage is a stretch of proposals at one temperature.
struct progress {
  double fraction = 0;      ///< Share of the budget spent, from 0 to 1.
  double budget_steps = 0;  ///< The whole budget in proposals; an estimate if it is a time.
  std::int64_t steps = 0;   ///< Proposals since the run began.
  std::int64_t stages = 0;  ///< Stages that have ended.
  counts stage{};           ///< The stage under way or, between stages, the one just ended.
  double temperature = 0;   ///< That stage's temperature.
  double energy = 0;
  double best_energy = 0;
};

/// The conditions of one proposal, for a move that takes them as a third argument.
struct step {
  double temperature = 0;
  /// The largest delta that will be taken. Once a move knows that its delta is larger, it may stop
  /// working and report any delta above this one.
  double threshold = 0;
};

/// The fate of one proposal, for a policy that has an `observe` member.
struct outcome {
  double delta = 0;
  double energy = 0;  ///< After the decision.
  bool accepted = false;
};

}  // namespace anneal
