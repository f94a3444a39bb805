#pragma once

#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace anneal::tsp::detail {

/// The same problem with near cities given near numbers, which suits the cache, and with the cities
/// that share a point made one, since they would crowd each other's candidate lists.
class renumbering {
 public:
  renumbering(const instance& given, bool merge_duplicates)
      : inner_{given}, new_number_{identity(given.size())} {
    if (given.points().empty()) return;
    const auto at = [&](city c) { return given.points()[static_cast<std::size_t>(c)]; };
    std::vector<std::pair<point, city>> sorted;
    for (city c = 0; c < given.size(); ++c) sorted.emplace_back(at(c), c);
    std::sort(sorted.begin(), sorted.end());
    std::vector<city> distinct;
    for (const auto& [p, c] : sorted) {
      if (distinct.empty() || !merge_duplicates || at(distinct.back()) != p) distinct.push_back(c);
      new_number_[c] = static_cast<city>(distinct.size() - 1);
    }

    indexed<city> rank{std::ssize(distinct)};
    std::vector<point> points;
    with_tree(given, distinct, [&](const auto& tree) {
      for (const auto& item : tree.items()) {
        rank[item.id] = static_cast<city>(points.size());
        points.push_back(at(distinct[static_cast<std::size_t>(item.id)]));
      }
    });
    for (city& number : new_number_) number = rank[number];
    inner_ = instance{points, given.metric()};
  }

  [[nodiscard]] const instance& inner() const { return inner_; }

  [[nodiscard]] city to_inner(city c) const { return new_number_[c]; }

  [[nodiscard]] std::vector<city> to_inner(std::span<const city> order) const {
    std::vector<city> inner;
    indexed<char> seen{inner_.size()};
    for (const city c : order) {
      if (std::exchange(seen[new_number_[c]], 1) == 0) inner.push_back(new_number_[c]);
    }
    return inner;
  }

  [[nodiscard]] std::vector<city> to_outer(std::span<const city> order) const {
    indexed<std::size_t> slot{inner_.size()};
    for (const city number : new_number_) ++slot[number];
    std::size_t filled = 0;
    for (const city c : order) filled += std::exchange(slot[c], filled);
    std::vector<city> outer(filled);
    for (city c = 0; const city number : new_number_) outer[slot[number]++] = c++;
    return outer;
  }

 private:
  instance inner_;
  indexed<city> new_number_;
};

}  // namespace anneal::tsp::detail
