#pragma once

#include <anneal/tsp/detail/bound/sparse_graph.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace anneal::tsp::detail {

/// A minimum spanning tree and one more edge at a leaf, where an edge costs its distance plus the
/// penalties of its ends (Held and Karp, 1970). No tour in the graph is shorter than `bound`.
class one_tree {
 public:
  indexed<city> parent;  ///< City 0 is the root.
  indexed<double> cost;  ///< Of the edge to the parent.
  indexed<int> degree;
  double bound = 0;

  explicit one_tree(city size) : parent{size}, cost{size}, degree{size}, key_{size}, slot_{size} {}

  /// By Prim's method. The graph must contain a tour.
  void grow(const sparse_graph& graph, const indexed<double>& penalty) {
    std::ranges::fill(key_, infinity);
    std::ranges::fill(degree, 0);
    bound = 0;
    for (city c = 0;;) {
      bound -= 2 * penalty[c];
      key_[c] = -infinity;
      for (const auto& [distance, to] : graph.of(c)) {
        const double offer = distance + penalty[c] + penalty[to];
        if (offer >= key_[to]) continue;
        if (key_[to] == infinity) {
          slot_[to] = heap_.size();
          heap_.emplace_back();
        }
        key_[to] = offer;
        parent[to] = c;
        sift_up(slot_[to], {offer, to});
      }
      if (heap_.empty()) break;
      c = pop();
      bound += cost[c] = key_[c];
      ++degree[c];
      ++degree[parent[c]];
    }
    close(graph, penalty);
  }

  /// Every city but the root, by the cost of its edge.
  [[nodiscard]] std::vector<std::pair<double, city>> sorted_edges() const {
    std::vector<std::pair<double, city>> edges;
    for (city c = 1; c < std::ssize(parent); ++c) edges.emplace_back(cost[c], c);
    std::ranges::sort(edges);
    return edges;
  }

 private:
  struct entry {
    double key;
    city c;
  };

  /// Adds the dearest of the leaves' second-cheapest edges.
  void close(const sparse_graph& graph, const indexed<double>& penalty) {
    entry closing{-infinity, 0};
    city leaf = 0;
    for (city c = 1; c < graph.size(); ++c) {
      if (degree[c] != 1) continue;
      entry second{infinity, 0};
      for (const auto& [distance, to] : graph.of(c)) {
        const double offer = distance + penalty[c] + penalty[to];
        if (to != parent[c] && offer < second.key) second = {offer, to};
        if (second.key <= closing.key) break;
      }
      if (second.key > closing.key) closing = second, leaf = c;
    }
    bound += closing.key;
    ++degree[leaf];
    ++degree[closing.c];
  }

  void sift_up(std::size_t i, entry moving) {
    for (; i > 0 && heap_[(i - 1) / 2].key > moving.key; i = (i - 1) / 2)
      put(i, heap_[(i - 1) / 2]);
    put(i, moving);
  }

  city pop() {
    const city top = heap_[0].c;
    const std::size_t last = heap_.size() - 1;
    std::size_t i = 0;
    for (std::size_t child = 1; child < last; child = 2 * i + 1) {
      child += heap_[child + 1].key < heap_[child].key ? 1U : 0U;
      put(std::exchange(i, child), heap_[child]);
    }
    if (i < last) sift_up(i, heap_[last]);
    heap_.pop_back();
    return top;
  }

  void put(std::size_t i, entry e) {
    heap_[i] = e;
    slot_[e.c] = i;
  }

  indexed<double> key_;
  indexed<std::size_t> slot_;
  std::vector<entry> heap_;
};

}  // namespace anneal::tsp::detail
