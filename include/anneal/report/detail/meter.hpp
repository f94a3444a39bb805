#pragma once

#include <anneal/detail/engine/stopwatch.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>
#include <anneal/report/detail/heat_curve.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace anneal::detail {

/// What one move of a mix did.
struct move_log {
  std::int64_t tried = 0;
  std::int64_t accepted = 0;
  std::int64_t falls = 0;
  double gain = 0;
  std::int64_t falls_early = 0;
  double gain_early = 0;
  double timed = 0;  // Proposals, and the seconds that they took.
  double time = 0;
};

/// What was measured inside one chain's stages. It outlives the chain.
struct chain_log {
  double samples = 0;
  double infeasible = 0;
  double level = 0;
  heat_curve heat;
  std::vector<move_log> moves;
};

/// Fills a `chain_log` from inside the loop. To keep that fast it has the loop pause for one step
/// in many, but for a mix's tallies, where a rare gain must not be missed.
class meter {
 public:
  [[nodiscard]] const std::shared_ptr<chain_log>& log() const { return log_; }

  void begin_stage(const progress& now, bool temperature_matters) {
    log_->heat.set_temperature(temperature_matters ? now.temperature : 0);
    stride_ = static_cast<int>(std::clamp(now.budget_steps / fewest_samples, 1.0, longest_stride));
    if (now.fraction < early_share) {
      for (move_log& move : log_->moves) {
        move.falls_early = move.falls;
        move.gain_early = move.gain;
      }
    }
  }

  /// Returns how many steps may be made before the next sample.
  template <class Walker>
  std::int64_t begin_walk(const Walker& /*walker*/) {
    if constexpr (Walker::choices > 0) {
      log_->moves.resize(Walker::choices);
      moves_ = log_->moves.data();
      if (times_next_) {
        const seconds before = watch_.elapsed();
        const seconds after = watch_.elapsed();
        timing_from_ =
            after + (std::min)(after - before, seconds{1e-7});  // Reading it takes time too.
        return 1;
      }
    }
    return until_sample_;
  }

  template <class Walker>
  BOOST_FORCEINLINE void observe(const outcome& last, const Walker& walker) {
    if constexpr (Walker::choices > 0) {
      move_log& move = moves_[walker.last_choice()];
      ++move.tried;
      if (!last.accepted) return;
      ++move.accepted;
      if (last.delta >= 0) return;
      ++move.falls;
      if (last.delta > -infinity) move.gain -= last.delta;
    }
  }

  template <class Walker>
  void end_walk(std::int64_t steps, const Walker& walker) {
    if (std::exchange(times_next_, false)) time_step(moves_[walker.last_choice()]);
    if ((until_sample_ -= steps) > 0) return;
    log_->samples += 1;
    log_->infeasible += is_feasible(walker.last_delta()) ? 0 : 1;
    log_->level += walker.last_delta() == 0 ? 1 : 0;
    log_->heat.sample(static_cast<double>(walker.energy()) + walker.penalty());
    // The stride varies, or it could keep in step with a move that goes round the state.
    until_sample_ = stride_ / 2 + 1 + uniform_index(jitter_, stride_);
    times_next_ = Walker::choices > 0 && uniform_index(jitter_, samples_per_timing) == 0;
  }

 private:
  static constexpr double early_share = 1.0 / 3;
  static constexpr double fewest_samples = 4000;
  static constexpr double longest_stride = 4000;
  static constexpr int samples_per_timing = 4;

  /// A step far slower than the rest was most likely interrupted.
  void time_step(move_log& move) {
    const double took = (watch_.elapsed() - timing_from_).count();
    const double usual = move.timed > 0 ? move.time / move.timed : took;
    move.time += (std::min)(took, 1e-6 + 100 * usual);
    move.timed += 1;
  }

  std::shared_ptr<chain_log> log_ = std::make_shared<chain_log>();
  move_log* moves_ = nullptr;  // Those of the log.
  std::int64_t until_sample_ = 1;
  int stride_ = 1;
  default_engine jitter_;
  bool times_next_ = false;
  stopwatch watch_;
  seconds timing_from_{};
};

}  // namespace anneal::detail
