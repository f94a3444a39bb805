// Which power stations run in each hour of two days. Fuel and starts cost real amounts, and there
// are penalties for too little capacity and for a station that is switched again too soon.

#include <bit>
#include <cmath>
#include <numbers>

#include "suite.hpp"

namespace suite::power {

constexpr std::size_t stations = 24, hours = 48;
constexpr double per_missing_megawatt = 200, per_hasty_switch = 5000;

/// For each station, a bit for each hour.
using commitment = std::array<std::uint64_t, stations>;

/// Switches one station on or off for a few hours in a row. It is also the energy.
class switch_station {
 public:
  struct record {
    std::size_t station;
    std::uint64_t before;
    double delta;
  };

  switch_station() {
    anneal::default_engine rng{1};
    const auto about = [&](double value) {
      return value * (0.6 + 0.8 * anneal::uniform_real(rng));
    };
    double total = 0;
    for (std::size_t s = 0; s < stations; ++s) {
      const auto rank = static_cast<double>(s);
      const double capacity = about(400 - 14 * rank);
      fleet_[s] = {capacity, 15 + rank / 2, about(5 * capacity), about(8 * capacity), 6 - s / 5};
      total += capacity;
    }
    for (std::size_t h = 0; h < hours; ++h) {
      const double wave = std::cos(std::numbers::pi * static_cast<double>(h) / 12);
      demand_[h] = total * (0.5 - 0.25 * wave + about(0.08));
    }
  }

  double operator()(const commitment& c) const {
    double total = cost_of_hours(c, 0, hours);
    for (std::size_t s = 0; s < stations; ++s) total += cost_of_station(c, s);
    return total;
  }

  record change(commitment& c, auto& rng) const {
    const std::size_t s = anneal::uniform_index(rng, stations);
    const std::size_t first = anneal::uniform_index(rng, hours);
    const std::size_t end = std::min(hours, first + 1 + anneal::uniform_index(rng, 6U));
    const auto cost = [&] { return cost_of_hours(c, first, end) + cost_of_station(c, s); };
    record made{s, c[s], -cost()};
    const std::uint64_t span = (std::uint64_t{1} << end) - (std::uint64_t{1} << first);
    c[s] = runs(c, s, first) ? c[s] & ~span : c[s] | span;
    made.delta += cost();
    return made;
  }

  static void undo(commitment& c, const record& made) { c[made.station] = made.before; }

 private:
  struct station {
    double capacity, fuel_price, hourly_cost, start_cost;
    std::size_t least_spell;
  };

  static bool runs(const commitment& c, std::size_t s, std::size_t h) {
    return (c[s] >> h & 1) != 0;
  }

  /// The stations are in order of price, so each gives all that it can.
  [[nodiscard]] double cost_of_hours(const commitment& c, std::size_t first,
                                     std::size_t end) const {
    double total = 0;
    for (std::size_t h = first; h < end; ++h) {
      double missing = demand_[h];
      for (std::size_t s = 0; s < stations && missing > 0; ++s) {
        const double output = runs(c, s, h) ? std::min(missing, fleet_[s].capacity) : 0;
        total += output * fleet_[s].fuel_price;
        missing -= output;
      }
      total += per_missing_megawatt * missing;
    }
    return total;
  }

  [[nodiscard]] double cost_of_station(const commitment& c, std::size_t s) const {
    const station& own = fleet_[s];
    const std::uint64_t switches = (c[s] ^ c[s] >> 1) & ((std::uint64_t{1} << (hours - 1)) - 1);
    int hasty = 0;
    for (std::size_t gap = 1; gap < own.least_spell; ++gap)
      hasty += std::popcount(switches & switches >> gap);
    return own.hourly_cost * std::popcount(c[s]) +
           own.start_cost * std::popcount(switches & ~c[s]) + per_hasty_switch * hasty;
  }

  std::array<station, stations> fleet_{};
  std::array<double, hours> demand_{};
};

}  // namespace suite::power

suite::cases suite::unit_commitment() {
  using namespace power;
  const auto all_off = [](auto& /*rng*/) { return commitment{}; };
  const switch_station move;
  cases all;
  for (const std::int64_t steps : {40'000, 600'000})
    all.push_back(make_case("24 stations", steps, near_to(3'713'248), {2000}, all_off, move, move));
  return all;
}
