#pragma once

#include <anneal/parallel/detail/ensemble.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <vector>

namespace anneal::detail {

/// The interaction of chains that never meet.
struct no_interaction {
  static constexpr const char* name = "independent";
};

/// Runs an ensemble in short rounds. Rounds are timed by the clock, but they only pause the chains;
/// what changes a chain's course happens at meetings, which under a step budget are fixed in steps.
///
/// Chains that meet need a temperature curve. If the cooling policy is not one, they first follow
/// it on their own for a tenth of the budget, and the curve is geometric over the range that they
/// used.
template <class Setup, class Interaction, bool Distributed>
class parallel_run {
  using ensemble_type = ensemble<Setup, Distributed>;
  using status_type = typename ensemble_type::status_type;

 public:
  static constexpr bool meets = !std::same_as<Interaction, no_interaction>;

  parallel_run(const Setup& parts, budget& spending, int chains, int threads,
               Interaction interaction, team& ranks)
      : parts_{parts},
        budget_{spending},
        interaction_{std::move(interaction)},
        scouting_{needs_scouting()},
        rng_{limits().seed, static_cast<std::uint64_t>(chains)},
        chain_budget_{budget_for_chains()},
        chains_{parts, chain_budget_, chains, threads, ranks} {}

  ensemble_type& chains() { return chains_; }

  /// The first chain to reach the target, or else the best.
  [[nodiscard]] std::size_t winner() const {
    return first_by([](const status_type& c, std::size_t) {
      return std::pair{c.reason == stop_reason::target ? c.counts.steps : unlimited, c.best};
    });
  }
  [[nodiscard]] auto best_rank() const { return chains_.status[winner()].best; }

  /// Why the run is over, if it is.
  [[nodiscard]] std::optional<stop_reason> ended() const {
    const status_type& best = chains_.status[winner()];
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
    const status_type& best = chains_.status[winner()];
    const bool catching_up = best.reason == stop_reason::target;
    if constexpr (meets) {
      if (scouting_ && fewest_steps() == unlimited) end_scouting();
      if (meeting_is_due() && !catching_up) meet();
    }
    before_round_ = chains_.status;
    const std::int64_t from = fewest_steps();
    const seconds began = chains_.elapsed;
    const std::int64_t horizon = catching_up           ? best.counts.steps
                                 : meets && !scouting_ ? next_meeting_
                                                       : unlimited;
    const std::int64_t stride = (std::min)(stride_, horizon - from);
    chains_.advance_to(from + stride, 2 * round_time(), limits().stop);
    const std::int64_t made = (std::min)(stride, fewest_steps() - from);
    if (made > 0) pace_rounds(made, chains_.elapsed - began);
  }

  /// The last round as a stage of the best chain that moved in it.
  [[nodiscard]] progress snapshot() const {
    return snapshot_of(first_by([&](const status_type& c, std::size_t i) {
      return std::pair{made_by(i).steps == 0, c.best};
    }));
  }

  /// An inspector follows one of this process's chains: the first or, once they meet, the coldest.
  void show_to(auto& watcher) {
    const std::size_t followed = first_by([&](const status_type& c, std::size_t i) {
      const bool idle = chains_.local(i) == nullptr || made_by(i).steps == 0;
      return std::pair{idle, meets && !scouting_ ? c.temperature : 0};
    });
    if (!chains_.local(followed)) return watcher.stage_ended(snapshot());
    watcher.inspect(snapshot_of(followed), *chains_.local(followed));
    if constexpr (requires { watcher.inspect_run(*this); }) watcher.inspect_run(*this);
  }

  [[nodiscard]] const Interaction& interaction() const { return interaction_; }

  auto result_for(stop_reason reason) {
    auto found = chains_.result_of(winner(), reason);
    if constexpr (meets) found.temperatures = range_;
    return found;
  }

  void expect_settings(auto& archive) const {
    archive.expect("driver", std::string{Interaction::name});
    archive.expect("number of chains", chains_.size());
    archive.expect("seed", limits().seed);
    archive.expect("budget", total_steps(), limits().time.has_value());
    archive.expect("target or stall", limits().target, limits().stall);
  }

  /// After loading, the chains need a `refresh`.
  void serialize(auto& archive) {
    archive(budget_, chains_);
    if constexpr (meets) {
      archive(interaction_, scouting_, rng_, scouted_, range_, next_meeting_, met_from_);
      if (std::vector<double> unused; archive.version < 2) archive(unused);
    }
    if (archive.loading) chain_budget_ = budget_for_chains();
  }

 private:
  static constexpr bool has_curve =
      std::is_invocable_r_v<double, const typename Setup::cooling_type&, double>;
  static constexpr int scouting_parts = 10;
  // Rounds are short enough for observers to follow, for an exception to lose little, and for
  // chains that share a thread to share the time evenly.
  static constexpr int fewest_rounds = 200;
  static constexpr seconds longest_round{0.1};
  // Any closer, and meetings would cost more than the steps between them.
  static constexpr seconds closest_meetings{2e-4};
  static constexpr double fewest_steps_between_meetings = 10;

  [[nodiscard]] const options& limits() const { return budget_.limits(); }
  [[nodiscard]] std::int64_t total_steps() const { return limits().steps.value_or(unlimited); }
  [[nodiscard]] double fraction() const { return budget_.fraction(most_steps(), chains_.elapsed); }

  /// In the last round.
  [[nodiscard]] counts made_by(std::size_t i) const {
    return before_round_.empty() ? counts{} : chains_.status[i].counts - before_round_[i].counts;
  }

  [[nodiscard]] progress snapshot_of(std::size_t i) const {
    const status_type& chain = chains_.status[i];
    return {.fraction = fraction(),
            .budget_steps = chain.budget_steps * (scouting_ ? scouting_parts : 1),
            .steps = most_steps(),
            .stages = chain.stages,
            .stage = made_by(i),
            .temperature = chain.temperature,
            .energy = static_cast<double>(chain.energy) + chain.penalty,
            .best_energy = static_cast<double>(best_rank().energy)};
  }

  [[nodiscard]] bool needs_scouting() const {
    if constexpr (meets) return !has_curve && interaction_.needs_curve();
    return false;
  }

  /// The chains never see the stop token: a chain that stops cannot be resumed.
  [[nodiscard]] budget budget_for_chains() const {
    options each = limits();
    each.stop = {};
    if (meets) each.stall.reset();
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
    for (const status_type& c : chains_.status) most = (std::max)(most, c.counts.steps);
    return most;
  }

  /// Of the chains that are still running; `unlimited` if none is.
  [[nodiscard]] std::int64_t fewest_steps() const {
    std::int64_t fewest = unlimited;
    for (const status_type& c : chains_.status) {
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
    return (std::max)(closest_meetings, *budget_.time() / Interaction::meetings);
  }

  [[nodiscard]] bool meeting_is_due() const {
    if constexpr (meets) {
      // It was set for a number of steps, which may since have become dearer.
      const bool overdue = limits().time && chains_.elapsed - met_at_ > 2 * time_between_meetings();
      return !scouting_ && (fewest_steps() >= next_meeting_ || overdue);
    }
    return false;
  }

  void end_scouting() {
    scouting_ = false;
    chain_budget_ = budget_for_chains();
    for (const status_type& c : chains_.status) {
      scouted_.start += c.range.start / static_cast<double>(chains_.size());
      scouted_.end += c.range.end / static_cast<double>(chains_.size());
    }
    met_from_ = (std::min)(fraction(), 0.5);
  }

  void meet() {
    const auto curve = [&](double along) -> double {
      if constexpr (has_curve) return parts_.cooling(along);
      return scouted_.start > 0 ? scouted_.start * std::pow(scouted_.end / scouted_.start, along)
                                : 0;
    };
    const std::vector<double> temperatures = interaction_.meet(
        chains_, curve, (std::max)(0.0, fraction() - met_from_) / (1 - met_from_), rng_);
    const auto [coldest, hottest] = std::ranges::minmax(temperatures);
    range_ = {(std::max)(range_.start, hottest), coldest > 0 ? coldest : range_.end};
    chains_.hold(temperatures);

    auto interval = static_cast<double>(total_steps()) / Interaction::meetings;
    if (limits().time)
      interval = (std::min)(interval, steps_per_second_ * time_between_meetings().count());
    met_at_ = chains_.elapsed;
    next_meeting_ = most_steps() +
                    static_cast<std::int64_t>((std::max)(interval, fewest_steps_between_meetings));
  }

  const Setup& parts_;
  budget& budget_;
  Interaction interaction_;
  bool scouting_;
  default_engine rng_;
  budget chain_budget_;
  ensemble_type chains_;
  std::vector<status_type> before_round_;
  std::int64_t stride_ = 1;
  double steps_per_second_ = 0;
  temperature_range scouted_;
  temperature_range range_;
  std::int64_t next_meeting_ = 0;
  seconds met_at_{};
  double met_from_ = 0;  // The fraction of the budget at which scouting ended.
};

}  // namespace anneal::detail
