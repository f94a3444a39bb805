#include "baselines/ccao.hpp"

#include <algorithm>
#include <cmath>

#include "baselines/descent.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;
using tsp::city;

/// A subtour, and for each city outside it the edge that it would enter most cheaply.
class subtour {
 public:
  explicit subtour(const tsp::instance& cities)
      : cities_{cities},
        inside_{convex_hull(cities)},
        next_(static_cast<std::size_t>(cities.size()), none) {
    city previous = inside_.back();
    for (const city c : inside_) next(std::exchange(previous, c)) = c;
    for (city c = 0; c < cities.size(); ++c) {
      if (next(c) == none) outside_.push_back(cheapest_place(c));
    }
  }

  [[nodiscard]] bool complete() const { return outside_.empty(); }

  void insert_at_greatest_angle() {
    const auto chosen = std::ranges::min_element(outside_, {}, &place::cosine);
    const place done = *chosen;
    outside_.erase(chosen);
    insert(done);
    for (place& p : outside_) {
      const place best_new = std::ranges::min(
          {place_after(done.after, p.c), place_after(done.c, p.c)}, {}, &place::cost);
      // The other edges were no cheaper than its old one, so a search is needed only if that is
      // gone.
      if (best_new.cost < p.cost || (p.after == done.after && best_new.cost == p.cost)) {
        p = with_angle(best_new);
      } else if (p.after == done.after) {
        p = cheapest_place(p.c);
      }
    }
  }

  std::vector<city> finish() {
    for (const place& p : outside_) insert(p);
    std::vector<city> order{0};
    while (order.size() < next_.size()) order.push_back(next(order.back()));
    return order;
  }

 private:
  static constexpr city none = -1;

  struct place {
    city c;
    city after;
    tsp::length cost;
    double cosine = 0;
  };

  city& next(city c) { return next_[static_cast<std::size_t>(c)]; }

  void insert(const place& p) {
    next(p.c) = std::exchange(next(p.after), p.c);
    inside_.push_back(p.c);
  }

  place place_after(city i, city c) {
    return {c, i,
            cities_.distance(i, c) + cities_.distance(c, next(i)) - cities_.distance(i, next(i))};
  }

  place cheapest_place(city c) {
    place best = place_after(inside_.front(), c);
    for (const city i : inside_) {
      if (const place p = place_after(i, c); p.cost < best.cost) best = p;
    }
    return with_angle(best);
  }

  /// A city on top of one of its edge's ends counts as a straight angle: it costs nothing.
  place with_angle(place p) {
    const auto from_city = [&](city other) {
      const auto a = cities_.points()[static_cast<std::size_t>(p.c)];
      const auto b = cities_.points()[static_cast<std::size_t>(other)];
      return tsp::point{b.x - a.x, b.y - a.y};
    };
    const auto u = from_city(p.after);
    const auto v = from_city(next(p.after));
    const double lengths = std::sqrt((u.x * u.x + u.y * u.y) * (v.x * v.x + v.y * v.y));
    p.cosine = lengths > 0 ? (u.x * v.x + u.y * v.y) / lengths : -1;
    return p;
  }

  tsp::instance cities_;
  std::vector<city> inside_;
  std::vector<city> next_;
  std::vector<place> outside_;
};

}  // namespace

anneal::result<tsp::tour, tsp::length> ccao(const tsp::instance& cities,
                                            const anneal::options& limits) {
  const anneal::budget spending{limits};
  const auto out_of_time = [&] {
    return spending.exhausted().value_or(anneal::stop_reason::steps) != anneal::stop_reason::steps;
  };
  subtour partial{cities};
  while (!partial.complete() && !out_of_time()) partial.insert_at_greatest_angle();
  return descend<or_opt_scan>({cities, partial.finish()}, spending.left());
}

}  // namespace examples
