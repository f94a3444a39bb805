#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

namespace anneal::detail {

/// Notices a new best state. Under constraints its energy may be the same as before, or higher.
struct best_watch {
  double energy = infinity;
  double violation = 0;

  /// Since the last call.
  bool has_improved(const progress& now) {
    const bool is_new = now.best_energy != energy || now.best_violation != violation;
    *this = {now.best_energy, now.best_violation};
    return is_new;
  }

  void serialize(auto& archive) {
    if (!archive.migrate(*this)) archive(energy, violation);
  }
};

}  // namespace anneal::detail
