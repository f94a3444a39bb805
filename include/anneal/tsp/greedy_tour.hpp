#pragma once

#include <anneal/detail/containers/radix_sort.hpp>
#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace anneal::tsp {

namespace detail {

struct edge {
  length cost;
  city a;
  city b;
};

/// Disjoint paths that grow into one.
class fragments {
 public:
  explicit fragments(const instance& cities)
      : cities_{cities}, links_{cities.size(), {none, none}}, far_end_{identity(cities.size())} {
    std::vector<edge> fixed;
    for (const auto& [a, b] : inside::pins(cities).fixed) fixed.push_back({0, a, b});
    join(std::move(fixed));
  }

  /// Takes each edge, cheapest first, that joins the ends of two different paths.
  void join(std::vector<edge> edges) {
    const length forbidden_above = -fixed_below(cities_);
    anneal::detail::radix_sort(edges, &edge::cost);
    for (const auto& [cost, a, b] : edges) {
      if (!is_end(a) || !is_end(b) || far_end_[a] == b) continue;
      if (cities_.distance(a, b) > forbidden_above) continue;
      links_[a][links_[a][0] == none ? 0 : 1] = b;
      links_[b][links_[b][0] == none ? 0 : 1] = a;
      const city far_a = far_end_[a];
      const city far_b = far_end_[b];
      far_end_[far_a] = far_b;
      far_end_[far_b] = far_a;
      ++joined_;
    }
  }

  /// Joins what is left by the shortest edges between ends, and returns the one path.
  std::vector<city> finish() {
    std::vector<city> ends = identity(cities_.size());
    for (;;) {
      std::erase_if(ends, [&](city c) { return !is_end(c); });
      if (joined_ + 1 == cities_.size()) return path_from(ends.front());
      const std::size_t count = (std::min)(std::size_t{5}, ends.size() - 1);
      std::vector<edge> edges;
      for (const city other : nearest(cities_, ends, count, 0)) {
        const city a = ends[edges.size() / count];
        const city b = ends[static_cast<std::size_t>(other)];
        edges.push_back({cities_.distance(a, b), a, b});
      }
      join(std::move(edges));
    }
  }

 private:
  static constexpr city none = -1;

  [[nodiscard]] bool is_end(city c) const { return links_[c][1] == none; }

  [[nodiscard]] std::vector<city> path_from(city c) const {
    std::vector<city> path(links_.size());
    city from = none;
    for (city& slot : path) {
      slot = c;
      c = links_[c][links_[c][0] == from ? 1 : 0];
      from = slot;
    }
    return path;
  }

  const instance& cities_;
  indexed<std::array<city, 2>> links_;
  indexed<city> far_end_;
  city joined_ = 0;
};

}  // namespace detail

/// The tour made by taking the shortest edges first: about 15 to 25 % above optimal.
inline tour greedy_tour(const instance& cities) {
  return {cities, detail::fragments{cities}.finish()};
}

}  // namespace anneal::tsp
