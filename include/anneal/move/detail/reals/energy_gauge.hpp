#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <cmath>
#include <cstdint>

namespace anneal::detail::reals {

/// Reads outcomes as energies that can be compared over time. A move on another part of the state
/// changes the energy of the same vector, and the gauge takes such changes out again.
class energy_gauge {
 public:
  struct reading {
    double trial;       ///< Infinite for one that is forbidden or has failed.
    double chain;       ///< After the decision. Infinite while a constraint is broken.
    bool is_disturbed;  ///< Whether it has had to take a change out.
  };

  /// Takes a hash of the chain's vector, which shows whether another move has changed that too.
  void look(std::uint64_t hash) {
    if (hash != hash_) forget();
    hash_ = hash;
  }
  void forget() { energy_ = infinity; }

  reading read(const outcome& last, std::uint64_t hash_of_trial) {
    const double energy = last.penalty == 0 && is_finite(last.energy) ? last.energy : infinity;
    const double change = last.accepted ? last.delta : 0;
    const double jump = energy - change - energy_;
    // The delta may have been worked out in floats.
    const double rounding =
        8 * epsilon_in<double>() * std::abs(energy) + epsilon_in<float>() * std::abs(change);
    const bool is_disturbed =
        is_finite(energy) && is_finite(energy_) && is_finite(jump) && std::abs(jump) > rounding;
    if (is_disturbed) offset_ += jump;
    energy_ = energy;
    if (last.accepted) hash_ = hash_of_trial;

    const double trial = last.energy - offset_ + (last.accepted ? 0 : last.delta);
    return {is_finite(trial) ? trial : infinity, is_finite(energy) ? energy - offset_ : infinity,
            is_disturbed};
  }

  void serialize(auto& archive) { archive(energy_, offset_, hash_); }

 private:
  double energy_ = infinity;  // The chain's, when last it was known.
  double offset_ = 0;
  std::uint64_t hash_ = 0;
};

}  // namespace anneal::detail::reals
