#pragma once

#include <anneal/tsp/detail/bound/disjoint_sets.hpp>
#include <anneal/tsp/detail/bound/one_tree.hpp>

#include <algorithm>
#include <cmath>

namespace anneal::tsp::detail {

/// Subgradient ascent on the penalties, which pushes the 1-tree towards degree 2 everywhere.
///
/// City by city that is hopelessly slow on clustered instances, where a whole cluster must shift by
/// the width of the gap round it. So every single-linkage cluster takes a step of its own as well,
/// in proportion to that gap and to the excess of its degree.
class ascent {
 public:
  /// Improves `penalty` in place.
  ascent(const sparse_graph& graph, indexed<double>& penalty)
      : penalty_{penalty}, size_{graph.size()}, tree_{size_}, clusters_{2 * size_ - 1} {
    tree_.grow(graph, penalty);
    disjoint_sets sets{2 * size_ - 1};
    indexed<double> height{2 * size_ - 1};
    city merged = size_;
    for (const auto& [cost, c] : tree_.sorted_edges()) {
      height[merged] = (std::max)(cost, 0.0);
      for (const city part : {sets.find(c), sets.find(tree_.parent[c])}) {
        sets.put_under(part, merged);
        clusters_[part] = {.parent = merged, .width = height[merged] - height[part]};
      }
      ++merged;
    }
    double mean = 0;
    for (city c = 0; c < size_; ++c) mean += (clusters_[c].width += elbow_room(graph, c)) / size_;
    // A city among many at distance zero must be able to move too.
    for (city c = 0; c < size_; ++c)
      clusters_[c].width += clusters_[c].width > 0 ? 0 : (std::max)(mean, 1.0);
  }

  /// Keeps the best penalties of `rounds` steps, which shrink from `stride` widths as the rounds go
  /// by.
  void climb(const sparse_graph& graph, int rounds, double stride, const auto& must_stop) {
    indexed<double> trial = penalty_;
    double best = -infinity;
    const double last_stride = (std::max)(0.002, 0.4 / (rounds + 10));
    const double decay = std::pow(last_stride / stride, 1.0 / (std::max)(rounds, 1));
    for (int round = 0; round < rounds && !must_stop(); ++round, stride *= decay) {
      tree_.grow(graph, trial);
      if (tree_.bound > best) {
        best = tree_.bound;
        penalty_ = trial;
      }
      if (std::ranges::all_of(tree_.degree, [](int degree) { return degree == 2; })) break;
      take_step(stride, trial);
    }
  }

 private:
  struct cluster {
    city parent = 0;
    int excess = 0;  // Of its cities' degrees over 2.
    double width = 0;
    double direction = 0;
    double shift = 0;
  };

  /// About the distance to the second or third neighbour, which stays useful where the nearest is
  /// 0.
  static double elbow_room(const sparse_graph& graph, city c) {
    std::array<double, 4> nearest{};
    const auto distance = &sparse_graph::arc::distance;
    nearest.fill((std::ranges::max)(graph.of(c), {}, distance).distance);
    for (const auto& arc : graph.of(c)) {
      double& farthest = *std::ranges::max_element(nearest);
      farthest = (std::min)(farthest, arc.distance);
    }
    std::ranges::sort(nearest);
    return (std::max)(0.0, (nearest[2] + nearest[3]) / 2 - (std::max)(0.0, nearest[0]) / 2);
  }

  void take_step(double stride, indexed<double>& trial) {
    constexpr double momentum = 0.75;
    const city root = 2 * size_ - 2;
    for (city c = 0; c <= root; ++c) clusters_[c].excess = c < size_ ? tree_.degree[c] - 2 : 0;
    for (city c = 0; c < root; ++c) clusters_[clusters_[c].parent].excess += clusters_[c].excess;
    for (city c = root - 1; c >= 0; --c) {
      cluster& here = clusters_[c];
      here.direction = momentum * here.direction + (1 - momentum) * std::clamp(here.excess, -2, 2);
      here.shift = clusters_[here.parent].shift + here.width * here.direction;
      if (c < size_) trial[c] += stride * here.shift;
    }
  }

  indexed<double>& penalty_;
  city size_;
  one_tree tree_;
  indexed<cluster> clusters_;  // The cities, then each merger in the order that Kruskal makes them.
};

}  // namespace anneal::tsp::detail
