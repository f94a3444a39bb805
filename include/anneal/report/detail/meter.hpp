#pragma once

#include <anneal/detail/base/stopwatch.hpp>
#include <anneal/detail/engine/audience.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>
#include <anneal/report/detail/heat_curve.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace anneal::detail {

/// More of what one move of a mix did.
struct move_log {
  move_tally early;
  double timed = 0;  // Proposals, and the seconds that they took.
  double time = 0;
};

/// Measures what goes on inside one chain's stages, and outlives the chain. To keep the loop fast
/// it has it pause for one step in many, but for a mix's tallies, which must not miss a rare gain.
class meter final : public any_meter, part_timer {
 public:
  using group = std::vector<std::shared_ptr<const meter>>;

  double samples = 0;
  double infeasible = 0;
  double level = 0;
  heat_curve heat;
  std::vector<move_tally> tallies;
  std::vector<move_log> moves;
  std::vector<double> part_times;  ///< Of each part of a sum, over the steps timed.
  double steps_timed = 0;
  const group& all;  ///< The meters of the run.

  meter(std::size_t choices, const group& peers) : tallies(choices), moves(choices), all{peers} {}

  void begin_stage(const inspection& look) override {
    heat.set_temperature(look.temperature_matters() ? look.now.temperature : 0);
    stride_ =
        static_cast<int>(std::clamp(look.now.budget_steps / fewest_samples, 1.0, longest_stride));
    for (std::size_t i = 0; i < moves.size() && look.now.fraction < early_share; ++i)
      moves[i].early = tallies[i];
  }

  std::int64_t begin_walk(any_walker& walker) override {
    walker.tallies = tallies.data();
    if (next_ == timing::none) return until_sample_;
    const seconds before = watch_.elapsed();
    const seconds after = watch_.elapsed();
    reading_time_ = (std::min)(after - before, seconds{1e-7});
    timing_from_ = after + reading_time_;
    if (next_ == timing::parts) walker.sum_parts->timer = this;
    return 1;
  }

  void end_walk(std::int64_t steps, const any_walker& walker) override {
    if (next_ == timing::move) time_step(moves[walker.last_choice]);
    if (next_ == timing::parts) walker.sum_parts->timer = nullptr, steps_timed += 1;
    next_ = timing::none;
    if ((until_sample_ -= steps) > 0) return;
    samples += 1;
    infeasible += is_feasible(walker.last_delta) ? 0 : 1;
    level += walker.last_delta == 0 ? 1 : 0;
    heat.sample(walker.energy.value() + walker.penalty);
    // The stride varies, or it could keep in step with a move that goes round the state.
    until_sample_ = stride_ / 2 + 1 + uniform_index(jitter_, stride_);
    const int turn = uniform_index(jitter_, samples_per_timing);
    if (turn == 0 && !moves.empty()) next_ = timing::move;
    if (turn == 1 && walker.sum_parts != nullptr) next_ = timing::parts;
  }

 private:
  static constexpr double early_share = 1.0 / 3;
  static constexpr double fewest_samples = 4000;
  static constexpr double longest_stride = 4000;
  static constexpr int samples_per_timing = 4;

  enum class timing : std::uint8_t { none, move, parts };

  void start() override {
    part_ = 0;
    timing_from_ = watch_.elapsed() + reading_time_;
  }

  void lap() override {
    const double took = (watch_.elapsed() - timing_from_).count();
    part_times.resize((std::max)(part_times.size(), part_ + 1));
    part_times[part_] += limited(took, part_times[part_], steps_timed);
    ++part_;
    timing_from_ = watch_.elapsed() + reading_time_;
  }

  void time_step(move_log& move) {
    move.time += limited((watch_.elapsed() - timing_from_).count(), move.time, move.timed);
    move.timed += 1;
  }

  /// A step far slower than the rest was most likely interrupted.
  static double limited(double took, double time_so_far, double count) {
    return count > 0 ? (std::min)(took, 1e-6 + 100 * std::fmax(time_so_far, 0) / count) : took;
  }

  std::int64_t until_sample_ = 1;
  int stride_ = 1;
  default_engine jitter_;
  timing next_ = timing::none;
  std::size_t part_ = 0;
  seconds reading_time_{};  // Of the clock itself.
  stopwatch watch_;
  seconds timing_from_{};
};

}  // namespace anneal::detail
