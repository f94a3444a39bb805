#pragma once

#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// A city's two neighbours in a tour, the lower first.
using sides = std::array<city, 2>;

/// One tour of a population. While it is being crossed, the others see it by its `links` alone,
/// which stay as they were.
struct member {
  tour current;
  indexed<sides> links;
  length total;

  explicit member(tour start)
      : current{std::move(start)}, links{current.size()}, total{current.energy()} {
    for (city c = 0; c < current.size(); ++c) links[c] = sides_now(c);
  }

  [[nodiscard]] sides sides_now(city c) const {
    const city next = current.next(c);
    const city previous = current.previous(c);
    return {(std::min)(next, previous), (std::max)(next, previous)};
  }

  [[nodiscard]] bool had(city a, city b) const { return links[a][0] == b || links[a][1] == b; }
};

struct couple {
  member* receiver;
  const member* donor;
};

/// The `count` shortest tours in a random order, each with any other as its donor.
std::vector<couple> draw_couples(std::span<member> pool, std::size_t count,
                                 random_engine auto& rng) {
  std::vector<std::pair<length, std::size_t>> ranked;
  for (const member& each : pool) ranked.emplace_back(each.total, ranked.size());
  std::ranges::sort(ranked);
  std::vector<couple> couples;
  for (const auto& [total, i] : std::span{ranked}.first(count)) {
    couples.push_back(
        {&pool[i], &pool[(i + 1 + uniform_index(rng, pool.size() - 1)) % pool.size()]});
    std::swap(couples.back(), couples[uniform_index(rng, couples.size())]);
  }
  return couples;
}

/// How many tours of a population have each edge. Its entropy is the sum over the edges of
/// -count ln(count / tours) (Nagata and Kobayashi, 2013).
class edge_census {
 public:
  explicit edge_census(std::span<const member> tours) : rows_{tours[0].current.size()} {
    const auto entropy = [&](double count) {
      return count > 0 ? -count * std::log(count / static_cast<double>(tours.size())) : 0;
    };
    for (const member& each : tours) {
      const auto others = static_cast<double>(worth_.size());
      worth_.push_back(entropy(others + 1) - entropy(others));
      for (city c = 0; c < each.current.size(); ++c) count(c, each.links[c], 1);
    }
  }

  /// What the entropy gains if `holder` has this edge rather than not, the others being as they
  /// are.
  [[nodiscard]] double worth(const member& holder, city a, city b) const {
    const city higher = (std::max)(a, b);
    int others = holder.had(a, b) ? -1 : 0;
    for (const entry& each : rows_[(std::min)(a, b)]) others += each.to == higher ? each.count : 0;
    return worth_[others];
  }

  /// Brings a member's links, and the counts, up to date with its tour at these cities.
  void update(member& changed, std::span<const city> cities) {
    for (const city c : cities) {
      const sides now = changed.sides_now(c);
      if (now == changed.links[c]) continue;
      count(c, now, 1);
      count(c, std::exchange(changed.links[c], now), -1);
    }
  }

 private:
  struct entry {
    city to;
    int count;
  };

  void count(city c, const sides& neighbours, int change) {
    auto& row = rows_[c];
    for (const city to : neighbours) {
      if (to < c) continue;
      const auto found = std::ranges::find(row, to, &entry::to);
      if (found == row.end()) {
        row.push_back({to, change});
      } else if ((found->count += change) == 0) {
        row.erase(found);
      }
    }
  }

  indexed<std::vector<entry>> rows_;  // At each edge's lower end.
  indexed<double> worth_;             // By the number of other tours with the edge.
};

}  // namespace anneal::tsp::detail
