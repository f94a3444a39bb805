#pragma once

namespace anneal {

/// Takes every change with delta <= T (Dueck and Scheuer, 1990).
struct threshold_accepting {
  static double threshold(double temperature, auto& /*rng*/) { return temperature; }
  static double quantile(double /*chance*/) { return 1; }

  void serialize(auto& archive) { archive.expect("acceptance than threshold_accepting"); }
};

}  // namespace anneal
