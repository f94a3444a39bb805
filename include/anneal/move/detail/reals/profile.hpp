#pragma once

#include <anneal/detail/numeric/finite.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace anneal::detail::reals {

/// The energies that are known along one line, in order of place.
class profile {
 public:
  struct sample {
    double place = 0;
    double energy = 0;

    void serialize(auto& archive) { archive(place, energy); }
  };

  void reset(double place, double energy) { samples_.assign(1, {place, energy}); }

  void add(double place, double energy) {
    samples_.insert(std::ranges::upper_bound(samples_, place, {}, &sample::place), {place, energy});
  }

  void lower_by(double amount) {
    for (sample& each : samples_) each.energy -= amount;
  }

  [[nodiscard]] std::size_t size() const { return samples_.size(); }
  const sample& operator[](std::size_t k) const { return samples_[k]; }

  [[nodiscard]] std::size_t lowest() const {
    return static_cast<std::size_t>(std::ranges::min_element(samples_, {}, &sample::energy) -
                                    samples_.begin());
  }

  /// The bottom of the parabola through a sample and its two neighbours, neither of which is lower.
  /// If there is none, it is the sample itself.
  [[nodiscard]] sample vertex(std::size_t k) const {
    const sample &a = samples_[k - 1], &b = samples_[k], &c = samples_[k + 1];
    const double left = (b.energy - a.energy) / (b.place - a.place);
    const double right = (c.energy - b.energy) / (c.place - b.place);
    const double bend = (right - left) / (c.place - a.place);
    if (!is_finite(bend) || bend <= 0) return b;
    const double by = -(left / bend + (b.place - a.place)) / 2;
    return {b.place + by, b.energy - bend * by * by};
  }

  void serialize(auto& archive) { archive(samples_); }

 private:
  std::vector<sample> samples_;
};

}  // namespace anneal::detail::reals
