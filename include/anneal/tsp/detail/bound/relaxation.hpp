#pragma once

#include <anneal/budget.hpp>
#include <anneal/tsp/detail/bound/ascent.hpp>
#include <anneal/tsp/detail/bound/assignment.hpp>
#include <anneal/tsp/detail/bound/complete_tree.hpp>
#include <anneal/tsp/detail/bound/entry_cost.hpp>
#include <anneal/tsp/detail/geometry/near_edges.hpp>
#include <anneal/tsp/greedy_tour.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// The edges that are likely to be in a short tour, and penalties for their ends. A first tour, the
/// candidates and the bound all come from these, and each step that is taken improves the next.
class relaxation {
 public:
  using condition = std::function<bool()>;

  static constexpr city usual_choices = 5;

  indexed<double> penalty;

  relaxation(const instance& cities, bool thorough, thread_pool& threads,
             const condition& must_stop)
      : penalty{cities.size()}, cities_{cities} {
    if (inside::pins(cities).has_doors && cities.size() > 2) assign(must_stop);
    edges_ = near_edges(cities, penalty, thorough, threads);
  }

  /// Takes the cheapest edges first, and among equals those of the assignment.
  [[nodiscard]] std::vector<city> greedy_tour() const {
    std::vector<edge> priced;
    priced.reserve(edges_.size() + assigned_.size());
    for (const auto& [a, b] : assigned_) priced.push_back({0, a, b});
    for (const auto& [a, b] : edges_) {
      if (a == inside::pins(cities_).hub || b == inside::pins(cities_).hub) continue;
      priced.push_back(
          {cities_.distance(a, b) + static_cast<length>(penalty[a] + penalty[b]), a, b});
    }
    fragments paths{cities_};
    paths.join(std::move(priced));
    return paths.finish();
  }

  /// Makes the graph. With the edges of a tour it is sure to hold one. With those to the cities
  /// that follow each in it, every city is sure of `choices` edges, or of all that there are.
  void connect(std::span<const city> tour, city choices = usual_choices) {
    choices_ = (std::min)(choices, cities_.size() - 1);
    indexed<city> degree{cities_.size()};
    for (const auto& [a, b] : edges_) ++degree[a], ++degree[b];
    for (std::size_t i = 0; i < tour.size(); ++i) {
      const auto reach = static_cast<std::size_t>(degree[tour[i]] < choices_ ? choices_ : 1);
      for (std::size_t ahead = 1; ahead <= reach; ++ahead)
        edges_.emplace_back(tour[i], tour[(i + ahead) % tour.size()]);
    }
    for (const auto& more : {pinned_edges(cities_), assigned_})
      edges_.insert(edges_.end(), more.begin(), more.end());
    graph_.emplace(cities_, std::exchange(edges_, {}));
  }

  [[nodiscard]] const sparse_graph& graph() const { return *graph_; }
  [[nodiscard]] city choices() const { return choices_; }

  /// Each round improves the penalties, at the price of one spanning tree.
  void climb(int rounds, const condition& must_stop) {
    if (rounds > 1) ascent{*graph_, penalty}.climb(*graph_, rounds, first_stride, must_stop);
  }

  /// Climbs several times, with ever shorter strides. After each, the graph takes in the tree of
  /// the complete graph: under the penalties, the best edges between clusters are seldom near ones.
  /// Returns the best of those trees' bounds.
  double climb_and_widen(int passes, int rounds, const condition& must_stop) {
    double best = -infinity;
    std::optional<ascent> search;
    for (int pass = 0; pass < passes && !must_stop(); ++pass) {
      if (pass == 0) search.emplace(*graph_, penalty);
      search->climb(*graph_, rounds, first_stride / (1 + pass), must_stop);
      complete_tree tree{cities_, penalty};
      best = (std::max)(best, tree.bound);
      graph_->list_edges(tree.edges);
      graph_.emplace(cities_, tree.edges);
    }
    return best;
  }

  /// Climbs, and returns a length that no tour is shorter than.
  length prove(const budget& spending) {
    const std::optional<seconds> time = spending.time();
    const seconds began = spending.elapsed();
    double best = complete_tree{cities_, penalty}.bound;
    const seconds closing_time = spending.elapsed() - began;  // About what the end of a pass takes.
    const auto must_stop = [&] {
      return spending.limits().stop.stop_requested() ||
             (time && spending.elapsed() + closing_time > *time);
    };
    double affordable = most_city_rounds;
    if (time) affordable = (std::min)(affordable, time->count() / seconds_per_city_round);
    const int rounds = static_cast<int>(std::clamp(affordable / cities_.size() / 2, 10.0, 300.0));
    best = (std::max)(best, climb_and_widen(rounds < 100 ? 2 : 5, rounds, must_stop));
    // Lengths are integers, so it rounds up, once rounding errors are allowed for.
    return (std::max)(directed_bound(),
                      static_cast<length>(std::ceil(best - 1e-6 - 1e-11 * std::abs(best))));
  }

 private:
  static constexpr double first_stride = 0.2;
  // One city in one round of the ascent: what it costs, and how many make about six seconds.
  static constexpr double seconds_per_city_round = 3e-7;
  static constexpr double most_city_rounds = 2e7;

  /// From the exit of one asymmetric city to the entrance of another.
  [[nodiscard]] length arc(city from, city to) const {
    return cities_.distance(2 * from + 1, 2 * to);
  }

  void assign(const condition& must_stop) {
    const city size = cities_.size() / 2;
    const auto& found =
        assignment_.emplace(size, [&](city a, city b) { return arc(a, b); }, must_stop);
    for (city c = 0; c < size; ++c) {
      penalty[2 * c + 1] = -static_cast<double>(found.leaving[c]);
      penalty[std::int64_t{2} * c] = -static_cast<double>(found.entering[c]);
      if (found.predecessor[c] >= 0) assigned_.emplace_back(2 * found.predecessor[c] + 1, 2 * c);
    }
  }

  [[nodiscard]] length directed_bound() const {
    if (!assignment_) return INT64_MIN;
    const city size = cities_.size() / 2;
    const auto left = [&](city a, city b) {
      return arc(a, b) - assignment_->leaving[a] - assignment_->entering[b];
    };
    return assignment_->bound() - size * inside::pins(cities_).pin +
           (std::max)(entry_cost(size, left),
                      entry_cost(size, [&](city a, city b) { return left(b, a); }));
  }

  const instance& cities_;
  std::optional<assignment> assignment_;
  city_pairs assigned_;
  city_pairs edges_;  // Until there is a graph.
  std::optional<sparse_graph> graph_;
  city choices_ = 0;
};

}  // namespace anneal::tsp::detail
