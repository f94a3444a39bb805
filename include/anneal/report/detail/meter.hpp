#pragma once

#include <anneal/detail/base/stopwatch.hpp>
#include <anneal/detail/engine/audience.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>
#include <anneal/report/detail/heat_curve.hpp>

#include <algorithm>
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
class meter final : public any_meter {
 public:
  using group = std::vector<std::shared_ptr<const meter>>;

  double samples = 0;
  double infeasible = 0;
  double level = 0;
  heat_curve heat;
  std::vector<move_tally> tallies;
  std::vector<move_log> moves;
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
    if (!times_next_) return until_sample_;
    const seconds before = watch_.elapsed();
    const seconds after = watch_.elapsed();
    timing_from_ = after + (std::min)(after - before, seconds{1e-7});  // Reading it takes time too.
    return 1;
  }

  void end_walk(std::int64_t steps, const any_walker& walker) override {
    if (std::exchange(times_next_, false)) time_step(moves[walker.last_choice]);
    if ((until_sample_ -= steps) > 0) return;
    samples += 1;
    infeasible += is_feasible(walker.last_delta) ? 0 : 1;
    level += walker.last_delta == 0 ? 1 : 0;
    heat.sample(walker.energy.value() + walker.penalty);
    // The stride varies, or it could keep in step with a move that goes round the state.
    until_sample_ = stride_ / 2 + 1 + uniform_index(jitter_, stride_);
    times_next_ = !moves.empty() && uniform_index(jitter_, samples_per_timing) == 0;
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

  std::int64_t until_sample_ = 1;
  int stride_ = 1;
  default_engine jitter_;
  bool times_next_ = false;
  stopwatch watch_;
  seconds timing_from_{};
};

}  // namespace anneal::detail
