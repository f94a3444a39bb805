#include <anneal/anneal.hpp>

#include "baselines/ccao.hpp"
#include "baselines/descent.hpp"
#include "support/check.hpp"
#include "support/tours.hpp"

namespace baselines_test {

using namespace anneal;
using namespace support;

using order = std::vector<tsp::city>;

/// The shortest tour one reversal away, by trying each in full.
tsp::length best_reversal(const tsp::instance& cities, const order& tour) {
  auto best = cities.length_of(tour);
  for (tsp::city i = 0; i < cities.size(); ++i) {
    for (tsp::city j = i + 2; j <= cities.size(); ++j) {
      auto changed = tour;
      std::reverse(changed.begin() + i, changed.begin() + j);
      best = std::min(best, cities.length_of(changed));
    }
  }
  return best;
}

/// The shortest tour that moving up to three cities gives, by trying each in full.
tsp::length best_relocation(const tsp::instance& cities, order tour) {
  auto best = cities.length_of(tour);
  for (tsp::city turn = 0; turn < cities.size(); ++turn) {
    std::rotate(tour.begin(), tour.begin() + 1, tour.end());
    for (tsp::city count = 1; count <= 3; ++count) {
      for (tsp::city end = count + 1; end < cities.size(); ++end) {
        auto changed = tour;
        const auto moved =
            std::rotate(changed.begin(), changed.begin() + count, changed.begin() + end);
        best = std::min(best, cities.length_of(changed));
        std::reverse(moved, moved + count);
        best = std::min(best, cities.length_of(changed));
      }
    }
  }
  return best;
}

TEST_CASE("2-opt, Or-opt and CCAO end in local optima") {
  for (tsp::city size = 1; size < 30; ++size) {
    const auto seed = static_cast<std::uint64_t>(size);
    for (const auto& cities : {random_points(size, seed), random_points(size, seed, 4),
                               random_matrix(size, seed, 10'000'000'000)}) {
      const auto two = examples::descend<tsp::cyclic_two_opt>(tsp::tour{cities}, {.check = true});
      CHECK(best_reversal(cities, two.best.order()) == two.energy);
      const auto moved =
          examples::descend<examples::or_opt_scan>(tsp::tour{cities}, {.check = true});
      CHECK(best_relocation(cities, moved.best.order()) == moved.energy);
      if (cities.points().empty()) continue;
      const auto built = examples::ccao(cities);
      CHECK(best_relocation(cities, built.best.order()) == built.energy);
    }
  }
}

TEST_CASE("the best exchange is the best of all reversals") {
  default_engine rng;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const auto t = tsp::random_tour(random_matrix(12, seed), rng);
    CHECK(t.energy() + tsp::best_two_opt::propose(t, rng).delta ==
          best_reversal(t.instance(), t.order()));
  }
}

TEST_CASE("as in the paper's Figure 1, only an uphill swap leads on from a 2-optimal tour") {
  int trapped = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const auto cities = random_points(9, seed);
    const auto optimum = brute_force(cities);
    const auto stuck = examples::descend<tsp::cyclic_two_opt>(tsp::tour{cities});
    if (stuck.energy == optimum) continue;
    ++trapped;
    CHECK(annealer{tsp::two_opt{}, greedy{}}.run(stuck.best, {.steps = 5000}).energy ==
          stuck.energy);
    const auto freed =
        annealer{tsp::two_opt{}, geometric{200, 10}}.run(stuck.best, {.steps = 5000});
    CHECK(freed.energy == optimum);
    CHECK(freed.counts.uphill > 0);
  }
  CHECK(trapped > 0);
}

TEST_CASE("CCAO takes duplicate and collinear points, and asks for coordinates") {
  using points = std::vector<tsp::point>;
  CHECK(examples::ccao(tsp::instance{points(6, {3, 3})}).energy == 0);
  CHECK(examples::ccao(
            tsp::instance{points{{3, 4}, {9, 12}, {0, 0}, {3, 4}, {6, 8}}, tsp::metric::euc})
            .energy == 30);
  CHECK(
      examples::convex_hull(tsp::instance{points{{1, 1}, {0, 0}, {4, 0}, {0, 4}, {4, 0}}}).size() ==
      3);
  CHECK_ERROR(std::invalid_argument, "needs coordinates", examples::ccao(random_matrix(5, 1)));
}

TEST_CASE("repeated 2-opt spends exactly its steps") {
  const auto found =
      examples::descend_repeatedly<tsp::cyclic_two_opt>(random_points(20, 1), 1, {.steps = 12'345});
  CHECK(found.counts.steps == 12'345);
  CHECK(found.reason == stop_reason::steps);
}

}  // namespace baselines_test
