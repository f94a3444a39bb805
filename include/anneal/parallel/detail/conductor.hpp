#pragma once

#include <anneal/parallel/detail/ensemble.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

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
template <class Recipe, class Interaction, class Group>
class conductor {
 public:
  conductor(const Recipe& parts, const options& limits, const stopwatch& watch, int chains,
            int threads, Interaction interaction, Group group)
      : parts_{parts},
        limits_{limits},
        total_steps_{limits.steps.value_or(limits.time ? unlimited
                                           : meets     ? 1'000'000
                                                       : parts.default_steps)},
        interaction_{std::move(interaction)},
        scouting_{needs_scouting()},
        rng_{limits.seed, static_cast<std::uint64_t>(chains)},
        chains_{parts, opening_limits(), watch, chains, threads, std::move(group)} {}

  /// Plays one round, and says why the run is over if it is.
  std::optional<stop_reason> play_round(bool wish_to_stop) {
    if (const auto reason = ended()) return reason;
    if constexpr (meets) {
      if (scouting_ && all_stopped()) end_scouting();
      if (!scouting_ && steps() >= next_meeting_) meet();
    }
    const std::int64_t from = steps();
    const seconds began = chains_.elapsed;
    const std::int64_t stride = wish_to_stop ? 0 : stride_;
    chains_.advance_to((std::min)(from + stride, meets && !scouting_ ? next_meeting_ : unlimited),
                       wish_to_stop);
    if (steps() > from) pace_rounds(steps() - from, chains_.elapsed - began);
    return ended();
  }

  [[nodiscard]] progress snapshot() const {
    const chain_status& best = chains_.status[winner()];
    return {.fraction = fraction(),
            .steps = steps(),
            .energy = best.energy,
            .best_energy = best.best_energy};
  }

  auto result_for(stop_reason reason) {
    auto found = chains_.result_of(winner(), reason, parts_);
    if constexpr (meets) found.temperatures = range_;
    return found;
  }

  void serialize(auto& archive) {
    archive.expect("driver", std::string{Interaction::name});
    archive.expect("number of chains", chains_.size());
    archive.expect("seed", limits_.seed);
    archive.expect("budget", total_steps_, limits_.time.has_value());
    archive.expect("target or stall", limits_.target, limits_.stall);
    archive(chains_);
    if constexpr (meets) {
      archive(interaction_, scouting_, rng_, scouted_, range_, next_meeting_, met_from_,
              temperatures_);
      if (archive.loading && !temperatures_.empty()) hold_temperatures();
    }
  }

 private:
  static constexpr bool meets = !std::same_as<Interaction, no_interaction>;
  static constexpr bool has_curve =
      std::is_invocable_r_v<double, const typename Recipe::cooling_type&, double>;

  [[nodiscard]] bool needs_scouting() const {
    if constexpr (meets) return !has_curve && interaction_.needs_curve();
    return false;
  }

  /// The chains never see the stop token: a chain that stops cannot be resumed.
  [[nodiscard]] options chain_limits() const {
    return {.steps = total_steps_,
            .time = limits_.time,
            .seed = limits_.seed,
            .target = limits_.target,
            .stall = meets ? std::nullopt : limits_.stall,
            .check = limits_.check};
  }

  [[nodiscard]] options opening_limits() const {
    options first = chain_limits();
    if (scouting_ && total_steps_ < unlimited) first.steps = total_steps_ / 10;
    if (scouting_ && first.time) *first.time /= 10;
    return first;
  }

  [[nodiscard]] std::int64_t steps() const {
    return (std::ranges::max)(chains_.status, {}, &chain_status::steps).steps;
  }

  [[nodiscard]] double fraction() const {
    const double of_steps = static_cast<double>(steps()) /
                            static_cast<double>((std::max)(total_steps_, std::int64_t{1}));
    return (std::min)(
        1.0, limits_.time ? (std::max)(of_steps, chains_.elapsed / (*limits_.time + seconds{1e-9}))
                          : of_steps);
  }

  [[nodiscard]] bool all_stopped() const {
    return std::ranges::all_of(chains_.status,
                               [](const chain_status& c) { return c.reason.has_value(); });
  }

  /// The first to reach the target, or else the best.
  [[nodiscard]] std::size_t winner() const {
    const auto merit = [](const chain_status& c) {
      return std::pair{c.reason == stop_reason::target ? c.steps : unlimited, c.best_energy};
    };
    return static_cast<std::size_t>(std::ranges::min_element(chains_.status, {}, merit) -
                                    chains_.status.begin());
  }

  [[nodiscard]] std::optional<stop_reason> ended() const {
    const chain_status& best = chains_.status[winner()];
    if (best.reason == stop_reason::target || (all_stopped() && !scouting_)) return best.reason;
    const bool at_meeting = meets && !scouting_ && steps() == next_meeting_;
    if (at_meeting && limits_.stall && steps() - best.last_best >= *limits_.stall)
      return stop_reason::stall;
    if (chains_.stop_requested) return stop_reason::stop_requested;
    return std::nullopt;
  }

  /// Short enough to answer a signal, and for chains that share a thread to share the time evenly.
  void pace_rounds(std::int64_t made, seconds took) {
    const seconds wanted = (std::min)(seconds{0.1}, limits_.time.value_or(seconds{infinity}) / 200);
    steps_per_second_ = static_cast<double>(made) / (std::max)(took.count(), 1e-9);
    const double most = 4 * static_cast<double>((std::max)(made, stride_ / 4));
    stride_ = static_cast<std::int64_t>(std::clamp(steps_per_second_ * wanted.count(), 1.0, most));
  }

  void end_scouting() {
    scouting_ = false;
    for (const chain_status& c : chains_.status) {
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
    temperatures_ = interaction_.meet(
        chains_, curve, (std::max)(0.0, fraction() - met_from_) / (1 - met_from_), rng_);
    const auto [coldest, hottest] = std::ranges::minmax(temperatures_);
    range_ = {(std::max)(range_.start, hottest), coldest > 0 ? coldest : range_.end};
    hold_temperatures();

    auto interval = static_cast<double>(total_steps_) / Interaction::meetings;
    if (limits_.time)
      interval =
          (std::min)(interval, steps_per_second_ *
                                   (std::max)(2e-4, limits_.time->count() / Interaction::meetings));
    next_meeting_ = steps() + static_cast<std::int64_t>((std::max)(interval, 10.0));
  }

  void hold_temperatures() {
    const budget whole{chain_limits(), unlimited, chains_.watch()};
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      if (auto* run = chains_.local(i)) run->chain.hold(temperatures_[i], whole);
    }
  }

  const Recipe& parts_;
  const options& limits_;
  std::int64_t total_steps_;
  Interaction interaction_;
  bool scouting_;
  default_engine rng_;
  ensemble<Recipe, Group> chains_;
  std::int64_t stride_ = 1;
  double steps_per_second_ = 0;
  temperature_range scouted_;
  temperature_range range_;
  std::int64_t next_meeting_ = 0;
  double met_from_ = 0;  // The fraction of the budget at which scouting ended.
  std::vector<double> temperatures_;
};

}  // namespace anneal::detail
