#include <anneal/anneal.hpp>

#include <cmath>
#include <numbers>

#include "support/check.hpp"
#include "support/orders.hpp"

namespace defaults_test {

using namespace anneal;
using namespace support;

// Cities on a circle: the shortest tour is the polygon, and any other has a crossing to undo.
constexpr int cities = 60;
constexpr int side = 1000;

int distance(int a, int b) {
  static const auto chords = [] {
    std::vector<int> all;
    const auto chord = [](int k) { return std::sin(std::numbers::pi * k / cities); };
    for (int k = 0; k < cities; ++k)
      all.push_back(static_cast<int>(std::lround(side * chord(k) / chord(1))));
    return all;
  }();
  return chords[static_cast<std::size_t>(std::abs(a - b))];
}

int length(const order& tour) {
  int total = distance(tour.back(), tour.front());
  for (std::size_t i = 1; i < tour.size(); ++i) total += distance(tour[i - 1], tour[i]);
  return total;
}

int reversal(const order& tour, std::ptrdiff_t i, std::ptrdiff_t j) {
  if (i > j) std::swap(i, j);
  if (j - i == cities - 1) return 0;
  const auto at = [&](std::ptrdiff_t k) {
    return tour[static_cast<std::size_t>((k + cities) % cities)];
  };
  return distance(at(i - 1), at(j)) + distance(at(i), at(j + 1)) - distance(at(i - 1), at(i)) -
         distance(at(j), at(j + 1));
}

TEST_CASE_TEMPLATE("each policy, with its defaults, makes use of any budget", Policy, metropolis,
                   barker, threshold_accepting, tsallis, greedy, late_acceptance, modified_lam,
                   huang, epoch_match) {
  const annealer solver{priced{reverse_items{}, reversal}, Policy{}};
  const order start = shuffled(cities);
  for (const std::int64_t steps : {10, 100, 500, 1400, 10'000, 100'000}) {
    CAPTURE(steps);
    const auto found = solver.run(start, length, {.steps = steps});
    CHECK(found.energy <= length(start));
    CHECK((found.counts.steps == steps || found.energy < 1.5 * cities * side));
    if (steps == 1400) CHECK(found.energy < length(start) * 0.6);
    if (steps == 100'000) CHECK(found.energy < 1.1 * cities * side);
  }
}

TEST_CASE("late acceptance fits its memory to the budget") {
  const auto mean_energy = [](const late_acceptance& rule, std::int64_t steps) {
    double total = 0;
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      total += annealer{swap_items{}, rule}
                   .run(shuffled(40), tangle, {.steps = steps, .seed = seed})
                   .energy;
    }
    return total / 4;
  };
  CHECK(mean_energy({}, 5000) < mean_energy(late_acceptance{1000}, 5000) / 2);
  CHECK(mean_energy({}, 100'000) < mean_energy(late_acceptance{1}, 100'000));
}

}  // namespace defaults_test
