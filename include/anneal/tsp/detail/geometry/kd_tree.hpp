#pragma once

#include <anneal/parallel/detail/thread_pool.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::thread_pool;

/// A static k-d tree that finds a point's nearest neighbours, over all or within one orthant.
template <std::size_t Dimensions>
class kd_tree {
 public:
  using coordinates = std::array<double, Dimensions>;
  struct item {
    coordinates at;
    std::int32_t id;
  };
  struct match {
    double squared;
    std::int32_t id;
  };
  static constexpr int orthants = 1 << Dimensions;
  static constexpr int anywhere = -1;

  static constexpr std::size_t leaf_size = 12;

  struct box {
    coordinates low;
    coordinates high;
  };
  struct node {
    std::size_t number;
    std::size_t begin;
    std::size_t end;

    [[nodiscard]] bool is_leaf() const { return end - begin <= leaf_size; }
    [[nodiscard]] std::size_t middle() const { return (begin + end) / 2; }
    [[nodiscard]] node left() const { return {2 * number, begin, middle()}; }
    [[nodiscard]] node right() const { return {2 * number + 1, middle(), end}; }
  };

  kd_tree(std::vector<item> items, thread_pool& threads)
      : items_{std::move(items)}, boxes_(4 * items_.size() / leaf_size + 2) {
    boxes_[1] = box_round(root());
    from_the_top(threads, [this](node here) { split(here); });
  }

  [[nodiscard]] node root() const { return {1, 0, items_.size()}; }
  [[nodiscard]] const box& box_of(node here) const { return boxes_[here.number]; }

  void for_each_leaf(thread_pool& threads, const auto& visit) const {
    from_the_top(threads, [&](node here) {
      if (here.is_leaf()) visit(here);
    });
  }

  /// In an order that keeps near points together.
  [[nodiscard]] std::span<const item> items() const { return items_; }

  /// The `count` points nearest to `items()[index]`, nearest first. Bit k of `orthant` chooses the
  /// points beyond it on axis k.
  void nearest(std::size_t index, std::size_t count, int orthant, std::vector<match>& found) const {
    found.clear();
    if (count == 0) return;
    const query q{items_[index].at, index, count, orthant};
    descend(
        root(), q, [&](std::size_t, double squared) { return squared >= radius(q, found); },
        [&](node leaf) { scan(leaf, q, found); });
  }

  /// For each node, the `merge` of `value(id)` over its points.
  template <class T>
  [[nodiscard]] std::vector<T> summarize(auto value, auto merge) const {
    std::vector<T> summaries(boxes_.size());
    const auto fill = [&](auto& self, node here) -> T {
      if (!here.is_leaf())
        return summaries[here.number] = merge(self(self, here.left()), self(self, here.right()));
      T summary = value(items_[here.begin].id);
      for (std::size_t i = here.begin + 1; i < here.end; ++i)
        summary = merge(summary, value(items_[i].id));
      return summaries[here.number] = summary;
    };
    fill(fill, root());
    return summaries;
  }

  /// Calls `visit(id)` for the points round `items()[index]`, near ones first, leaving out each
  /// node for which `skip(node's number, squared distance to it)` holds.
  void explore(std::size_t index, auto skip, auto visit) const {
    const query q{items_[index].at, index, 0, anywhere};
    descend(root(), q, skip, [&](node leaf) {
      for (std::size_t i = leaf.begin; i < leaf.end; ++i) visit(items_[i].id);
    });
  }

  static int orthant_of(const coordinates& p, const coordinates& origin) {
    int bits = 0;
    for (std::size_t k = 0; k < Dimensions; ++k) bits |= (p[k] > origin[k] ? 1 : 0) << k;
    return bits;
  }

 private:
  static constexpr double out_of_reach = std::numeric_limits<double>::infinity();
  /// A thread takes a subtree of at most so many points at a time.
  static constexpr std::size_t task_size = 4096;

  struct query {
    coordinates at;
    std::size_t index;
    std::size_t count;
    int orthant;
  };

  /// Visits every node, each before its children.
  void from_the_top(thread_pool& threads, const auto& visit) const {
    std::vector level{root()};
    while (level[0].end > task_size) {
      threads.for_each(level.size(), [&](std::size_t i) { visit(level[i]); });
      for (const node here : std::exchange(level, {}))
        level.insert(level.end(), {here.left(), here.right()});
    }
    const auto all_under = [&](const auto& self, node here) -> void {
      visit(here);
      if (!here.is_leaf()) self(self, here.left()), self(self, here.right());
    };
    threads.for_each(level.size(), [&](std::size_t i) { all_under(all_under, level[i]); });
  }

  [[nodiscard]] box box_round(node here) const {
    box round{items_[here.begin].at, items_[here.begin].at};
    for (std::size_t i = here.begin; i < here.end; ++i) {
      for (std::size_t k = 0; k < Dimensions; ++k) {
        round.low[k] = (std::min)(round.low[k], items_[i].at[k]);
        round.high[k] = (std::max)(round.high[k], items_[i].at[k]);
      }
    }
    return round;
  }

  void split(node here) {
    const auto& [low, high] = boxes_[here.number];
    std::size_t axis = 0;
    for (std::size_t k = 1; k < Dimensions; ++k) {
      if (high[k] - low[k] > high[axis] - low[axis]) axis = k;
    }
    // Ties go by id, and leaves are sorted, so that every standard library builds the same tree.
    const auto before = [axis](const item& a, const item& b) {
      return a.at[axis] != b.at[axis] ? a.at[axis] < b.at[axis] : a.id < b.id;
    };
    const auto at = [&](std::size_t i) { return items_.begin() + static_cast<std::ptrdiff_t>(i); };
    if (here.is_leaf()) return std::sort(at(here.begin), at(here.end), before);
    // Points that are in a tree's order already need no moving, and others soon show it.
    const item last = *std::max_element(at(here.begin), at(here.middle()), before);
    if (std::any_of(at(here.middle()), at(here.end),
                    [&](const item& next) { return before(next, last); }))
      std::nth_element(at(here.begin), at(here.middle()), at(here.end), before);
    for (const node side : {here.left(), here.right()}) boxes_[side.number] = box_round(side);
  }

  /// The squared distance to a node's box; infinite if none of it is in the query's orthant.
  [[nodiscard]] double reach(node here, const query& q) const {
    const auto& [low, high] = boxes_[here.number];
    if (q.orthant != anywhere &&
        ((q.orthant & ~orthant_of(high, q.at)) | (~q.orthant & orthant_of(low, q.at))) != 0) {
      return out_of_reach;
    }
    double squared = 0;
    for (std::size_t k = 0; k < Dimensions; ++k) {
      const double gap = (std::max)((std::max)(low[k] - q.at[k], q.at[k] - high[k]), 0.0);
      squared += gap * gap;
    }
    return squared;
  }

  static double radius(const query& q, const std::vector<match>& found) {
    return found.size() < q.count ? out_of_reach : found.back().squared;
  }

  void descend(node here, const query& q, const auto& skip, const auto& visit_leaf) const {
    if (here.is_leaf()) return visit_leaf(here);
    // The point's own side first: among duplicates, each then finds those next to it in the tree.
    const bool left_first = q.index < here.middle();
    std::array sides{left_first ? here.left() : here.right(),
                     left_first ? here.right() : here.left()};
    std::array reaches{reach(sides[0], q), reach(sides[1], q)};
    const std::size_t nearer = reaches[1] < reaches[0] ? 1 : 0;
    for (const std::size_t side : {nearer, 1 - nearer}) {
      if (!skip(sides[side].number, reaches[side])) descend(sides[side], q, skip, visit_leaf);
    }
  }

  void scan(node leaf, const query& q, std::vector<match>& found) const {
    for (std::size_t i = leaf.begin; i < leaf.end; ++i) {
      const auto& [at, id] = items_[i];
      double squared = 0;
      for (std::size_t k = 0; k < Dimensions; ++k) squared += (at[k] - q.at[k]) * (at[k] - q.at[k]);
      if (squared >= radius(q, found) || i == q.index) continue;
      if (q.orthant != anywhere && orthant_of(at, q.at) != q.orthant) continue;
      if (found.size() < q.count) found.emplace_back();
      std::size_t slot = found.size() - 1;
      for (; slot > 0 && found[slot - 1].squared > squared; --slot) found[slot] = found[slot - 1];
      found[slot] = {squared, id};
    }
  }

  std::vector<item> items_;
  std::vector<box> boxes_;
};

}  // namespace anneal::tsp::detail
