#pragma once

#include <anneal/errors.hpp>
#include <anneal/random.hpp>
#include <anneal/tsp/detail/fingerprint.hpp>
#include <anneal/tsp/detail/order/array_order.hpp>
#include <anneal/tsp/detail/order/two_level_order.hpp>
#include <anneal/tsp/instance.hpp>

#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp {

namespace detail {

inline std::vector<city> identity(city size) {
  std::vector<city> order(static_cast<std::size_t>(size));
  std::iota(order.begin(), order.end(), 0);
  return order;
}

inline std::vector<city> checked_order(std::vector<city> order, city size) {
  anneal::detail::require(std::ssize(order) == size,
                          "a tour must list as many cities as there are");
  indexed<char> seen{size};
  for (const city c : order) {
    anneal::detail::require(c >= 0 && c < size && std::exchange(seen[c], 1) == 0,
                            "a tour must list each city once, counting from 0");
  }
  return order;
}

}  // namespace detail

/// A closed tour of a symmetric instance: the state that the TSP moves work on.
template <class Order>
class basic_tour {
 public:
  basic_tour(tsp::instance cities, std::vector<city> order)
      : instance_{std::move(cities)}, order_{detail::checked_order(std::move(order), size())} {
    anneal::detail::require(
        instance_.symmetric(),
        "a tour's moves reverse segments, so asymmetric distances need tsp::solve");
  }
  explicit basic_tour(const tsp::instance& cities)
      : basic_tour{cities, detail::identity(cities.size())} {}

  [[nodiscard]] const tsp::instance& instance() const { return instance_; }
  [[nodiscard]] city size() const { return instance_.size(); }
  [[nodiscard]] BOOST_FORCEINLINE length distance(city a, city b) const {
    return instance_.distance(a, b);
  }

  /// The tour's length, summed afresh.
  [[nodiscard]] length energy() const {
    length total = 0;
    for (city c = 0; c < size(); ++c) total += distance(c, next(c));
    return total;
  }

  [[nodiscard]] BOOST_FORCEINLINE city beside(city c, bool forward) const {
    return order_.beside(c, forward);
  }
  [[nodiscard]] city next(city c) const { return beside(c, true); }
  [[nodiscard]] city previous(city c) const { return beside(c, false); }

  /// Whether `b` lies on the forward path from `a` to `c`, ends included.
  [[nodiscard]] bool between(city a, city b, city c) const {
    const auto from_a = [&](city to) { return static_cast<std::uint64_t>(place(to) - place(a)); };
    return from_a(b) <= from_a(c);
  }

  /// A number that rises along the tour, from some starting point.
  [[nodiscard]] BOOST_FORCEINLINE std::int64_t place(city c) const { return order_.place(c); }

  /// Replaces the edges a-b and c-d by a-c and b-d, where d is to c as b is to a: the city after
  /// it, or the one before. `exchange(a, c, b)` takes that back.
  void exchange(city a, city b, city c) {
    if (a == c) return;
    if (next(a) == b) {
      order_.reverse(b, c);
    } else {
      order_.reverse(c, b);
    }
  }

  /// The cities in the order visited, from city 0.
  [[nodiscard]] std::vector<city> order() const {
    std::vector<city> cities(static_cast<std::size_t>(size()));
    city c = 0;
    for (city& slot : cities) slot = std::exchange(c, next(c));
    return cities;
  }

  /// Tours are equal if they have the same edges, wherever they begin and whichever way they go.
  friend bool operator==(const basic_tour& a, const basic_tour& b) {
    if (a.size() != b.size()) return false;
    for (city c = 0; c < a.size(); ++c) {
      if (a.next(c) != b.next(c) && a.next(c) != b.previous(c)) return false;
    }
    return true;
  }

  void serialize(auto& archive) {
    detail::expect_instance(archive, instance_);
    auto cities = order();
    archive(cities);
    if (archive.loading) *this = basic_tour{instance_, std::move(cities)};
  }

 private:
  tsp::instance instance_;
  Order order_;
};

/// The faster up to a few thousand cities.
using tour = basic_tour<detail::array_order>;

/// The faster beyond that: an exchange takes about sqrt(n) steps rather than n.
using large_tour = basic_tour<detail::two_level_order>;

inline tour random_tour(const instance& cities, random_engine auto& rng) {
  detail::indexed<city> order{detail::identity(cities.size())};
  for (city i = cities.size() - 1; i > 0; --i)
    std::swap(order[i], order[uniform_index(rng, i + 1)]);
  return {cities, std::move(order)};
}

}  // namespace anneal::tsp
