#pragma once

#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace anneal {

namespace detail {

struct epoch_log {
  counts began{};                  // The stage's counts when the present epoch began.
  std::vector<double> energies{};  // At the end of each earlier epoch of the stage.
};

}  // namespace detail

/// Runs epochs until one ends near the energy that any earlier epoch of the stage ended at
/// (Skiscim and Golden, 1983). The two caps keep a frozen or restless state from holding it for
/// ever.
struct epoch_match {
  std::int64_t swaps = 50;         ///< The length of an epoch.
  bool accepted_only = true;       ///< Count accepted proposals, rather than all.
  double tolerance = 0.1;          ///< How near is near.
  bool relative = true;            ///< The tolerance is a share of the energy (Step 2a, not 2).
  std::int64_t max_epochs = 1000;  ///< At one temperature.
  std::int64_t patience = 1000;    ///< An epoch also ends after `patience * swaps` proposals.
  detail::epoch_log log{};

  void validate() const {
    detail::require(swaps > 0, "epoch_match.swaps must be positive");
    detail::require(tolerance >= 0, "epoch_match.tolerance must not be negative or NaN");
    detail::require(max_epochs > 0, "epoch_match.max_epochs must be positive");
    detail::require(patience > 0 && patience <= INT64_MAX / swaps,
                    "epoch_match.patience must be positive, and times swaps must fit 64 bits");
  }

  std::int64_t remaining(const progress& now) {
    if (now.stage.steps == 0) log = {};
    const counts epoch = now.stage - log.began;
    const std::int64_t left = (std::min)(swaps - (accepted_only ? epoch.accepted : epoch.steps),
                                         patience * swaps - epoch.steps);
    if (left > 0) return left;

    const double margin = relative ? tolerance * std::abs(now.energy) : tolerance;
    bool settled = false;
    for (const double earlier : log.energies) settled |= std::abs(earlier - now.energy) <= margin;
    log.energies.push_back(now.energy);
    log.began = now.stage;
    return settled || std::ssize(log.energies) >= max_epochs ? 0 : swaps;
  }

  void serialize(auto& archive) {
    archive.expect("equilibrium than epoch_match", swaps, accepted_only, tolerance, relative,
                   max_epochs, patience);
    archive(log.began, log.energies);
  }
};

}  // namespace anneal
