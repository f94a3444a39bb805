#pragma once

#include <anneal/acceptance/detail/ceiling.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal {

/// Takes a state that is no worse than the present one, or better than the lowest energy held any
/// multiple of `memory` steps ago (Burke and Bykov, 2017). It ignores the temperature: a longer
/// memory cools more slowly.
class late_acceptance {
 public:
  using ignores_temperature = void;

  /// Fits the memory to the budget as it goes, so as to freeze at about the end.
  late_acceptance() = default;

  explicit late_acceptance(std::int64_t memory) : memory_{static_cast<std::size_t>(memory)} {
    detail::require(memory > 0, "late_acceptance.memory must be positive");
  }

  double threshold(double /*temperature*/, auto& /*rng*/) const {
    return history_.empty() ? 0 : detail::room_below(history_[oldest_], energy_);
  }

  void observe(const outcome& last) {
    if (history_.empty()) {
      history_.assign(memory_ > 0 ? memory_ : first_memory, detail::energy_before(last));
    }
    energy_ = last.energy;
    history_[oldest_] = (std::min)(history_[oldest_], energy_);
    if (++oldest_ == history_.size()) oldest_ = 0;
  }

  /// Halves the memory while more proposals go uphill than befits this point of the run, and
  /// doubles it while fewer do.
  void begin_stage(const progress& now) {
    if (memory_ > 0 || history_.empty()) return;
    const double wanted = first_share * std::pow(last_share / first_share, now.fraction);
    const double longest =
        std::clamp((1 - now.fraction) * now.budget_steps / fewest_passes, 1.0, longest_memory);
    const bool too_hot =
        static_cast<double>(now.stage.uphill) > wanted * static_cast<double>(now.stage.steps);
    const auto size = static_cast<double>(history_.size());
    stretch(static_cast<std::size_t>(std::clamp(too_hot ? size / 2 : size * 2, 1.0, longest)));
  }

  void serialize(auto& archive) {
    if (archive.migrate(*this)) return;
    archive.expect("acceptance than late_acceptance", memory_);
    archive(history_, oldest_, energy_);
  }

 private:
  friend struct detail::old_format<late_acceptance>;

  static constexpr std::size_t first_memory = 1000;
  static constexpr double longest_memory = 1e6;
  static constexpr double fewest_passes = 50;  // Over the history, in what is left of the run.
  static constexpr double first_share = 0.1;
  static constexpr double last_share = 0.0005;

  /// Keeps the energies that it compares with, and changes only how soon they come round.
  void stretch(std::size_t size) {
    if (size == history_.size()) return;
    std::vector<double> stretched(size);
    for (std::size_t i = 0; i < size; ++i)
      stretched[i] = history_[(oldest_ + i * history_.size() / size) % history_.size()];
    history_ = std::move(stretched);
    oldest_ = 0;
  }

  std::size_t memory_ = 0;  // 0 if it is fitted.
  std::vector<double> history_;
  std::size_t oldest_ = 0;
  double energy_ = 0;
};

}  // namespace anneal
