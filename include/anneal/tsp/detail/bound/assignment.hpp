#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/tsp/metric.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace anneal::tsp::detail {

using anneal::detail::indexed;

/// The cheapest way to give every city a successor, loops allowed, by shortest augmenting paths
/// (Jonker and Volgenant, 1987). No `cost(a, b)` is below `leaving[a] + entering[b]`, even if it
/// was stopped early, so their sum is a bound.
class assignment {
 public:
  indexed<length> leaving;
  indexed<length> entering;
  indexed<city> predecessor;  ///< -1 where it was stopped too early.

  assignment(city size, const auto& cost, const auto& must_stop)
      : leaving{size}, entering{size, INT64_MAX}, predecessor{size, -1}, size_{size} {
    for (city a = 0; a < size; ++a) {
      for (city b = 0; b < size; ++b) {
        if (a != b) entering[b] = (std::min)(entering[b], cost(a, b));
      }
    }
    for (city a = 0; a < size && !must_stop(); ++a) augment(a, cost);
  }

  [[nodiscard]] length bound() const {
    length total = 0;
    for (city c = 0; c < size_; ++c) total += leaving[c] + entering[c];
    return total;
  }

 private:
  /// Dijkstra's method from `start` to any city that has no predecessor yet.
  void augment(city start, const auto& cost) {
    indexed<length> distance{size_, INT64_MAX};
    indexed<city> via{size_};  // The city whose predecessor leads here; -1 for `start`.
    indexed<city> open{size_};
    std::iota(open.begin(), open.end(), 0);
    city left = size_;
    city last = -1;
    length reached = 0;
    for (city from = start; from >= 0; from = predecessor[last]) {
      city nearest = 0;
      for (city i = 0; i < left; ++i) {
        const city to = open[i];
        if (to != from) {
          const length offer = reached + cost(from, to) - leaving[from] - entering[to];
          if (offer < distance[to]) distance[to] = offer, via[to] = last;
        }
        const length least = distance[open[nearest]];
        if (distance[to] < least || (distance[to] == least && predecessor[to] < 0)) nearest = i;
      }
      reached = distance[last = open[nearest]];
      std::swap(open[nearest], open[--left]);
    }
    leaving[start] += reached;
    for (city i = left + 1; i < size_; ++i) {
      leaving[predecessor[open[i]]] += reached - distance[open[i]];
      entering[open[i]] -= reached - distance[open[i]];
    }
    for (; last >= 0; last = via[last])
      predecessor[last] = via[last] < 0 ? start : predecessor[via[last]];
  }

  city size_;
};

}  // namespace anneal::tsp::detail
