#pragma once

#include <anneal/cooling/detail/band.hpp>
#include <anneal/cooling/detail/stage_log.hpp>

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace anneal::detail {

/// Spends a stretch of the budget on the bands that a survey found: one pass through them all, and
/// for a small system further cycles through the main one.
class slow_cooling {
 public:
  slow_cooling() = default;

  ANNEAL_DETAIL_COLD explicit slow_cooling(std::vector<band> bands)
      : bands_{std::move(bands)}, starts_(bands_.size() + 1) {
    double priority = 1;
    for (std::size_t i = 0; i < bands_.size(); ++i, priority *= tuning::colder_band) {
      starts_[i + 1] = starts_[i] + priority * bands_[i].activity;
      if (share_of(i) > share_of(main_)) main_ = i;
    }
    for (double& start : starts_) start /= starts_.back();
  }

  [[nodiscard]] const band& main_band() const { return bands_[main_]; }

  /// Lays itself out between two fractions of the budget.
  void plan(double from, double to, bool may_cycle) {
    using namespace tuning;
    const double size = main_band().activity / cycling_activity;
    const double length = std::fmax(0, 1 - main_band().shortness / cycling_shortness);
    const double cycling = may_cycle ? (to - from) * cycling_share * length / (1 + size * size) : 0;
    pass_ends_ = to - cycling;
    cycle_share_ = cycling / cycles;
  }

  /// Takes a stage that spent `share` of the budget. Says whether a cycle begins.
  ANNEAL_DETAIL_COLD bool advance(const stage_log& stage, const progress& now, double share) {
    const double fraction = now.fraction;
    const bool begins_cycle = fraction >= pass_ends_ && cycle_share_ > 0;
    if (begins_cycle) begin_cycle(now);
    const double pace = haste(stage) * share;
    if (pace > 0) along_ += (1 - along_) * std::fmin(1, pace / (pass_ends_ - fraction + share));
    return begins_cycle;
  }

  [[nodiscard]] ANNEAL_DETAIL_COLD double temperature() const {
    const band& b = bands_[present()];
    const double along = along_band();
    const double body = body_of(b);
    return std::exp(along < body ? b.hot + (b.cold - b.hot) * along / body
                                 : b.cold - tuning::tail_span * (along - body) / (1 - body));
  }

  [[nodiscard]] bool is_below_band() const { return along_band() > body_of(bands_[present()]); }

  void serialize(auto& archive) {
    archive(bands_, starts_, main_, along_, pass_ends_, cycle_share_, cycle_from_, is_cycling_,
            stages_, last_mean_, between_, within_);
  }

 private:
  [[nodiscard]] double share_of(std::size_t i) const { return starts_[i + 1] - starts_[i]; }

  /// A cycle that ends about where it began was too mild, and one that loses much was too hot.
  void begin_cycle(const progress& now) {
    using namespace tuning;
    if (std::exchange(is_cycling_, true)) {
      const double loss = (now.energy - now.best_energy) / std::exp(main_band().cold);
      cycle_from_ += cycle_shift * (std::fmin(loss / cycle_loss, 2) - 1);
      cycle_from_ = std::fmin(std::fmax(cycle_from_, hottest_cycle), coldest_cycle);
    }
    along_ = starts_[main_] + share_of(main_) * cycle_from_;
    pass_ends_ = std::fmax(pass_ends_, now.fraction - cycle_share_ / 2) + cycle_share_;
  }

  [[nodiscard]] std::size_t present() const {
    std::size_t i = is_cycling_ ? main_ : 0;
    while (i + 1 < bands_.size() && along_ >= starts_[i + 1]) ++i;
    return i;
  }
  [[nodiscard]] double along_band() const {
    return (along_ - starts_[present()]) / share_of(present());
  }

  /// The part of a band's share that is not its tail.
  static double body_of(const band& b) {
    return 1 - tuning::least_tail - tuning::short_tail * b.shortness;
  }

  /// Where each stage reaches equilibrium many times over, lingering gains nothing.
  double haste(const stage_log& stage) {
    constexpr int memory = 10;
    const double moved = stage.mean() - std::exchange(last_mean_, stage.mean());
    if (++stages_ == 1) return 1;
    between_ += (moved * moved / 2 - between_) / memory;
    within_ += (stage.variance() - within_) / memory;
    if (stages_ <= memory / 2 || !(between_ > 0 && is_finite(between_ + within_))) return 1;
    return std::fmax(1,
                     std::fmin(tuning::settled_variance * within_ / between_, tuning::most_haste));
  }

  std::vector<band> bands_;
  std::vector<double> starts_;  // Of each band, on the way from 0 to 1.
  std::size_t main_ = 0;
  double along_ = 0;
  double pass_ends_ = 0;
  double cycle_share_ = 0;
  double cycle_from_ = tuning::first_cycle;  // Along the main band.
  bool is_cycling_ = false;
  std::int64_t stages_ = 0;
  double last_mean_ = 0;
  double between_ = 0;  // The variance of the stages' means, lately.
  double within_ = 0;
};

}  // namespace anneal::detail
