#include "suite/medians.hpp"

#include <climits>

#include "harness.hpp"

namespace terms::medians {

using namespace suite::depots;

// [sums]
const auto sums = anneal::sum_over(towns, [](const auto& x, std::size_t t) {
  int shortest = INT_MAX;
  for (const std::size_t site : x) shortest = std::min(shortest, journeys[site][t]);
  return shortest;
});
// [end]

/// Keeps each town's two shortest journeys, so that one pass over the towns prices a move.
struct network {
  sites depots{};
  std::array<int, towns> first{}, second{};

  network() { measure(); }

  void measure() {
    // The compiler vectorises the loop only over local arrays.
    std::array<int, towns> shortest, runner_up;
    shortest.fill(INT_MAX);
    runner_up.fill(INT_MAX);
    for (const std::size_t site : depots) {
      for (std::size_t t = 0; t < towns; ++t) {
        const int best = shortest[t], next = runner_up[t], offered = journeys[site][t];
        const int beaten = std::max(best, offered);
        shortest[t] = std::min(best, offered);
        runner_up[t] = std::min(next, beaten);
      }
    }
    first = shortest;
    second = runner_up;
  }
  [[nodiscard]] int energy() const { return travel(depots); }
};

struct relocate_by_hand {
  struct proposal {
    std::size_t depot, site;
    int delta;
  };

  static proposal propose(const network& n, auto& rng) {
    const std::size_t depot = anneal::uniform_index(rng, n.depots.size());
    const std::size_t site = anneal::uniform_index(rng, towns);
    const auto &closed = journeys[n.depots[depot]], &opened = journeys[site];
    int delta = 0;
    for (std::size_t t = 0; t < towns; ++t) {
      const int first = n.first[t], second = n.second[t], offered = opened[t];
      delta += std::min(offered, closed[t] == first ? second : first) - first;
    }
    return {depot, site, delta};
  }

  static void apply(network& n, const proposal& p) {
    n.depots[p.depot] = p.site;
    n.measure();
  }
};

test_case make() {
  const auto by_hand = [](auto&) { return network{}; };
  const auto start = [](auto&) { return sites{}; };
  return {50'000, make_form(start, travel, relocate), make_form(start, sums, relocate, travel),
          make_form(by_hand, &network::energy, relocate_by_hand{})};
}

const registration added{"medians", make};

}  // namespace terms::medians
