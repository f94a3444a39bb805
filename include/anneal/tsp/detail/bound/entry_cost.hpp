#pragma once

#include <anneal/tsp/detail/bound/disjoint_sets.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// What any tour must pay, in costs that are not negative, to enter each of a nest of sets of
/// cities. They are the sets that Edmonds' method contracts. On the costs that an assignment
/// leaves, it adds to that bound (Fischetti and Toth, 1992), and sees one-way barriers.
length entry_cost(city size, const auto& cost) {
  struct stop {
    city set;
    indexed<length> from;  // The cheapest way in from each city, less what has been paid.
  };
  disjoint_sets sets{size};
  indexed<char> is_seen{size};
  std::vector<stop> path;  // Each is entered for nothing from the next.
  length total = 0;
  for (city next = 0;;) {
    if (std::exchange(is_seen[next], 1) == 0) {
      path.push_back({next, indexed<length>{size}});
      for (city c = 0; c < size; ++c) path.back().from[c] = c == next ? 0 : cost(c, next);
    }
    for (; path.back().set != sets.find(next); path.pop_back()) {
      stop& before = path.end()[-2];
      sets.put_under(path.back().set, before.set);
      for (city c = 0; c < size; ++c)
        before.from[c] = (std::min)(before.from[c], path.back().from[c]);
    }
    auto& [set, from] = path.back();
    length least = INT64_MAX;
    for (city c = 0; c < size; ++c) {
      if (from[c] < least && sets.find(c) != set) least = from[next = c];
    }
    if (least == INT64_MAX) return total;
    total += least;
    for (length& each : from) each -= least;
  }
}

}  // namespace anneal::tsp::detail
