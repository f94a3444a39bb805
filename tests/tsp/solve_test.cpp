#include <anneal/anneal.hpp>
#include <anneal/tsp.hpp>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace solve_test {

using namespace anneal;
using namespace support;

TEST_CASE("large steps on tours report true deltas and undo cleanly") {
  for (const tsp::city size : {4, 5, 6, 8, 30, 200}) {
    for (const auto& cities :
         {random_points(size, 1), random_points(size, 1, 5), random_matrix(size, 2)}) {
      const tsp::large_tour start{cities};
      const tsp::candidates near{cities, start.order(), 30};
      const annealer chained{large_step{tsp::double_bridge{near}, tsp::lin_kernighan{near}},
                             geometric{50, 1}};
      const auto found = chained.run(start, {.steps = 150, .check = true});
      CHECK(visits_each_once(found.best.order(), size));
      CHECK(found.energy == cities.length_of(found.best.order()));
    }
  }
}

TEST_CASE("solve and lower_bound enclose the brute-force optimum") {
  for (tsp::city size = 1; size <= 9; ++size) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      for (const auto& cities : {random_points(size, seed), random_matrix(size, seed),
                                 random_matrix(size, seed, -500)}) {
        const auto optimum = real(brute_force(cities));
        CHECK(tsp::solve(cities, {.steps = 300, .seed = seed, .check = true}).energy == optimum);
        CHECK(tsp::lower_bound(cities) <= optimum);
      }
    }
  }
}

TEST_CASE("solve finds the known optimum of a grid, a line and a heap of duplicates") {
  std::vector<tsp::point> grid;
  std::vector<tsp::point> line;
  std::vector<tsp::point> heap;
  for (int i = 0; i < 400; ++i) {
    grid.push_back({10.0 * (i % 20), (i - i % 20) / 2.0});
    line.push_back({3.0 * (i * 7 % 400), 4.0 * (i * 7 % 400)});
    heap.push_back({10.0 * (i % 2), i % 4 < 2 ? 0.0 : 10.0});
  }
  CHECK(tsp::solve(tsp::instance{grid}, {.steps = 1000}).energy == 4000);
  CHECK(tsp::solve(tsp::instance{line}, {.steps = 1000}).energy == 2 * 5 * 399);
  const auto piled = tsp::solve(tsp::instance{heap});
  CHECK(piled.energy == 40);
  CHECK(visits_each_once(piled.best, 400));
}

TEST_CASE("solve keeps to each limit, and repeats itself") {
  const auto cities = random_points(300, 1, 100'000);
  const auto found = tsp::solve(cities, {.steps = 1234});
  CHECK(found.counts.steps == 1234);
  CHECK(found.reason == stop_reason::steps);
  CHECK(tsp::solve(cities, {.steps = 1234}).best == found.best);
  CHECK(visits_each_once(tsp::solve(cities, {.steps = 0}).best, 300));
  CHECK(tsp::solve(cities, {.time = seconds{0}}).reason == stop_reason::time);
  CHECK(tsp::solve(cities, {.target = 1.05 * found.energy}).reason == stop_reason::target);
  const auto stalled = tsp::solve(cities, {.stall = 100});
  CHECK(stalled.reason == stop_reason::stall);
  CHECK(stalled.counts.accepted > 0);  // It did not give up while it was still breeding.
}

TEST_CASE("the k-d tree finds the same spanning tree as a scan of the matrix") {
  for (std::uint64_t seed = 0; seed < 9; ++seed) {
    const auto flat = random_points(120, seed, 90);
    const tsp::instance cities{flat.points(), static_cast<tsp::metric>(seed)};
    const tsp::instance matrix{120,
                               [&](tsp::city a, tsp::city b) { return cities.distance(a, b); }};
    default_engine rng{seed};
    tsp::detail::indexed<double> penalty{120};
    for (double& p : penalty) p = uniform_real(rng) * real(cities.distance(0, 1));
    CHECK(tsp::detail::complete_tree{cities, penalty}.bound ==
          doctest::Approx(tsp::detail::complete_tree{matrix, penalty}.bound).epsilon(1e-12));
  }
}

TEST_CASE("solve comes close to published optima, clustered ones included") {
  const auto optima = best_known(".tsp");
  for (const std::string file :
       {"tsplib/kroB100.tsp", "tsplib/fl417.tsp", "tsplib/gr666.tsp", "tsplib/si175.tsp"}) {
    const auto found = tsp::solve(load_instance(file), {.steps = 4000}).energy;
    CHECK_MESSAGE(found >= real(optima.at(file)), file);
    CHECK_MESSAGE(found <= real(optima.at(file)) * 1.003, file);
  }
}

TEST_CASE("the lower bound is never above a published optimum, and mostly within 2 %") {
  int close = 0;
  int tried = 0;
  for (const auto& [file, optimum] : best_known(".tsp")) {
    if (file == "tsplib/linhp318.tsp") continue;
    const auto cities = load_instance(file);
    if (cities.size() > 500) continue;
    const auto bound = tsp::lower_bound(cities);
    CHECK_MESSAGE(bound <= real(optimum), file);
    close += bound >= 0.98 * real(optimum) ? 1 : 0;
    ++tried;
  }
  CHECK(close * 10 >= tried * 8);
}

}  // namespace solve_test
