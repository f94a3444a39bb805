#pragma once

#include <anneal/tsp/detail/bound/disjoint_sets.hpp>
#include <anneal/tsp/detail/bound/sparse_graph.hpp>

#include <algorithm>
#include <cmath>

namespace anneal::tsp::detail {

/// A minimum 1-tree of the complete graph under penalties, by Boruvka's method: in each round every
/// component takes its cheapest way out.
class complete_tree {
 public:
  city_pairs edges;
  double bound = 0;

  complete_tree(const instance& cities, const indexed<double>& penalty)
      : cities_{cities},
        penalty_{penalty},
        sets_{cities.size()},
        component_{identity(cities.size())},
        exits_{cities.size()} {
    if (cities.points().empty()) {
      grow([&] { find_exits_by_scan(); });
    } else {
      thread_pool alone{1};
      with_tree(cities, identity(cities.size()), alone,
                [&](const auto& tree) { grow([&] { find_exits_in(tree); }); });
    }
    close();
    for (const auto& [a, b] : edges) sum_ += cost(a, b);
    for (const double p : penalty) sum_ -= 2 * p;
    bound = static_cast<double>(sum_);
  }

 private:
  struct exit {
    double cost = infinity;
    city from = 0;
    city to = 0;
  };

  [[nodiscard]] double cost(city a, city b) const {
    return static_cast<double>(cities_.distance(a, b)) + penalty_[a] + penalty_[b];
  }

  void grow(auto find_exits) {
    const city_pairs pinned = pinned_edges(cities_);
    while (std::ssize(edges) + 1 < cities_.size()) {
      std::ranges::fill(exits_, exit{});
      find_exits();
      for (const auto& [a, b] : pinned) offer(a, b), offer(b, a);
      for (const auto& [price, from, to] : exits_) {
        if (sets_.find(from) == sets_.find(to)) continue;
        sets_.put_under(sets_.find(from), sets_.find(to));
        edges.emplace_back(from, to);
      }
      for (city c = 0; c < cities_.size(); ++c) component_[c] = sets_.find(c);
    }
  }

  void offer(city from, city to) {
    if (component_[from] == component_[to]) return;
    exit& best = exits_[component_[from]];
    if (const double price = cost(from, to); price < best.cost) best = {price, from, to};
  }

  void find_exits_by_scan() {
    for (city from = 0; from < cities_.size(); ++from) {
      for (city to = 0; to < cities_.size(); ++to) offer(from, to);
    }
  }

  void find_exits_in(const auto& tree) {
    struct summary {
      double least_penalty;
      city component;  // -1 for a mixture.
    };
    const auto nodes = tree.template summarize<summary>(
        [&](city c) { return summary{penalty_[c], component_[c]}; },
        [](summary a, summary b) {
          return summary{(std::min)(a.least_penalty, b.least_penalty),
                         a.component == b.component ? a.component : -1};
        });
    for (std::size_t i = 0; i < tree.items().size(); ++i) {
      const city from = tree.items()[i].id;
      const auto hopeless = [&](std::size_t node, double squared) {
        return nodes[node].component == component_[from] ||
               least_distance(cities_, squared) + penalty_[from] + nodes[node].least_penalty >=
                   exits_[component_[from]].cost;
      };
      tree.explore(i, hopeless, [&](city to) { offer(from, to); });
    }
  }

  /// Any leaf's second-cheapest edge will do, and the dearest is best. Each takes a scan, so on a
  /// large instance it tries only the leaves whose first edge is dearest.
  void close() {
    indexed<int> degree{cities_.size()};
    for (const auto& [a, b] : edges) ++degree[a], ++degree[b];
    std::vector<exit> leaves;
    for (const auto& [a, b] : edges) {
      if (degree[a] == 1) leaves.push_back({cost(a, b), a, b});
      if (degree[b] == 1) leaves.push_back({cost(a, b), b, a});
    }
    std::ranges::sort(leaves, {}, [](const exit& e) { return std::pair{-e.cost, e.from}; });
    leaves.resize(
        (std::min)(leaves.size(), static_cast<std::size_t>(1 + 200'000 / cities_.size())));
    exit closing{-infinity};
    for (const exit& leaf : leaves) {
      exit second;
      for (city to = 0; to < cities_.size(); ++to) {
        const double price = cost(leaf.from, to);
        if (to != leaf.from && to != leaf.to && price < second.cost)
          second = {price, leaf.from, to};
      }
      if (second.cost > closing.cost) closing = second;
    }
    edges.emplace_back(closing.from, closing.to);
  }

  const instance& cities_;
  const indexed<double>& penalty_;
  disjoint_sets sets_;
  indexed<city> component_;
  indexed<exit> exits_;  // For each component.
  long double sum_ = 0;
};

}  // namespace anneal::tsp::detail
