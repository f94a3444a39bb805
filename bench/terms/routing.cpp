#include "suite/routing.hpp"

#include "harness.hpp"

namespace terms::routing {

using namespace suite::fleet;
constexpr std::size_t stops = customers::places - 1 + vehicles - 1;
constexpr int per_unit = 100;  // Of load beyond a vehicle's capacity.

// [sums]
std::size_t place(const auto& x, std::size_t k) {
  return k < x.size() ? static_cast<std::size_t>(x[k]) : 0;
}

auto sums(const customers& c) {
  const auto leg = [&](const auto& x, std::size_t k) {
    return c.distance[k > 0 ? place(x, k - 1) : 0][place(x, k)];
  };
  // A route's overload is the term of the position at which it begins.
  const auto excess = [&](const auto& x, std::size_t k) {
    if (k > 0 && x[k - 1] != 0) return 0;
    int load = 0;
    for (; place(x, k) != 0; ++k) load += c.demand[place(x, k)];
    return std::max(0, load - customers::capacity);
  };
  return anneal::sum_over(stops + 1, leg) + per_unit * anneal::sum_over(stops, excess);
}
// [end]

/// A plan with running totals, which give the loads at both ends of any stretch in constant time.
class indexed_plan {
 public:
  struct stretch {
    std::size_t from, to;
    bool is_reversed = false;
  };

  explicit indexed_plan(anneal::default_engine& rng) : plan_{any_plan(rng)} { index(); }

  [[nodiscard]] const visits& plan() const { return plan_; }
  [[nodiscard]] double energy() const { return penalised{per_unit}(plan_); }

  /// The cost of driving the stretches in this order, but for what lies wholly within one.
  [[nodiscard]] int joints(std::initializer_list<stretch> stretches) const {
    const auto& distance = customers::get().distance;
    const auto fine = [](int load) { return per_unit * std::max(0, load - customers::capacity); };
    int cost = 0, load = 0;
    std::size_t at = 0;
    for (const auto& [from, to, is_reversed] : stretches) {
      if (from == to) continue;
      cost += distance[at][place(plan_, is_reversed ? to - 1 : from)];
      at = place(plan_, is_reversed ? from : to - 1);
      const int head = carried_[std::min(route_end_[from], to)] - carried_[from];
      if (route_end_[from] >= to) {
        load += head;
      } else {
        const int tail = carried_[to] - carried_[route_start_[to]];
        cost += fine(load + (is_reversed ? tail : head));
        load = is_reversed ? head : tail;
      }
    }
    return cost + distance[at][0] + fine(load);
  }

  template <class Move>
  void make(std::ptrdiff_t i, std::ptrdiff_t j) {
    Move::make(plan_, i, j);
    index();
  }

 private:
  void index() {
    const auto& demand = customers::get().demand;
    for (std::size_t k = 0; k < stops; ++k) {
      carried_[k + 1] = carried_[k] + demand[place(plan_, k)];
      route_start_[k + 1] = plan_[k] == 0 ? k + 1 : route_start_[k];
    }
    route_end_[stops] = stops;
    for (std::size_t k = stops; k-- > 0;) route_end_[k] = plan_[k] == 0 ? k : route_end_[k + 1];
  }

  visits plan_;
  std::array<int, stops + 1> carried_{};  // The demand of all earlier positions.
  std::array<std::size_t, stops + 1> route_start_{}, route_end_{};
};

/// Each of the three moves cuts the plan into five stretches, and puts them in another order.
template <class Move>
struct rejoin {
  struct proposal {
    std::ptrdiff_t i, j;
    double delta;
  };

  static proposal propose(const indexed_plan& p, auto& rng) {
    const auto [i, j] = Move::draw(p.plan(), rng);
    const auto low = static_cast<std::size_t>(std::min(i, j));
    const auto high = static_cast<std::size_t>(std::max(i, j));
    const indexed_plan::stretch a{0, low}, b{low, low + 1}, d{high, high + 1}, e{high + 1, stops};
    const indexed_plan::stretch c{low + 1, high, std::same_as<Move, anneal::reverse_items>};
    const int after = !std::same_as<Move, anneal::insert_item> ? p.joints({a, d, c, b, e})
                      : i < j                                  ? p.joints({a, c, d, b, e})
                                                               : p.joints({a, d, b, c, e});
    return {i, j, static_cast<double>(after - p.joints({a, b, {low + 1, high}, d, e}))};
  }
  static void apply(indexed_plan& p, const proposal& chosen) { p.make<Move>(chosen.i, chosen.j); }
};

test_case make() {
  const auto by_hand = [](auto& rng) { return indexed_plan{rng}; };
  const anneal::mix priced{anneal::weighted{1, rejoin<anneal::swap_items>{}},
                           anneal::weighted{1, rejoin<anneal::insert_item>{}},
                           anneal::weighted{1, rejoin<anneal::reverse_items>{}}};
  const penalised plain{per_unit};
  return {300'000, make_form(any_plan, plain, moves),
          make_form(any_plan, sums(customers::get()), moves, plain),
          make_form(by_hand, &indexed_plan::energy, priced)};
}

const registration added{"routing", make};

}  // namespace terms::routing
