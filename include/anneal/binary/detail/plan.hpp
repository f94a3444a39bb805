#pragma once

#include <anneal/binary/model.hpp>
#include <anneal/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace anneal::binary::detail {

// From Gset graphs and random graphs of 800 to a million vertices.
namespace tuning {
inline constexpr std::int64_t default_sweeps = 10'000;
inline constexpr std::int64_t most_default_steps = 2'000'000'000;
/// Removing variables may take this share of a time budget.
inline constexpr double longest_reduction = 0.25;
/// Making chains may take this share of it. Starting and ending them costs several times as much.
inline constexpr double longest_setup = 0.05;
/// At most this share of the time left is kept for pooling the chains and filling the samples.
inline constexpr double longest_pooling = 0.5;
/// A step in all lanes takes about this long, and this much more for each arc. Only the plan uses
/// them, so they need be right only within a factor of a few.
inline constexpr double step_time = 3e-9;
inline constexpr double arc_time = 0.4e-9;
inline constexpr double dense_time = 1e-12;  ///< A step of a dense replica, for each variable.
/// Above this degree, one replica that keeps its fields does more than a batch that sums them.
inline constexpr double highest_lane_degree = 300;
/// A batch and its copies take 256 bytes a variable, and beyond this no longer fit any cache.
inline constexpr variable most_lane_variables = 250'000;
inline constexpr double fewest_lane_sweeps = 150;
/// A table beats lists from this share of all pairs on.
inline constexpr double dense_share = 0.1;
/// Under rules a table is all that runs in lanes, and beats lists from this share on.
inline constexpr double dense_field_share = 0.04;
/// A step under rules takes about this long.
inline constexpr double exchange_time = 5e-8;
/// With fewer sweeps than the first, `automatic` has no time to find the range.
inline constexpr double shortest_pilot = 80;
/// A large model shows its range in half as many, if those make this many steps.
inline constexpr double ample_pilot_steps = 160'000;
inline constexpr double longest_pilot = 200;
inline constexpr double pilot_share = 0.03;
/// Below this part of the least possible rise, next to none is taken, and cooling on gains nothing.
inline constexpr double frozen_unit = 0.15;
/// Rounds, and their length, grow as the root of the sweeps over this.
inline constexpr double shortest_round = 700;
inline constexpr double shortest_dense_round = 10'000;
/// Under rules a round needs this many sweeps, times the cube of the number of ones.
inline constexpr double ruled_round = 0.02;
/// It needs this many times as much if it also has a weight to adapt.
inline constexpr double adapting_round = 4;
/// It needs this many steps in any case, or `automatic` could not find the range.
inline constexpr double fewest_ruled_steps = 50'000;
/// Beyond this many, those rounds too grow as the root of the budget.
inline constexpr double ample_rounds = 16;
/// A state with more ones than this never comes near its optimum without being cooled.
inline constexpr double most_simmering_ones = 40;
inline constexpr double most_rounds = 1e4;
inline constexpr std::int64_t stages = 100;
/// Half of population annealing's keeps more variety, which is worth more here than exactness.
inline constexpr double selection = 0.5;
/// The share of a round's time that is kept for combining its lanes.
inline constexpr double combining_share = 0.02;
/// With several samples, the states that a run is passing are offered this often.
inline constexpr std::int64_t stages_between_samples = 5;
/// However often saves are asked for, the chains work for this long between two.
inline constexpr seconds shortest_spell{0.01};
}  // namespace tuning

/// `simmering` is one replica under rules, which in every other round is not cooled but simmered.
enum class layout : std::uint8_t { single, lanes, dense, simmering };

/// How to spend some limits, which have a budget, on a model.
struct plan {
  layout way = layout::single;
  std::int64_t pilot_steps = 0;
  std::int64_t rounds = 1;

  plan() = default;
  plan(variable size, std::size_t arcs, const options& limits) {
    using namespace tuning;
    const double degree = static_cast<double>(arcs) / size;
    const bool is_dense = degree > highest_lane_degree;
    if (is_dense ? degree < dense_share * size : size > most_lane_variables) return;
    const double each = is_dense ? dense_time * size : step_time + arc_time * degree;
    const double sweeps = steps_within(limits, each) / size;
    if (sweeps < fewest_lane_sweeps) return;
    way = is_dense ? layout::dense : layout::lanes;
    const double fewest = std::clamp(ample_pilot_steps / size, shortest_pilot / 2, shortest_pilot);
    pilot_steps =
        static_cast<std::int64_t>(std::clamp(pilot_share * sweeps, fewest, longest_pilot) * size);
    const double shortest = is_dense ? shortest_dense_round : shortest_round;
    rounds = static_cast<std::int64_t>(std::clamp(std::sqrt(sweeps / shortest), 1.0, most_rounds));
  }

  /// For a search under rules, of so many free variables, with so many `ones` among them.
  static plan under_rules(double size, double ones, bool has_only_counts, const options& limits) {
    using namespace tuning;
    const double parts = std::fmax(1, std::fmin(ones, size - ones));
    const double steps = steps_within(limits, exchange_time);
    const double sweeps =
        ruled_round * (has_only_counts ? 1 : adapting_round) * parts * parts * parts;
    const double affordable = steps / std::fmax(sweeps * size, fewest_ruled_steps);
    plan made;
    made.rounds = static_cast<std::int64_t>(
        std::clamp(std::fmin(affordable, std::sqrt(ample_rounds * affordable)), 1.0, most_rounds));
    if (has_only_counts && parts <= most_simmering_ones && made.rounds > 2)
      made.way = layout::simmering;
    return made;
  }

  void serialize(auto& archive) { archive(way, pilot_steps, rounds); }

 private:
  static double steps_within(const options& limits, double step_time) {
    const auto steps = static_cast<double>(limits.steps.value_or(INT64_MAX));
    if (!limits.time) return steps;
    return std::clamp((*limits.time - limits.spent).count() / step_time, 0.0, steps);
  }
};

}  // namespace anneal::binary::detail
