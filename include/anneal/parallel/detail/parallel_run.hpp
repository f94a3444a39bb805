#pragma once

#include <anneal/parallel/detail/ensemble.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::detail {

struct meeting_plan {
  std::int64_t next = 0;  ///< The step of the next meeting.
  double began = 0;       ///< The fraction of the budget at which scouting ended.

  void serialize(auto& archive) {
    if (!archive.migrate(*this)) archive(next, began);
  }
};

/// Runs an ensemble in short rounds. Rounds are timed by the clock, but they only pause the chains;
/// what changes a chain's course happens at meetings, which under a step budget are fixed in steps.
///
/// Chains that meet need a temperature curve. If the cooling policy is not one, they first follow
/// it on their own for a tenth of the budget, and the curve is geometric over the range that they
/// used.
class parallel_run {
 public:
  parallel_run(ensemble::factory make, bool has_curve, budget& spending, strategy how, team& ranks)
      : budget_{spending},
        interaction_{std::move(how.meetings)},
        has_curve_{has_curve},
        scouting_{meets() && !has_curve && interaction_->needs_curve},
        rng_{limits().seed, static_cast<std::uint64_t>(how.chains)},
        chain_budget_{budget_for_chains()},
        chains_{std::move(make), chain_budget_, how.chains, threads_for(how.chains, how.threads),
                ranks} {}

  ensemble& chains() { return chains_; }

  /// The first chain to reach the target, or else the best.
  [[nodiscard]] std::size_t winner() const {
    return first_by([](const chain_status& c, std::size_t) {
      return std::pair{c.reason == stop_reason::target ? c.counts.steps : unlimited, c.best};
    });
  }
  [[nodiscard]] wide_merit best_rank() const { return chains_.status[winner()].best; }
  [[nodiscard]] temperature_range range() const {
    return meets() ? range_ : chains_.status[winner()].range;
  }

  /// Why the run is over, if it is.
  [[nodiscard]] std::optional<stop_reason> ended() const {
    const chain_status& best = chains_.status[winner()];
    if (best.reason == stop_reason::target) {
      // A chain that was paused early may yet prove to have reached it in fewer steps.
      const bool repeatable = limits().steps || !limits().time;
      return repeatable && fewest_steps() < best.counts.steps ? std::nullopt : best.reason;
    }
    if (fewest_steps() == unlimited && !scouting_) return best.reason;
    if (meeting_is_due() && limits().stall && most_steps() - best.last_best >= *limits().stall)
      return stop_reason::stall;
    return std::nullopt;
  }

  void play_round() {
    const chain_status& best = chains_.status[winner()];
    const bool catching_up = best.reason == stop_reason::target;
    if (scouting_ && fewest_steps() == unlimited) end_scouting();
    if (meeting_is_due() && !catching_up) meet();
    before_round_ = chains_.status;
    const std::int64_t from = fewest_steps();
    const seconds began = chains_.elapsed;
    const std::int64_t horizon = catching_up             ? best.counts.steps
                                 : meets() && !scouting_ ? plan_.next
                                                         : unlimited;
    const std::int64_t stride = (std::min)(stride_, horizon - from);
    chains_.advance_to(from + stride, 2 * round_time(), limits().stop);
    const std::int64_t made = (std::min)(stride, fewest_steps() - from);
    if (made > 0) pace_rounds(made, chains_.elapsed - began);
  }

  /// The last round as a stage of the best chain that moved in it.
  [[nodiscard]] progress snapshot() const {
    return snapshot_of(first_by([&](const chain_status& c, std::size_t i) {
      return std::pair{made_by(i).steps == 0, c.best};
    }));
  }

  /// An inspector follows one of this process's chains: the first or, once they meet, the coldest.
  bool stops_at_stage(audience& watchers) {
    const progress now = snapshot();
    if (!watchers.hears_stages || now.stage.steps == 0) return false;
    const std::size_t followed = first_by([&](const chain_status& c, std::size_t i) {
      const bool idle = chains_.local(i) == nullptr || made_by(i).steps == 0;
      return std::pair{idle, meets() && !scouting_ ? c.temperature : 0};
    });
    if (!chains_.local(followed)) return watchers.stops_at_stage(now, nullptr);
    inspection look = chains_.local(followed)->chain().look(snapshot_of(followed));
    look.ladder = meets() ? interaction_->ladder() : nullptr;
    return watchers.stops_at_stage(now, &look);
  }

  void expect_settings(auto& archive) const {
    archive.expect("driver", std::string{meets() ? interaction_->name : "independent"});
    archive.expect("number of chains", chains_.size());
    expect_limits(archive, limits());
  }

  /// After loading, the chains need a `refresh`.
  void serialize(auto& archive) {
    archive(budget_, chains_);
    if (meets()) archive(*interaction_, scouting_, rng_, scouted_, range_, plan_);
    if (archive.loading) chain_budget_ = budget_for_chains();
  }

 private:
  static constexpr int scouting_parts = 10;
  // Rounds are short enough for observers to follow, for an exception to lose little, and for
  // chains that share a thread to share the time evenly.
  static constexpr int fewest_rounds = 200;
  static constexpr seconds longest_round{0.1};
  // Any closer, and meetings would cost more than the steps between them.
  static constexpr seconds closest_meetings{2e-4};
  static constexpr double fewest_steps_between_meetings = 10;

  [[nodiscard]] bool meets() const { return interaction_ != nullptr; }
  [[nodiscard]] const options& limits() const { return budget_.limits(); }
  [[nodiscard]] std::int64_t total_steps() const { return limits().steps.value_or(unlimited); }
  [[nodiscard]] double fraction() const { return budget_.fraction(most_steps(), chains_.elapsed); }

  /// In the last round.
  [[nodiscard]] counts made_by(std::size_t i) const {
    return before_round_.empty() ? counts{} : chains_.status[i].counts - before_round_[i].counts;
  }

  [[nodiscard]] progress snapshot_of(std::size_t i) const {
    const chain_status& chain = chains_.status[i];
    return {.fraction = fraction(),
            .budget_steps = chain.budget_steps * (scouting_ ? scouting_parts : 1),
            .steps = most_steps(),
            .stages = chain.stages,
            .stage = made_by(i),
            .temperature = chain.temperature,
            .energy = chain.energy.value() + chain.penalty,
            .best_energy = best_rank().energy.value(),
            .best_violation = best_rank().violation};
  }

  [[nodiscard]] budget budget_for_chains() const {
    options each = without_stop(budget_).limits();
    if (meets()) each.stall.reset();
    if (scouting_ && total_steps() < unlimited) *each.steps /= scouting_parts;
    if (scouting_ && each.time) each.time = each.spent + *budget_.time() / scouting_parts;
    return {std::move(each), budget_};
  }

  [[nodiscard]] std::size_t first_by(auto key) const {
    std::size_t first = 0;
    for (std::size_t i = 1; i < chains_.size(); ++i) {
      if (key(chains_.status[i], i) < key(chains_.status[first], first)) first = i;
    }
    return first;
  }

  [[nodiscard]] std::int64_t most_steps() const {
    std::int64_t most = 0;
    for (const chain_status& c : chains_.status) most = (std::max)(most, c.counts.steps);
    return most;
  }

  /// Of the chains that are still running; `unlimited` if none is.
  [[nodiscard]] std::int64_t fewest_steps() const {
    std::int64_t fewest = unlimited;
    for (const chain_status& c : chains_.status) {
      if (!c.reason) fewest = (std::min)(fewest, c.counts.steps);
    }
    return fewest;
  }

  [[nodiscard]] seconds round_time() const {
    return (std::min)(longest_round, budget_.time().value_or(seconds{infinity}) / fewest_rounds);
  }

  void pace_rounds(std::int64_t made, seconds took) {
    steps_per_second_ = static_cast<double>(made) / (std::max)(took.count(), 1e-9);
    const std::int64_t most =
        (std::min)((std::max)(4 * made, stride_), total_steps() / fewest_rounds + 1);
    stride_ = static_cast<std::int64_t>(
        std::clamp(steps_per_second_ * round_time().count(), 1.0, static_cast<double>(most)));
  }

  [[nodiscard]] seconds time_between_meetings() const {
    return (std::max)(closest_meetings, *budget_.time() / interaction_->meetings);
  }

  [[nodiscard]] bool meeting_is_due() const {
    if (!meets() || scouting_) return false;
    // It was set for a number of steps, which may since have become dearer.
    const bool overdue = limits().time && chains_.elapsed - met_at_ > 2 * time_between_meetings();
    return fewest_steps() >= plan_.next || overdue;
  }

  void end_scouting() {
    scouting_ = false;
    chain_budget_ = budget_for_chains();
    for (const chain_status& c : chains_.status) {
      scouted_.start += c.range.start / static_cast<double>(chains_.size());
      scouted_.end += c.range.end / static_cast<double>(chains_.size());
    }
    plan_.began = (std::min)(fraction(), 0.5);
  }

  void meet() {
    const auto curve = [&](double along) -> double {
      if (has_curve_) return chains_.representative().curve(along);
      return scouted_.start > 0 ? scouted_.start * std::pow(scouted_.end / scouted_.start, along)
                                : 0;
    };
    const std::vector<double> temperatures = interaction_->meet(
        chains_, curve, (std::max)(0.0, fraction() - plan_.began) / (1 - plan_.began), rng_);
    const auto [coldest, hottest] = std::ranges::minmax(temperatures);
    range_ = {(std::max)(range_.start, hottest), coldest > 0 ? coldest : range_.end};
    chains_.hold(temperatures);

    auto interval = static_cast<double>(total_steps()) / interaction_->meetings;
    if (limits().time)
      interval = (std::min)(interval, steps_per_second_ * time_between_meetings().count());
    met_at_ = chains_.elapsed;
    plan_.next = most_steps() +
                 static_cast<std::int64_t>((std::max)(interval, fewest_steps_between_meetings));
  }

  budget& budget_;
  std::unique_ptr<interaction> interaction_;
  bool has_curve_;
  bool scouting_;
  default_engine rng_;
  budget chain_budget_;
  ensemble chains_;
  std::vector<chain_status> before_round_;
  std::int64_t stride_ = 1;
  double steps_per_second_ = 0;
  temperature_range scouted_;
  temperature_range range_;
  meeting_plan plan_;
  seconds met_at_{};
};

}  // namespace anneal::detail
