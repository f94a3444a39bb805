#pragma once

// The rules as sums, and the move. What is made here refers to the network, which must outlive it.

#include <anneal/terms.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "problem.hpp"

namespace routes {

/// A problem, with its distances worked out and each customer's nearest customers, itself included.
struct network : problem {
  std::vector<std::vector<int>> way;
  std::vector<route> nearest;

  explicit network(const problem& p) : problem{p}, way(places.size()), nearest(places.size()) {
    route customers(places.size() - 1);
    std::iota(customers.begin(), customers.end(), 1U);
    for (std::size_t a = 0; a < places.size(); ++a) {
      for (std::size_t b = 0; b < places.size(); ++b) way[a].push_back(distance(a, b));
      nearest[a].resize(std::min<std::size_t>(customers.size(), 100));
      const auto rank = [&](std::uint32_t b) { return std::pair{way[a][b], b}; };
      std::ranges::partial_sort_copy(customers, nearest[a], {}, rank, rank);
    }
  }
};

/// A vehicle on its way. If it is late, it counts by how much and goes on as if it were on time, so
/// that one delay is paid for once (the "time warp" of Nagata, Bräysy and Dullaert, 2010).
struct trip {
  const network& n;
  std::size_t at = 0;
  std::int64_t time = n.places[0].opens, late = 0;

  void visit(std::size_t next) {
    const std::int64_t arrival = std::max(time + n.way[at][next], n.places[next].opens);
    const std::int64_t start = std::min(arrival, n.places[next].closes);
    late += arrival - start;
    time = start + n.service_time;
    at = next;
  }
};

inline std::int64_t load_of(const network& n, const route& stops) {
  std::int64_t load = 0;
  for (const std::size_t stop : stops) load += n.places[stop].demand;
  return load;
}

/// The fleet, or as many vehicles as could be of use.
inline std::size_t fleet(const network& n) {
  return n.vehicles != 0 ? n.vehicles : n.places.size() - 1;
}

inline auto length(const network& n) {
  const auto of_route = [&n](const auto& x, std::size_t r) {
    std::int64_t total = 0;
    std::size_t at = 0;
    for (const std::size_t stop : x[r]) total += n.way[std::exchange(at, stop)][stop];
    return total + n.way[at][0];
  };
  return anneal::sum_over(fleet(n), of_route).named("length");
}

inline auto overload(const network& n) {
  const auto of_route = [&n](const auto& x, std::size_t r) {
    return std::max<std::int64_t>(0, load_of(n, x[r]) - n.capacity);
  };
  return anneal::sum_over(fleet(n), of_route).named("overload");
}

inline auto lateness(const network& n) {
  const auto of_route = [&n](const auto& x, std::size_t r) {
    trip vehicle{n};
    for (const std::size_t stop : x[r]) vehicle.visit(stop);
    vehicle.visit(0);
    return vehicle.late;
  };
  return anneal::sum_over(fleet(n), of_route).named("lateness");
}

using removal = anneal::remove_blocks<std::uint32_t>::removed;

/// Removes a block from each of a few routes that pass near one customer (after Christiaens and
/// Vanden Berghe, 2020). Routes drawn at random would mostly be too far apart to trade customers.
class remove_nearby {
 public:
  explicit remove_nearby(const network& n) : n_{&n}, route_of_(n.places.size()) {}

  removal& operator()(plan& x, auto& rng) {
    auto& [items, lists] = removed_;
    items.clear();
    lists.clear();
    for (std::size_t r = 0; r < x.size(); ++r) {
      for (const std::size_t stop : x[r]) route_of_[stop] = r;
    }
    const std::size_t centre = 1 + anneal::uniform_index(rng, route_of_.size() - 1);
    const std::size_t ruined = 1 + anneal::uniform_index(rng, most_ruined);
    for (const std::uint32_t customer : n_->nearest[centre]) {
      const std::size_t r = route_of_[customer];
      if (std::ranges::count(lists, r) > 0) continue;
      if (lists.size() < ruined) remove_around(customer, x[r], rng);
      lists.push_back(r);
      if (lists.size() == routes_tried) break;
    }
    // An idle vehicle takes a customer who fits nowhere else.
    const auto idle = std::ranges::find(x, route{});
    if (idle != x.end()) lists.push_back(static_cast<std::size_t>(idle - x.begin()));
    return removed_;
  }

 private:
  static constexpr std::size_t most_ruined = 4, routes_tried = 8;
  static constexpr std::ptrdiff_t longest_block = 8;

  void remove_around(std::uint32_t customer, route& stops, auto& rng) {
    const auto size = 1 + anneal::uniform_index(rng, std::min(longest_block, std::ssize(stops)));
    const auto place = std::ranges::find(stops, customer) - stops.begin();
    const auto block =
        stops.begin() + std::clamp<std::ptrdiff_t>(place - anneal::uniform_index(rng, size), 0,
                                                   std::ssize(stops) - size);
    auto& items = removed_.items;
    for (auto stop = block; stop != block + size; ++stop)
      items.insert(items.begin() + anneal::uniform_index(rng, std::ssize(items) + 1), *stop);
    stops.erase(block, block + size);
  }

  const network* n_;
  std::vector<std::size_t> route_of_;
  removal removed_;
};

/// Whether the windows of two places allow one to be visited straight after the other.
inline bool may_precede(const network& n, std::size_t a, std::size_t b) {
  return a == 0 || n.places[a].opens + n.service_time + n.way[a][b] <= n.places[b].closes;
}

/// Whether a route keeps the rules with one more customer, before `stops[position]`.
inline bool fits(const network& n, const route& stops, std::size_t position, std::size_t customer) {
  if (load_of(n, stops) + n.places[customer].demand > n.capacity) return false;
  if (!n.has_windows) return true;
  trip vehicle{n};
  for (std::size_t k = 0; k <= stops.size() && vehicle.late == 0; ++k) {
    if (k == position) vehicle.visit(customer);
    vehicle.visit(k < stops.size() ? stops[k] : 0);
  }
  return vehicle.late == 0;
}

/// Puts each customer where the detour is shortest, among the places where it fits if there are
/// any.
inline auto reinsert(const network& n) {
  return anneal::insert_cheapest{
      [&n](std::size_t /*r*/, const route& stops, std::size_t position, std::size_t customer) {
        constexpr std::int64_t last_resort = std::int64_t{1} << 32;  // Longer than any detour.
        const std::size_t from = position > 0 ? stops[position - 1] : 0;
        const std::size_t to = position < stops.size() ? stops[position] : 0;
        const int detour = n.way[customer][from] + n.way[customer][to] - n.way[from][to];
        // The first two tests only save time: they rule out most places without a walk.
        const bool is_allowed = may_precede(n, from, customer) && may_precede(n, customer, to) &&
                                fits(n, stops, position, customer);
        return detour + (is_allowed ? 0 : last_resort);
      }};
}

/// Deals the customers out to the vehicles in turn.
inline plan start(const network& n) {
  plan x(fleet(n));
  for (std::uint32_t customer = 1; customer < n.places.size(); ++customer)
    x[customer % x.size()].push_back(customer);
  return x;
}

}  // namespace routes
