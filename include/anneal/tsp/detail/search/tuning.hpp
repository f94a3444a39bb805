#pragma once

// The solver's constants. Those marked "headline" were chosen by the mean gap on the headline
// instances of docs/benchmarks.md, which bench/tsp.py measures.

#include <anneal/options.hpp>

#include <cstddef>
#include <cstdint>

namespace anneal::tsp::detail::tuning {

// Without a budget: enough to solve a few hundred cities, and about a minute at most.
inline constexpr std::int64_t default_steps_per_city = 25;
inline constexpr std::int64_t fewest_default_steps = 5000;
inline constexpr std::int64_t most_default_steps = 2'000'000;

// Set-up.
/// The parts that cannot be cut short take about this many times as long as the greedy tour.
inline constexpr int set_up_in_greedy_tours = 6;
/// A greedy tour is about a sixth too long.
inline constexpr double good_over_greedy = 6.0 / 7;
/// The ascent is planned for one part of the budget in 12 (headline), and cut off at a quarter.
inline constexpr double ascent_parts = 12;
inline constexpr double longest_ascent = 0.25;
/// Later rounds hardly change the candidates.
inline constexpr double most_ascent_rounds = 200;
/// Measured costs, to turn a time into rounds: a round is a large step for each so many cities.
inline constexpr double steps_per_second = 35'000;
inline constexpr double cities_per_step_of_ascent = 150;

// Each run of the annealer.
/// In edges of a good tour (headline).
inline constexpr double hottest = 0.3;
/// Runs are short, and a stage should hold several steps.
inline constexpr std::int64_t stages = 50;
/// Where reversing half an array comes to cost more than the two-level list's bookkeeping.
inline constexpr int array_is_faster_below = 3000;
/// The longest Lin-Kernighan chains. Deep ones pay only on a tour that is already good (headline).
inline constexpr int descent_links = 5;
inline constexpr int breeding_links = 12;
inline constexpr int crossing_links = 15;
inline constexpr int polishing_links = 30;

// Breeding.
/// The same work (headline): most of it is in first descents, which are not counted in steps.
inline constexpr double breeding_share_of_time = 0.48;
inline constexpr double breeding_share_of_steps = 0.15;
/// Many roughly annealed tours cross better than a few fine ones (headline).
inline constexpr int fewest_breeding_kicks = 10;
inline constexpr int cities_per_breeding_kick = 32;
/// Both bound the pool's memory; the second to 200 MB.
inline constexpr std::size_t largest_pool = 256;
inline constexpr std::size_t most_cities_in_pool = 50'000'000;

// Crossing.
/// As a fraction of the budget (headline).
inline constexpr double crossing_ends_by = 0.85;
/// The other donors come from the whole pool, whose older tours keep edges that the best have lost.
inline constexpr double donors_among_receivers = 0.7;
/// After this many crossings for each tour without a gain, the pool has nothing more to give.
inline constexpr std::size_t idle_crossings_per_tour = 3;

// Polishing.
/// A region this size stays in the cache, and each gets a whole cooling.
inline constexpr int cities_per_region = 1000;
/// Each region's run copies the whole tour, so there must not be too many.
inline constexpr std::int64_t most_regions_per_chain = 24;
/// Bounds the work that an interruption loses.
inline constexpr std::int64_t longest_run = 200'000;
/// A run with no time at all would make no step, and the search no progress.
inline constexpr seconds shortest_run{1e-4};

}  // namespace anneal::tsp::detail::tuning
