#pragma once

// The solver's constants, chosen by the mean gap on the headline instances of docs/benchmarks.md.
// "Work" is the budget in steps for each city. Heats and costs are in `tour_operators::unit()`.

#include <anneal/options.hpp>

#include <cstddef>
#include <cstdint>

namespace anneal::tsp::detail::tuning {

// Without a budget: enough to solve a few hundred cities, and about a minute at most.
inline constexpr std::int64_t default_steps_per_city = 25;
inline constexpr std::int64_t fewest_default_steps = 5000;
inline constexpr std::int64_t most_default_steps = 2'000'000;

// Set-up.
/// Turns a time into work. It need be right only within a factor of a few.
inline constexpr double steps_per_second = 35'000;
/// From here on, a third neighbour in each quadrant repays its time.
inline constexpr double thorough_work = 10;
/// From here on, more candidates and a longer ascent do: among clusters, some edges of the best
/// tours rank far down.
inline constexpr double wide_work = 60;
inline constexpr int wide_choices = 8;
inline constexpr double wide_rounds_per_root_work = 60;
inline constexpr double most_wide_rounds = 1500;
/// Fewer rounds of the ascent do not repay its own set-up, and more hardly change the candidates.
inline constexpr double rounds_per_work = 20;
inline constexpr int fewest_ascent_rounds = 14;
inline constexpr double most_ascent_rounds = 120;
/// A long ascent is cut into passes, between which the graph is widened.
inline constexpr int fewest_rounds_in_pass = 100;
inline constexpr int most_passes = 5;
/// Finding near edges and a greedy tour takes about as long as this many rounds.
inline constexpr double rounds_per_graph = 6;
/// Shares of the time that is left.
inline constexpr double usual_ascent = 0.2;
inline constexpr double longest_ascent = 0.3;
inline constexpr double longest_bound = 1.0 / 3;

// Each run of the annealer on one tour.
/// Runs are short, and a stage should hold several steps.
inline constexpr std::int64_t stages = 50;
/// Where reversing half an array comes to cost more than the two-level list's bookkeeping.
inline constexpr int array_is_faster_below = 3000;
/// The longest Lin-Kernighan chains. With little work, a descent must above all reach its end.
inline constexpr double links_per_work = 10;
inline constexpr double fewest_descent_links = 3;
inline constexpr double most_descent_links = 12;
inline constexpr int crossing_links = 15;
inline constexpr int polishing_links = 30;
/// The shorter a stretch, the more of its candidates lie outside it.
inline constexpr int shortest_stretch = 2500;
inline constexpr int longest_stretch = 100'000;
inline constexpr int stretch_growth = 16;
/// A passing kick strikes an edge with a chance that would be 1 at this excess, within these
/// bounds.
inline constexpr double sure_excess = 10;
inline constexpr double least_chance = 0.002;
inline constexpr double highest_chance = 0.7;

// Breeding.
/// The range of the noise on an edge's cost, over its length.
inline constexpr double blur = 0.8;
inline constexpr int cities_per_mending_kick = 80;
/// A descent counts as the steps that would take as long.
inline constexpr int fewest_descent_steps = 10;
inline constexpr int cities_per_descent_step = 8;
/// Crossing gets at least as much of the budget as breeding, or this much times the root of the
/// tours that the whole budget would breed.
inline constexpr double crossing_over_breeding = 0.11;
/// Fewer tours do no better than one that is kicked. It is for each stretch, since kicks keep
/// within one and crossings cannot.
inline constexpr double smallest_pool = 3;
inline constexpr double largest_pool = 1000;
inline constexpr double most_cities_in_pool = 25e6;  // 400 MB.

// Crossing.
inline constexpr double crossing_share = 0.98;
inline constexpr double generations_per_tour = 4;
/// A larger pool has more generations, and so can begin hotter.
inline constexpr double heat_per_tour = 0.0008;
inline constexpr double mildest_start = 0.012;
inline constexpr double hottest_start = 0.2;
inline constexpr double coldest = 0.0012;
/// Over the number of tours: the last part of the cooling, in which ever fewer receive.
inline constexpr double gathering_pool = 14;
inline constexpr int walks_per_kick = 8;
/// What mending a walk's loops may gain in entropy, and so may cost beyond the walk's own gain.
inline constexpr double new_edge_worth = 3;
/// In temperatures. Less may be a rounding error.
inline constexpr double least_gain = 1e-6;
inline constexpr std::int64_t usual_loop = 1500;
inline constexpr double exit_leeway = 1;
inline constexpr int walks_to_try = 2;
inline constexpr std::size_t deepest_block = 4;

// Polishing.
inline constexpr double polishing_heat = 0.05;
/// So that the borders of the stretches move at least once.
inline constexpr std::int64_t polishing_rounds = 2;
/// Bounds the work that an interruption loses.
inline constexpr std::int64_t longest_run = 200'000;
/// A run with no time at all would make no step, and the search no progress.
inline constexpr seconds shortest_run{1e-4};

}  // namespace anneal::tsp::detail::tuning
