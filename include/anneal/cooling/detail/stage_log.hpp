#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>

#include <algorithm>
#include <cmath>

namespace anneal::detail {

/// The accepted proposals of one stage. Refusals, which are most, cost nothing.
struct stage_log {
  double temperature = 0;
  double rises = 0;  // How many went up.
  double falls = 0;  // How many went down.
  // These sums are in temperatures, and leave out the changes that were too large to be heat.
  double lost = 0;     // The fall in energy.
  double climbed = 0;  // The rises.
  double squares = 0;  // Their squares.

  void add(double delta) {
    rises += delta > 0 ? 1 : 0;
    falls += delta < 0 ? 1 : 0;
    if (!(std::abs(delta) < tuning::largest_change * temperature)) return;
    const double change = delta / temperature;
    const double rise = (std::max)(change, 0.0);
    lost -= change;
    climbed += rise;
    squares += rise * rise;
  }

  /// The size of the rises that did the climbing, or 0. It is their mean if they are exponential,
  /// but no number of tiny rises from a smaller scale can dilute it.
  [[nodiscard]] double typical_rise() const { return squares > 0 ? squares / climbed / 2 : 0; }

  void serialize(auto& archive) { archive(temperature, rises, falls, lost, climbed, squares); }
};

}  // namespace anneal::detail
