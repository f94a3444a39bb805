#pragma once

#include <anneal/budget.hpp>
#include <anneal/options.hpp>
#include <anneal/tsp/detail/bound/ascent.hpp>
#include <anneal/tsp/detail/bound/complete_tree.hpp>
#include <anneal/tsp/detail/search/reduction.hpp>
#include <anneal/tsp/greedy_tour.hpp>

#include <algorithm>
#include <cmath>

namespace anneal::tsp {

namespace detail {

// One city in one round of the ascent: what it costs, and how many make about six seconds.
inline constexpr double seconds_per_city_round = 3e-7;
inline constexpr double most_city_rounds = 2e7;

/// The penalties are found on a sparse graph, but each bound is taken on the complete one, whose
/// tree then joins the sparse graph for the next pass.
inline length held_karp(const instance& cities, const budget& spending) {
  const std::optional<seconds> time = spending.time();
  const auto order = fragments{cities}.finish();
  if (cities.size() < 4) return cities.length_of(order);

  double best = complete_tree{cities, indexed<double>{cities.size()}}.bound;
  const seconds closing_time = spending.elapsed();  // About what the end of a pass takes.
  const auto must_stop = [&] {
    return spending.limits().stop.stop_requested() ||
           (time && spending.elapsed() + closing_time > *time);
  };
  double affordable = most_city_rounds / cities.size();
  if (time)
    affordable = (std::min)(affordable, time->count() / (seconds_per_city_round * cities.size()));
  const int rounds = static_cast<int>(std::clamp(affordable / 2, 10.0, 300.0));

  std::optional<ascent> search;
  city_pairs edges;
  for (int pass = 0; pass < (rounds < 100 ? 2 : 5) && !must_stop(); ++pass) {
    if (pass == 0) edges = likely_edges(cities, order);
    const sparse_graph graph{cities, edges};
    if (pass == 0) search.emplace(graph);
    search->climb(graph, rounds, 0.2 / (1 + pass), must_stop);
    const complete_tree tree{cities, search->penalty};
    best = (std::max)(best, tree.bound);
    edges.insert(edges.end(), tree.edges.begin(), tree.edges.end());
  }
  // Lengths are integers, so it rounds up, once rounding errors are allowed for.
  return static_cast<length>(std::ceil(best - 1e-6 - 1e-11 * std::abs(best)));
}

}  // namespace detail

/// A length that no route is shorter than (Held and Karp, 1971), usually within 1 or 2 % of the
/// optimum. Of `limits` only `time` and `stop` apply; they weaken the bound but it stays true.
inline double lower_bound(const problem& given, const options& limits = {}) {
  const budget spending{limits};
  // Where distances are rounded, a tour may gain by parting duplicates, so here they stay apart.
  const detail::reduction reduced{given, /*merge_duplicates=*/false};
  return reduced.outer_length(detail::held_karp(reduced.inner(), spending));
}

}  // namespace anneal::tsp
