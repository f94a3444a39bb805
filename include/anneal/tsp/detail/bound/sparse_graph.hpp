#pragma once

#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/tour.hpp>

#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::infinity;

/// The edges that may be cheap although their ends are far apart.
inline city_pairs pinned_edges(const instance& cities) {
  const pins& given = inside::pins(cities);
  city_pairs edges = given.fixed;
  for (city c = 0; given.hub >= 0 && c < cities.size(); ++c) {
    if (c != given.hub) edges.emplace_back(given.hub, c);
  }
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

  void list_edges(city_pairs& edges) const {
    for (city c = 0; c < size(); ++c) {
      for (const arc& each : of(c)) {
        if (each.to > c) edges.emplace_back(c, each.to);
      }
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
