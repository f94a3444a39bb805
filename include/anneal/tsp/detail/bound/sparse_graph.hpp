#pragma once

#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/tour.hpp>

#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// The edges that may be cheap although their ends are far apart.
inline city_pairs pinned_edges(const instance& cities) {
  const pins& given = inside::pins(cities);
  city_pairs edges = given.fixed;
  for (city c = 0; given.hub >= 0 && c < cities.size(); ++c) {
    if (c != given.hub) edges.emplace_back(given.hub, c);
  }
  return edges;
}

/// Edges to near cities in every quadrant, and those of a tour, which make sure that there is one.
inline city_pairs likely_edges(const instance& cities, std::span<const city> tour) {
  const auto count =
      static_cast<std::size_t>((std::min)(cities.points().empty() ? 20 : 10, cities.size() - 1));
  city_pairs edges;
  edges.reserve((count + 1) * tour.size());
  for (const city to : nearest(cities, identity(cities.size()), count, 2)) {
    edges.emplace_back(static_cast<city>(edges.size() / count), to);
  }
  for (const auto& edge : pinned_edges(cities)) edges.push_back(edge);
  city previous = tour.back();
  for (const city c : tour) edges.emplace_back(std::exchange(previous, c), c);
  return edges;
}

/// An undirected graph, as a row of arcs for each city.
class sparse_graph {
 public:
  struct arc {
    double distance;
    city to;
  };

  /// Edges may be given twice, either way round.
  sparse_graph(const instance& cities, const city_pairs& edges) : begin_{cities.size() + 1} {
    indexed<std::size_t> end{cities.size()};
    for (const auto& [a, b] : edges) ++end[a], ++end[b];
    std::exclusive_scan(end.begin(), end.end(), end.begin(), std::size_t{0});
    std::vector<city> rows(2 * edges.size());
    for (const auto& [a, b] : edges) rows[end[a]++] = b, rows[end[b]++] = a;

    indexed<city> seen_from{cities.size(), -1};
    arcs_.reserve(rows.size());
    std::size_t i = 0;
    for (city c = 0; c < cities.size(); ++c) {
      for (seen_from[c] = c; i < end[c]; ++i) {
        if (std::exchange(seen_from[rows[i]], c) == c) continue;
        arcs_.push_back({static_cast<double>(cities.distance(c, rows[i])), rows[i]});
      }
      begin_[c + 1] = arcs_.size();
    }
  }

  [[nodiscard]] city size() const { return static_cast<city>(begin_.size() - 1); }
  [[nodiscard]] std::span<const arc> of(city c) const {
    return std::span{arcs_}.subspan(begin_[c], begin_[c + 1] - begin_[c]);
  }

 private:
  indexed<std::size_t> begin_;
  std::vector<arc> arcs_;
};

}  // namespace anneal::tsp::detail
