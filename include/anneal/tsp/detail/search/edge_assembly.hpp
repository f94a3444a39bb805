#pragma once

#include <anneal/random.hpp>
#include <anneal/tsp/candidates.hpp>
#include <anneal/tsp/detail/search/subtour_merger.hpp>

#include <array>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

using walks = std::vector<std::vector<city>>;

/// Splits the edges that two tours do not share into closed walks that take an edge of `own`, then
/// one of `donor`, and so on (the AB-cycles of Nagata and Kobayashi, 1997).
class ab_cycles {
 public:
  ab_cycles(std::span<const city> own, std::span<const city> donor) : nodes_{std::ssize(own)} {
    for (const std::size_t side : {0U, 1U}) {
      const auto order = side == 0 ? own : donor;
      city previous = order.back();
      for (const city c : order) {
        nodes_[c].edges[side][0] = previous;
        nodes_[std::exchange(previous, c)].edges[side][1] = c;
      }
    }
    for (node& n : nodes_) {
      for (city& a : n.edges[0]) {
        for (city& b : n.edges[1]) {
          if (a == b) a = b = none;
        }
      }
    }
  }

  /// The walks that remove more length than they add.
  walks gainful(const instance& cities, random_engine auto& rng) {
    walks found;
    const city offset = uniform_index(rng, cities.size());
    for (city i = 0; i < cities.size(); ++i) {
      for (city c = (i + offset) % cities.size(); !path_.empty() || has_edges(c);) {
        const std::size_t side = path_.size() % 2;
        if (nodes_[c].left_at[side] == none) {
          c = leave(c, side, rng);
        } else if (auto walk = close(c, side); gain(cities, walk) > 0) {
          found.push_back(std::move(walk));
        }
      }
    }
    return found;
  }

 private:
  static constexpr city none = -1;

  struct node {
    std::array<std::array<city, 2>, 2> edges{};  // Not yet walked: own, then the donor's.
    std::array<city, 2> left_at{none, none};     // Where the path left it by an edge of each.
  };

  [[nodiscard]] bool has_edges(city c) const {
    return nodes_[c].edges[0] != std::array{none, none};
  }

  city leave(city c, std::size_t side, random_engine auto& rng) {
    nodes_[c].left_at[side] = static_cast<city>(path_.size());
    path_.push_back(c);
    auto& edges = nodes_[c].edges[side];
    const std::size_t pick = edges[0] == none ? 1 : edges[1] == none ? 0 : uniform_index(rng, 2U);
    const city to = std::exchange(edges[pick], none);
    auto& back = nodes_[to].edges[side];
    back[back[0] == c ? 0 : 1] = none;
    return to;
  }

  std::vector<city> close(city c, std::size_t side) {
    std::vector<city> walk(path_.begin() + nodes_[c].left_at[side], path_.end());
    for (std::size_t count = walk.size(); count > 0; --count, path_.pop_back()) {
      nodes_[path_.back()].left_at[(path_.size() - 1) % 2] = none;
    }
    if (side == 1) std::rotate(walk.begin(), walk.begin() + 1, walk.end());
    return walk;
  }

  static length gain(const instance& cities, const std::vector<city>& walk) {
    length total = 0;
    for (std::size_t i = 0; i < walk.size(); i += 2) {
      total += cities.distance(walk[i], walk[i + 1]) -
               cities.distance(walk[i + 1], walk[(i + 2) % walk.size()]);
    }
    return total;
  }

  indexed<node> nodes_;
  std::vector<city> path_;
};

/// A kick that takes over one walk's worth of another tour's edges at each step, and mends any
/// loops that this splits off. It reaches the long-range changes that no local kick can make.
class edge_assembly {
 public:
  using edit = flip;

  edge_assembly(candidates nearby, const walks& offered)
      : near_{std::move(nearby)}, offered_{&offered} {}

  std::span<const city> operator()(auto& editor, auto& /*rng*/) {
    const auto& t = editor.state();
    const auto& walk = (*offered_)[turn_++ % offered_->size()];
    for (std::size_t i = 0; i < walk.size(); ++i) {
      const city to = walk[(i + 1) % walk.size()];
      const bool in_tour = t.next(walk[i]) == to || t.previous(walk[i]) == to;
      if (in_tour != (i % 2 == 0)) return {};  // An earlier step has changed this part.
    }
    plan_.alternate(t, walk);
    if (!merger_.merge(t, near_, plan_) || plan_.delta(t) > 0) return {};
    plan_.apply(editor);
    return plan_.cities();
  }

 private:
  candidates near_;
  const walks* offered_;
  std::size_t turn_ = 0;
  reconnection plan_;
  subtour_merger merger_;
};

}  // namespace anneal::tsp::detail
