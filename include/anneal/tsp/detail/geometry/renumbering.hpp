#pragma once

#include <anneal/detail/containers/radix_sort.hpp>
#include <anneal/tsp/detail/geometry/nearest.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// The same problem with near cities given near numbers, which suits the cache, and with the cities
/// that share a point made one, since they would crowd each other's candidate lists.
class renumbering {
 public:
  renumbering(const instance& given, bool merge_duplicates, thread_pool& threads)
      : inner_{given}, new_number_{identity(given.size())} {
    if (given.points().empty()) return;
    const auto at = [&](city c) { return given.points()[static_cast<std::size_t>(c)]; };
    const std::vector<city> distinct = merge_duplicates ? first_at_each_point() : new_number_;
    indexed<city> rank{std::ssize(distinct)};
    std::vector<point> points;
    points.reserve(distinct.size());
    with_tree(given, distinct, threads, [&](const auto& tree) {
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
  /// Also numbers each city by its point's place among them.
  std::vector<city> first_at_each_point() {
    const auto points = inner_.points();
    std::vector<std::pair<std::int64_t, city>> hashed;
    hashed.reserve(points.size());
    for (const point& p : points) {
      std::uint64_t hash = 0;
      for (const double coordinate : {p.x, p.y, p.z})
        hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(coordinate + 0.0)) *
               0x9e3779b97f4a7c15;
      hashed.emplace_back(static_cast<std::int64_t>(hash >> 31), static_cast<city>(hashed.size()));
    }
    anneal::detail::radix_sort(hashed, [](const auto& entry) { return entry.first; });
    const auto at = [&](const auto& entry) {
      return points[static_cast<std::size_t>(entry.second)];
    };
    for (auto first = hashed.begin(), last = first; first != hashed.end(); first = last) {
      while (last != hashed.end() && last->first == first->first) ++last;
      std::sort(first, last,
                [&](auto a, auto b) { return std::pair{at(a), a} < std::pair{at(b), b}; });
      for (auto next = first + 1; next != last; ++next) {
        if (at(*next) == at(next[-1])) new_number_[next->second] = new_number_[next[-1].second];
      }
    }
    std::vector<city> distinct;
    for (city c = 0; c < inner_.size(); ++c) {
      if (new_number_[c] == c) distinct.push_back(c);
      new_number_[c] = new_number_[c] == c ? static_cast<city>(distinct.size() - 1)
                                           : new_number_[new_number_[c]];
    }
    return distinct;
  }

  instance inner_;
  indexed<city> new_number_;
};

}  // namespace anneal::tsp::detail
