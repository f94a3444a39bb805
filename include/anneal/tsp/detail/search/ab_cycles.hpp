#pragma once

#include <anneal/random.hpp>
#include <anneal/tsp/detail/search/population.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Splits the edges that two tours do not share into closed walks that take an edge of the first,
/// then one of the second, and so on (the AB-cycles of Nagata and Kobayashi, 1997).
class ab_cycles {
 public:
  struct walk {
    std::span<const city> cities;
    double delta = 0;  ///< Of trading its first tour's edges for the second's.
  };

  /// Cheapest first.
  [[nodiscard]] std::span<const walk> walks() const { return walks_; }

  /// Calls `visit` with the number of each walk through a city.
  void for_each_through(city c, auto visit) const {
    if (through_[c][0] != none) visit(through_[c][0]);
    if (through_[c][1] != none) visit(through_[c][1]);
  }

  /// `price(a, b)` is what an edge costs.
  void split(const member& own, const member& donor, random_engine auto& rng, const auto& price) {
    walks_.clear();
    through_.resize(own.links.size(), {none, none});
    for (const city c : differing_) through_[c] = {none, none};
    cities_.clear();
    note_differences(own, donor);
    if (differing_.empty()) return;
    cities_.reserve(2 * differing_.size());  // So that no walk's cities move.
    const std::size_t offset = uniform_index(rng, differing_.size());
    for (std::size_t i = offset; i < offset + differing_.size(); ++i) {
      city c = differing_[i < differing_.size() ? i : i - differing_.size()];
      while (!path_.empty() || nodes_[c].edges[0][0] != none) {
        const std::size_t side = path_.size() % 2;
        if (nodes_[c].left_at[side] == none) {
          c = leave(c, side, rng);
        } else {
          close(c, side, price);
        }
      }
    }
    std::ranges::sort(walks_, {},
                      [](const walk& w) { return std::pair{w.delta, w.cities.data()}; });
    for (int number = 0; const walk& w : walks_) {
      for (const city c : w.cities) through_[c] = {number, through_[c][0]};
      ++number;
    }
  }

 private:
  static constexpr city none = -1;

  struct node {
    std::array<sides, 2> edges{};  // Not yet walked, of each tour. Any `none` comes last.
    std::array<city, 2> left_at{none, none};  // Where the path left it by an edge of each.
  };

  void note_differences(const member& own, const member& donor) {
    nodes_.resize(own.links.size());
    differing_.resize(own.links.size());
    std::size_t count = 0;
    for (city c = 0; c < own.current.size(); ++c) {
      differing_[count] = c;
      count +=
          std::bit_cast<std::uint64_t>(own.links[c]) != std::bit_cast<std::uint64_t>(donor.links[c])
              ? 1U
              : 0U;
    }
    differing_.resize(count);
    const auto unshared = [](city c, const member& holder, const member& other) {
      const auto [first, second] = holder.links[c];
      return other.had(c, first) ? sides{second, none}
                                 : sides{first, other.had(c, second) ? none : second};
    };
    for (const city c : differing_)
      nodes_[c].edges = {unshared(c, own, donor), unshared(c, donor, own)};
  }

  city leave(city c, std::size_t side, random_engine auto& rng) {
    nodes_[c].left_at[side] = static_cast<city>(path_.size());
    path_.push_back(c);
    const auto take = [side](node& from, bool second) {
      sides& edges = from.edges[side];
      return std::exchange(edges, {edges[second ? 0 : 1], none})[second ? 1 : 0];
    };
    const city to = take(nodes_[c], nodes_[c].edges[side][1] != none && rng() % 2 == 0);
    take(nodes_[to], nodes_[to].edges[side][1] == c);
    return to;
  }

  void close(city c, std::size_t side, const auto& price) {
    const auto from = static_cast<std::size_t>(nodes_[c].left_at[side]);
    const std::size_t size = path_.size() - from;
    for (std::size_t i = from; i < path_.size(); ++i) {
      nodes_[path_[i]].left_at[i % 2] = none;
      cities_.push_back(i + side < path_.size() ? path_[i + side] : c);
    }
    path_.resize(from);
    auto& [cities, delta] = walks_.emplace_back(walk{std::span{cities_}.last(size)});
    for (std::size_t i = 0; i < size; i += 2)
      delta +=
          price(cities[i + 1], cities[i + 2 < size ? i + 2 : 0]) - price(cities[i], cities[i + 1]);
  }

  std::vector<walk> walks_;
  indexed<std::array<int, 2>> through_;
  indexed<node> nodes_;
  std::vector<city> differing_;
  std::vector<city> path_;
  std::vector<city> cities_;  // Of all the walks.
};

}  // namespace anneal::tsp::detail
