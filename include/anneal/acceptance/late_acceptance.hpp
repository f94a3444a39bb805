#pragma once

#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anneal {

/// Takes a state that is no worse than the present one, or than the one held `memory` steps ago
/// (Burke and Bykov, 2017). It ignores the temperature: a longer memory cools more slowly.
class late_acceptance {
 public:
  explicit late_acceptance(std::int64_t memory = 1000) : memory_{static_cast<std::size_t>(memory)} {
    detail::require(memory > 0, "late_acceptance.memory must be positive");
  }

  double threshold(double /*temperature*/, auto& /*rng*/) const {
    return history_.empty() ? 0 : (std::max)(0.0, history_[oldest_] - energy_);
  }

  void observe(const outcome& last) {
    if (history_.empty()) history_.assign(memory_, last.energy - (last.accepted ? last.delta : 0));
    history_[oldest_] = energy_ = last.energy;
    if (++oldest_ == memory_) oldest_ = 0;
  }

  void serialize(auto& archive) {
    archive.expect("acceptance than late_acceptance", memory_);
    archive(history_, oldest_, energy_);
  }

 private:
  std::size_t memory_;
  std::vector<double> history_;
  std::size_t oldest_ = 0;
  double energy_ = 0;
};

}  // namespace anneal
