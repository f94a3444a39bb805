#pragma once

#include <anneal/binary/detail/threshold_table.hpp>
#include <anneal/binary/instruction_set.hpp>
#include <anneal/binary/replicas.hpp>
#include <anneal/concepts.hpp>
#include <anneal/detail/numeric/resampled.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal::binary {

/// The move of `replicas`. A step offers the flip of the next variable to every lane, each with a
/// threshold of its own. Counts, and what policies observe, are those of the first lane.
class sweep {
 public:
  using steps_in_bulk = void;

  /// With a `selection` of 1, low lanes are copied over high ones as the temperature falls, as in
  /// population annealing (Hukushima and Iba, 2003). More selects harder. At 0 lanes never meet.
  explicit sweep(double selection = 0, instruction_set instructions = widest_instruction_set())
      : selection_{selection}, instructions_{instructions} {
    anneal::detail::require(selection >= 0 && anneal::detail::is_finite(selection),
                            "sweep.selection must be finite and not negative");
    anneal::detail::require(instructions <= widest_instruction_set(),
                            "this processor or build lacks that instruction set");
  }

  /// Makes at least one step and at most `steps`. How a run is cut into calls changes nothing.
  /// Unless `observe` is null, it is called with the outcome of each.
  template <class Weight, class Rule, class Engine, class Observe>
  counts advance(replicas<Weight>& x, std::int64_t steps, Rule& rule, double temperature,
                 Engine& rng, Observe observe) {
    static_assert(threshold_rule<Rule, Engine>,
                  "anneal: replicas need an acceptance policy that draws a threshold");
    constexpr bool is_observed = !std::is_null_pointer_v<Observe>;
    const auto& layout = x.layout();
    const auto unit = static_cast<double>(layout.unit);
    std::array<detail::lead_log::step, is_observed ? detail::longest_stretch : 1> lead_steps;
    detail::lead_log lead{is_observed ? lead_steps.data() : nullptr};
    double energy = 0;
    layout.with_lane_type([&]<class Lane>(Lane) {
      if (site_ == 0) begin_sweep<Lane>(x.batch_, temperature, rng);
      energy = static_cast<double>(x.batch_.energies[0]);
      if constexpr (requires { rule.quantile(0.5); }) {
        const std::size_t within = site_ % detail::longest_stretch;
        if (within == 0) table_.renew<Lane>(rule, rng);
        const std::size_t count =
            (std::min)({static_cast<std::size_t>(steps), detail::longest_stretch - within,
                        layout.size() - site_});
        x.batch_.template visit<Lane>(site_, count, table_.at<Lane>(temperature / unit), lead,
                                      instructions_);
      } else {
        const detail::line drawn = detail::draw_thresholds<Lane>(rule, temperature, unit, rng);
        x.batch_.template visit<Lane>(site_, 1, {&drawn}, lead, instructions_);
      }
    });
    const auto made = static_cast<std::size_t>(lead.counts.steps);
    if constexpr (is_observed) {
      for (const auto& [delta, is_taken] : std::span{lead_steps}.first(made))
        observe(outcome{unit * delta, energy += is_taken ? unit * delta : 0, is_taken});
    }
    last_delta_ = unit * lead.last_delta;
    if ((site_ += made) == layout.size()) {
      site_ = 0;
      x.note_best();
    }
    return lead.counts;
  }

  [[nodiscard]] double last_delta() const { return last_delta_; }

  void serialize(auto& archive) {
    archive.expect("move than sweep", selection_);
    archive(site_, sweeps_, table_, weighed_at_, log_weights_);
  }

 private:
  /// Running sums of reals drift, so they are made afresh this often.
  static constexpr std::int64_t sweeps_per_recount = 256;
  /// Each resampling loses some variety by chance, so it waits until the logarithms of the weights
  /// have this variance.
  static constexpr double resampling_variance = 0.3;

  template <class Lane, class Weight>
  void begin_sweep(detail::lane_batch<Weight>& batch, double temperature, auto& rng) {
    if (std::floating_point<Weight> && ++sweeps_ % sweeps_per_recount == 0)
      batch.assign(batch.bits());
    const double before = std::exchange(weighed_at_, temperature);
    if (selection_ == 0 || !(temperature > 0 && temperature < before)) return;

    const std::size_t lanes = batch.energies.size();
    const Weight lowest = (std::ranges::min)(batch.energies);
    log_weights_.resize(lanes);
    double sum = 0;
    double squares = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const auto excess = static_cast<double>(batch.energies[lane] - lowest);
      const double weight = log_weights_[lane] +=
          selection_ * (excess / before - excess / temperature);
      sum += weight / static_cast<double>(lanes);
      squares += weight * weight / static_cast<double>(lanes);
    }
    if (squares - sum * sum < resampling_variance) return;
    const double highest = (std::ranges::max)(log_weights_);
    for (double& weight : log_weights_) weight = weight == highest ? 1 : std::exp(weight - highest);
    batch.template descend_from<Lane>(
        anneal::detail::resampled(std::exchange(log_weights_, {}), uniform_real(rng)));
  }

  double selection_;
  instruction_set instructions_;
  std::size_t site_ = 0;
  std::int64_t sweeps_ = 0;
  detail::threshold_table table_;
  double weighed_at_ = 0;  // The temperature of the last sweep.
  std::vector<double> log_weights_;
  double last_delta_ = 0;
};

}  // namespace anneal::binary
