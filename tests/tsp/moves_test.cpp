#include <anneal/anneal.hpp>
#include <anneal/tsp.hpp>

#include <set>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace moves_test {

using namespace anneal;
using namespace support;

/// Applies every proposal, and compares its delta with the lengths before and after.
void check_deltas(const tsp::instance& cities, const auto& move) {
  default_engine rng{5};
  auto t = tsp::random_tour(cities, rng);
  int made = 0;
  for (int i = 0; i < 600; ++i) {
    const auto proposal = anneal::detail::propose(move, t, rng, {.threshold = 1e4});
    if (proposal.delta == infeasible<tsp::length>) continue;
    const auto before = cities.length_of(t.order());
    move.apply(t, proposal);
    REQUIRE(cities.length_of(t.order()) - before == proposal.delta);
    ++made;
  }
  CHECK(visits_each_once(t.order(), cities.size()));
  CHECK((made > 100 || cities.size() < 5));
}

TEST_CASE("every TSP move's delta equals a full recomputation") {
  for (const tsp::city size : {1, 2, 3, 4, 5, 6, 7, 12, 60}) {
    for (const auto& cities :
         {random_points(size, 1), random_matrix(size, 2), random_matrix(size, 3, 10'000'000'000)}) {
      CAPTURE(size);
      check_deltas(cities, tsp::two_opt{});
      check_deltas(cities, tsp::neighbour_two_opt{tsp::neighbours{cities}});
      check_deltas(cities, tsp::or_opt{tsp::neighbours{cities}});
    }
  }
}

TEST_CASE("the uniform 2-opt move reaches every pair of edges that do not touch") {
  const tsp::tour t{random_points(7, 1)};
  default_engine rng;
  std::set<std::pair<tsp::city, tsp::city>> pairs;
  for (int i = 0; i < 1000; ++i) {
    const auto p = tsp::two_opt::propose(t, rng);
    pairs.insert(std::minmax(p.a, p.c));
  }
  CHECK(pairs.size() == 7 * 4 / 2);
}

TEST_CASE("neighbour lists hold the nearest cities, and reach from one cluster to another") {
  auto cities = random_points(500, 3, 100'000);
  const tsp::neighbours near{cities};
  for (tsp::city c = 0; c < cities.size(); ++c) {
    std::vector<tsp::length> distances;
    for (tsp::city other = 0; other < cities.size(); ++other) {
      if (other != c) distances.push_back(cities.distance(c, other));
    }
    std::ranges::sort(distances);
    for (std::size_t k = 0; k < 5; ++k) REQUIRE(near.of(c)[k].distance == distances[k]);
  }

  std::vector<tsp::point> points(cities.points().begin(), cities.points().end());
  for (std::size_t i = 250; i < 500; ++i) points[i].x += 1e8;
  const tsp::neighbours clustered{tsp::instance{points}};
  int links = 0;
  for (tsp::city c = 0; c < 250; ++c) links += clustered.of(c).back().to >= 250 ? 1 : 0;
  CHECK(links > 0);
}

TEST_CASE("bad instances, tours and lists are refused") {
  using points = std::vector<tsp::point>;
  CHECK_ERROR(std::invalid_argument, "from 1 to", tsp::instance{points{}});
  CHECK_ERROR(std::invalid_argument, "overflow",
              tsp::instance{points{{0, 0}, {1e18, 0}}, tsp::metric::euc});
  CHECK_ERROR(std::invalid_argument, "square",
              tsp::instance::from_matrix(std::vector<std::vector<int>>{{0, 1}, {1}}));
  CHECK_ERROR(std::invalid_argument, "each city once", tsp::tour(random_points(3, 1), {0, 1, 1}));
  const annealer other{tsp::or_opt{tsp::neighbours{random_points(9, 1)}}};
  CHECK_ERROR(std::invalid_argument, "another instance",
              other.run(tsp::tour{random_points(20, 1)}));
}

}  // namespace moves_test
