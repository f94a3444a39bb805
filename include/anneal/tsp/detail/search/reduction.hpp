#pragma once

#include <anneal/tsp/detail/bound/disjoint_sets.hpp>
#include <anneal/tsp/detail/geometry/renumbering.hpp>
#include <anneal/tsp/problem.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace anneal::tsp::detail {

/// Any problem as a search for a symmetric closed tour.
///
/// An open path becomes a tour through one more city, the hub, which is equally far from all. An
/// asymmetric city becomes an entrance and an exit with a fixed edge between them, and only an exit
/// may join an entrance (Jonker and Volgenant, 1983). So no move ever reverses a segment.
class reduction {
 public:
  reduction(const problem& given, thread_pool& threads, bool merge_duplicates = true)
      : given_{given},
        numbers_{given.cities, merge_duplicates && !given.open && given.fixed_edges.empty(),
                 threads},
        inner_{numbers_.inner()},
        hub_{given.open ? inner_.size() : none},
        split_{!inner_.symmetric()} {
    const auto number = [&](city c) {
      anneal::detail::require(c >= 0 && c < given.cities.size(),
                              "a fixed edge or end names a city that the instance lacks");
      return numbers_.to_inner(c);
    };
    anneal::detail::require(given.open || !given.last, "problem.last needs problem.open");
    anneal::detail::require(!given.last || given.last != given.first || given.cities.size() == 1,
                            "no route can have one city as both ends of an open path");
    city_pairs fixed;
    for (const auto& [a, b] : given.fixed_edges) fixed.emplace_back(number(a), number(b));
    if (given.first) number(*given.first);
    if (given.open && given.first) fixed.emplace_back(hub_, number(*given.first));
    if (given.last) fixed.emplace_back(number(*given.last), hub_);
    if (given.open || split_ || !fixed.empty()) constrain(std::move(fixed));
  }

  [[nodiscard]] const instance& inner() const { return inner_; }

  [[nodiscard]] bool has_merged() const { return numbers_.inner().size() < given_.cities.size(); }

  /// Between a length in the problem's own terms and one of the inner instance.
  [[nodiscard]] double outer_length(length inner) const {
    return static_cast<double>(inner - offset_) * inner_.unit();
  }
  [[nodiscard]] double inner_length(double outer) const {
    return outer / inner_.unit() + static_cast<double>(offset_);
  }

  /// Throws unless the route is one that the problem allows.
  [[nodiscard]] std::vector<city> to_inner(std::vector<city> order) const {
    order = numbers_.to_inner(checked_order(std::move(order), given_.cities.size()));
    const bool ends_right = (!given_.first || order.front() == numbers_.to_inner(*given_.first)) &&
                            (!given_.last || order.back() == numbers_.to_inner(*given_.last));
    anneal::detail::require(!given_.open || ends_right,
                            "the route given does not have the fixed ends");
    if (hub_ != none) order.push_back(hub_);
    if (split_) {
      std::vector<city> doors;
      for (const city c : order) doors.insert(doors.end(), {2 * c, 2 * c + 1});
      order = std::move(doors);
    }
    anneal::detail::require(has_fixed_edges(order), "the route given lacks a fixed edge");
    return normal_form(std::move(order));
  }

  [[nodiscard]] std::vector<city> to_outer(std::vector<city> order) const {
    order = normal_form(std::move(order));
    if (split_) {
      for (std::size_t i = 0; i < order.size() / 2; ++i) order[i] = order[2 * i] / 2;
      order.resize(order.size() / 2);
    }
    if (hub_ != none) {
      std::ranges::rotate(order, std::ranges::find(order, hub_));
      order.erase(order.begin());
    }
    order = numbers_.to_outer(order);
    if (hub_ == none)
      std::ranges::rotate(order, std::ranges::find(order, given_.first.value_or(0)));
    return order;
  }

  /// Of the ways to write one tour, the one that `to_outer` and `to_inner` bring back unchanged.
  [[nodiscard]] std::vector<city> normal_form(std::vector<city> order) const {
    bool backward = false;
    if (!split_ && hub_ != none) {
      std::ranges::rotate(order, std::ranges::find(order, hub_));
      backward = (given_.first && order[1] != numbers_.to_inner(*given_.first)) ||
                 (given_.last && order.back() != numbers_.to_inner(*given_.last));
    }
    std::ranges::rotate(order, std::ranges::find(order, 0));
    if (backward || (split_ && order[1] != 1)) std::reverse(order.begin() + 1, order.end());
    return order;
  }

 private:
  static constexpr city none = -1;
  using partners = indexed<std::array<city, 2>>;

  void constrain(city_pairs fixed) {
    const instance base = inner_;
    const city count = base.size() + (hub_ != none ? 1 : 0);
    const city size = split_ ? 2 * count : count;
    if (split_) {
      for (auto& [from, to] : fixed) from = 2 * from + 1, to *= 2;
      for (city c = 0; c < count; ++c) fixed.emplace_back(2 * c, 2 * c + 1);
    }
    const length longest = base.longest_;
    const length pin = 4 * longest;  // Half of it tells pinned edges from all others.
    const partners links = link(fixed, size);
    offset_ = (hub_ != none ? 2 * longest : 0) - pin * std::ssize(fixed);

    inner_.size_ = size;
    inner_.symmetric_ = true;
    inner_.longest_ = 5 * longest;
    inner_.route_ = instance::route::other;
    inner_.pins_ =
        std::make_shared<const pins>(pins{pin, std::move(fixed), split_ ? none : hub_, split_});
    inner_.function_ = std::make_shared<const std::function<length(city, city)>>(
        [=, hub = hub_, split = split_](city a, city b) {
          const length bonus = links[a][0] == b || links[a][1] == b ? pin : 0;
          if (split) {
            if (a % 2 == b % 2) return pin;
            std::tie(a, b) = a % 2 == 1 ? std::pair{a / 2, b / 2} : std::pair{b / 2, a / 2};
          }
          return (a == b ? 0 : a == hub || b == hub ? longest : base.distance(a, b)) - bonus;
        });
    if (hub_ != none && !base.points().empty()) {
      // The neighbour search needs some place for the hub.
      std::vector<point> places(base.points().begin(), base.points().end());
      places.push_back(places.front());
      inner_.points_ = share(std::move(places));
    }
    if (size <= (base.points().empty() ? instance::table_limit : 512)) inner_.tabulate();
  }

  /// Checks that one tour can have all of these edges, and drops those given twice.
  static partners link(city_pairs& fixed, city size) {
    partners links{size, {none, none}};
    disjoint_sets paths{size};
    city joined = 0;
    std::erase_if(fixed, [&](const auto& edge) {
      const auto [a, b] = edge;
      if (links[a][0] == b || links[a][1] == b) return true;
      anneal::detail::require(
          a != b && links[a][1] == none && links[b][1] == none,
          "no route can have all the fixed edges and ends: too many meet at one city");
      anneal::detail::require(
          paths.find(a) != paths.find(b) || joined + 1 == size,
          "no route can have all the fixed edges and ends: they close a loop too soon");
      paths.put_under(paths.find(a), paths.find(b));
      links[a][links[a][0] == none ? 0 : 1] = b;
      links[b][links[b][0] == none ? 0 : 1] = a;
      ++joined;
      return false;
    });
    return links;
  }

  [[nodiscard]] bool has_fixed_edges(std::span<const city> order) const {
    std::size_t found = 0;
    city previous = order.back();
    for (const city c : order)
      found += inner_.distance(std::exchange(previous, c), c) < fixed_below(inner_) ? 1U : 0U;
    return found >= inside::pins(inner_).fixed.size();
  }

  const problem& given_;
  renumbering numbers_;
  instance inner_;
  city hub_;
  bool split_;
  length offset_ = 0;
};

}  // namespace anneal::tsp::detail
