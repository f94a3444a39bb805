#pragma once

#include <anneal/tsp/candidates.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// A path of a large tour as a small instance of its own, numbered along the path. It stays in the
/// cache, its flips are short, and no change to it can conflict with a change to another.
///
/// Its tour closes with an edge that stands for the rest. Its two ends have no candidates and are
/// nobody's, so that no chain of Lin and Kernighan's cuts that edge.
struct stretch {
  instance cities;
  candidates nearby;
  std::vector<city> outward;  ///< Cities of the whole that lost a candidate.

  /// `place` is where each city stands in `order`; the path is from `first` up to `last`.
  static stretch of(const instance& whole, const candidates& all, std::span<const city> order,
                    const indexed<city>& place, city first, city last) {
    const auto members =
        order.subspan(static_cast<std::size_t>(first), static_cast<std::size_t>(last - first));
    const auto is_inner = [&](city c) { return place[c] > first && place[c] < last - 1; };
    std::vector<city> outward;
    std::vector<candidates::entry> lists;
    std::vector<length> penalties;
    const std::size_t width = all.of(0).size();
    lists.reserve(members.size() * width);
    for (const city c : members) {
      penalties.push_back(all.penalties_.get()[c]);
      for (const auto& [cost, to] : all.of(c)) {
        if (is_inner(c) && is_inner(to)) lists.push_back({cost, place[to] - first});
      }
      if (lists.size() < penalties.size() * width) outward.push_back(c);
      lists.resize(penalties.size() * width, {INT64_MAX, place[c] - first});
    }
    candidates nearby = all;
    nearby.size_ = last - first;
    nearby.penalties_ = share(std::move(penalties));
    nearby.lists_ = share(std::move(lists));
    return {inside::part(whole, members), std::move(nearby), std::move(outward)};
  }
};

}  // namespace anneal::tsp::detail
