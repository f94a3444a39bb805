#pragma once

namespace anneal {

/// Takes every change that does not raise the energy, at any temperature.
struct greedy {
  using ignores_temperature = void;

  static double threshold(double /*temperature*/, auto& /*rng*/) { return 0; }
  static double quantile(double /*chance*/) { return 0; }

  void serialize(auto& archive) { archive.expect("acceptance than greedy"); }
};

}  // namespace anneal
