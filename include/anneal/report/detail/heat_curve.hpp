#pragma once

#include <anneal/detail/numeric/finite.hpp>

#include <cmath>
#include <map>
#include <utility>

namespace anneal::detail {

/// The specific heat, Var(E) / T^2, in narrow ranges of temperature.
///
/// The variance is taken within each visit to a range and about that visit's trend, so that neither
/// cooling, a one-way fall nor a later visit to another valley passes for fluctuation.
class heat_curve {
 public:
  struct range {
    double samples = 0;
    double freedom = 0;
    double heat = 0;         // Times `freedom`.
    double temperature = 0;  // Times `samples`.
  };
  using ranges = std::map<int, range>;

  /// A temperature of 0 or infinity has no range, and samples are then ignored.
  void set_temperature(double temperature) {
    const bool counts = temperature > 0 && is_finite(temperature);
    const int key = counts ? static_cast<int>(std::floor(per_e_fold * std::log(temperature))) : 0;
    if (!counts || key != key_) {
      if (!is_settling_) visit_.add_to(closed_, key_);
      visit_ = {};
      is_settling_ = temperature_ == 0;
    }
    key_ = key;
    temperature_ = counts ? temperature : 0;
  }

  void sample(double energy) {
    if (temperature_ == 0 || !is_finite(energy)) return;
    if (is_settling_ && visit_.n == settling_samples) visit_ = {}, is_settling_ = false;
    visit_.add(energy, temperature_);
  }

  void add_to(ranges& all) const {
    for (const auto& [key, own] : closed_) add(all[key], own);
    if (!is_settling_) visit_.add_to(all, key_);
  }

 private:
  static constexpr double per_e_fold = 8;
  /// A state that comes from a start or a pilot stage is far from equilibrium, so the samples of
  /// its first range are dropped, up to so many.
  static constexpr double settling_samples = 400;

  static void add(range& sum, const range& more) {
    sum = {sum.samples + more.samples, sum.freedom + more.freedom, sum.heat + more.heat,
           sum.temperature + more.temperature};
  }

  /// Sums for a straight line through energies, which are kept as heights above the first, in
  /// units of its temperature.
  struct visit {
    double first = 0;
    double unit = 0;
    double n = 0;
    double heights = 0;
    double squares = 0;
    double moments = 0;
    double temperatures = 0;
    double last = 0;
    double climbed = 0;

    void add(double energy, double temperature) {
      if (n == 0) first = energy, unit = temperature;
      const double height = (energy - first) / unit;
      climbed += std::fmax(0, height - std::exchange(last, height));
      heights += height;
      squares += height * height;
      moments += height * n;
      temperatures += temperature;
      n += 1;
    }

    void add_to(ranges& all, int key) const {
      if (n < 3) return;
      const double slope = moments - heights * (n - 1) / 2;
      const double scatter =
          squares - heights * heights / n - slope * slope / (n * (n * n - 1) / 12);
      const bool is_descent = 3 * climbed < -last;
      const double rescale = unit * n / temperatures;
      heat_curve::add(
          all[key],
          {n, n - 2, is_descent ? 0 : std::fmax(scatter, 0) * rescale * rescale, temperatures});
    }
  };

  ranges closed_;
  visit visit_;
  int key_ = 0;
  bool is_settling_ = true;
  double temperature_ = 0;
};

}  // namespace anneal::detail
