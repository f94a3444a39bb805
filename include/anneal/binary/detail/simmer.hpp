#pragma once

#include <anneal/binary/detail/ruled_assignment.hpp>
#include <anneal/progress.hpp>
#include <anneal/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A schedule that stays just above freezing, where a small state meets its optimum most often
/// (Connolly, 1990). That band is too narrow to guess, so it is found by feedback: the temperature
/// rises while too many of the ones outlast a stage, and falls while too few do.
template <class Weight>
class simmer {
 public:
  /// It keeps within a range that annealing has found, which must be above zero.
  explicit simmer(temperature_range range) : range_{range} {}

  /// Comes before the first stage.
  void follow(const ruled_assignment<Weight>& current) { current_ = &current; }

  double temperature(const progress& now) {
    if (now.fraction >= 1 - last_descent) {
      returns_ = std::exchange(temperature_, 0) > 0;
      return 0;
    }
    const double gain = std::fmax(least_gain, 1 / std::sqrt(static_cast<double>(now.stages + 1)));
    const double excess = overlap() - wanted_overlap;
    temperature_ = now.stages == 0 ? std::sqrt(range_.start) * std::sqrt(range_.end)
                                   : temperature_ * std::exp(gain * excess);
    return temperature_ = std::clamp(temperature_, range_.end, range_.start);
  }

  /// Only for the last descent.
  bool returns_to_best(bool /*is_safe*/) { return std::exchange(returns_, false); }

  void serialize(auto& archive) { archive(range_, temperature_, was_on_); }

 private:
  /// Beyond chance. On QAPLIB's instances anything from 0.1 to 0.3 does about as well.
  static constexpr double wanted_overlap = 0.17;
  /// The feedback begins strong, and weakens to this.
  static constexpr double least_gain = 0.1;
  /// The share of the budget for a descent from the best state.
  static constexpr double last_descent = 0.02;

  /// With the state at the last call: 0 if no more than by chance, and 1 if it is the same.
  double overlap() {
    const std::vector<variable>& free = current_->layout().free;
    was_on_.resize(free.size());
    double ones = 0;
    double kept = 0;
    for (std::size_t k = 0; k < free.size(); ++k) {
      const int value = current_->is_on(free[k]) ? 1 : 0;
      ones += value;
      kept += value * std::exchange(was_on_[k], value);
    }
    const double by_chance = ones * ones / static_cast<double>(free.size());
    return ones > by_chance ? (kept - by_chance) / (ones - by_chance) : 1;
  }

  temperature_range range_;
  const ruled_assignment<Weight>* current_ = nullptr;
  double temperature_ = 0;
  bool returns_ = false;
  std::vector<int> was_on_;
};

}  // namespace anneal::binary::detail
