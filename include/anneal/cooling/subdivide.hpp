#pragma once

#include <anneal/cooling/temperature_list.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anneal {

/// The temperature at which Metropolis takes a rise of `delta` with the given probability.
inline double temperature_for(double delta, double probability) {
  detail::require(probability > 0 && probability < 1,
                  "temperature_for.probability must be between 0 and 1");
  return -delta / std::log(probability);
}

/// Builds a schedule by trial, as Skiscim and Golden (1983) did by hand. Beginning with just
/// `start` and zero, it halves the interval over which the energy drops most until there are
/// `count` temperatures. `trial(temperature_list)` returns the energy at the end of each stage.
temperature_list subdivide(double start, std::int64_t count,
                           std::invocable<temperature_list> auto trial) {
  detail::require(start > 0 && detail::is_finite(start),
                  "subdivide.start must be positive and finite");
  detail::require(count > 1, "subdivide.count must be at least 2");
  std::vector<double> list{start, 0};
  while (std::ssize(list) < count) {
    const std::vector<double> energies = trial(temperature_list{list});
    detail::require(energies.size() == list.size(), "subdivide.trial must give one energy a stage");
    const auto drop = [&](std::size_t stage) { return energies[stage - 1] - energies[stage]; };
    std::size_t sharpest = 1;
    for (std::size_t stage = 2; stage < list.size(); ++stage) {
      if (drop(stage) > drop(sharpest)) sharpest = stage;
    }
    list.insert(list.begin() + static_cast<std::ptrdiff_t>(sharpest),
                (list[sharpest - 1] + list[sharpest]) / 2);
  }
  return temperature_list{list};
}

}  // namespace anneal
