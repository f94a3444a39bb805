// Distances where not every two cities have a road: marks for the missing ones, and lists of pairs.

#include "support/distances.hpp"

#include <anneal/tsp/write.hpp>

#include <sstream>

#include "support/check.hpp"

namespace distances_test {

using namespace anneal;
using namespace support::distances;
using support::parsed;

TEST_CASE("every mark for no road forbids its edge") {
  for (std::uint64_t seed = 0;
       const std::string mark :
       {"1e15", "1e9", "2147483647", "9223372036854775807", "1.7976931348623157e308",
        "1.79769e+308", "inf", "Inf", "null", "NA", "NaN", "#N/A", "-1"}) {
    auto d = random_distances(6, seed, seed % 2 == 0);
    ++seed;
    d[0][1] = d[1][0] = d[4][2] = d[2][4] = no_road;
    const auto cell = [&](auto a, auto b) { return d[a][b] == no_road ? mark : shown(d[a][b]); };
    check_means(lines(6, unlabelled, cell), d);
    check_means(
        "DIMENSION: 6\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
        "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n" +
            lines(6, unlabelled, cell, " "),
        d);
    std::stringstream written;
    tsp::write_tsplib(written, parsed(lines(6, unlabelled, cell)));
    check_means(written.str(), d);
  }
  const std::string doubtful = "0,-9,3,4\n-9,0,5,6\n3,5,0,7\n4,6,7,0";
  CHECK_ERROR(input_error, "read_options.no_road = -9", parsed(doubtful));
  CHECK(tsp::solve(parsed(doubtful, {.no_road = "-9"})).energy == 18);
  CHECK(tsp::solve(parsed(doubtful, {.no_road = "none"})).energy == 7);
}

TEST_CASE("solve avoids forbidden edges whenever brute force can, and says so when it cannot") {
  int possible = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const bool symmetric = seed % 2 == 0;
    auto d = random_distances(7, seed, symmetric);
    default_engine rng{seed, 1};
    for (int k = 0; k < (symmetric ? 13 : 30); ++k) {
      const std::size_t a = uniform_index(rng, 7U);
      const std::size_t b = (a + 1 + uniform_index(rng, 6U)) % 7;
      d[a][b] = no_road;
      if (symmetric) d[b][a] = no_road;
    }
    const auto cities = tsp::instance::from_matrix(d);
    CHECK(cities.is_forbidden(1, 2) == (d[1][2] == no_road));
    if (shortest(d) == no_road) {
      CHECK_ERROR(std::invalid_argument, "the missing roads", tsp::solve(cities, {.steps = 300}));
      continue;
    }
    ++possible;
    CHECK(tsp::solve(cities, {.steps = 300}).energy == shortest(d));
  }
  CHECK((possible > 40 && possible < 110));
  // Whole distances that are merely far apart stay distances.
  const tsp::instance far_apart{4,
                                [](int a, int b) { return a / 2 == b / 2 ? 1 : 10'000'000'000; }};
  CHECK(tsp::solve(far_apart).energy == 20'000'000'002);
}

TEST_CASE("a list of pairs is read by number or by name, one way or both") {
  for (const bool both : {false, true}) {
    const auto d = random_distances(6, 3, !both);
    for (const std::string prefix : {"", "10", "stop "}) {
      std::string rows;
      for (std::size_t a = 6; a-- > 0;) {
        for (std::size_t b = 0; b < (both ? 6 : a); ++b)
          rows += prefix + std::to_string(a) + "," + prefix + std::to_string(b) + "," +
                  shown(d[a][b]) + "\n";
      }
      for (const std::string header :
           {"", "from,to,km\n", "origin_id,destination_id,cost\n", "i,j,d\n"})
        check_means(header + rows, d);
    }
  }
  const std::string star = "from,to,km\nhub,a,1\nhub,b,2\nhub,c,4.5\n";
  CHECK_ERROR(std::invalid_argument, "'a' is a dead end", tsp::solve(parsed(star)));
  std::string description;
  CHECK(tsp::solve(parsed(star, {.shortest_paths = true, .description = &description})).energy ==
        15);
  CHECK(description ==
        "a list of 3 distances between 4 cities, each holding both ways, closed under shortest "
        "paths, symmetric");
  const std::string mixed = "from,to,km\na,b,1\nb,a,1\nb,c,2\nc,a,4\n";
  CHECK_ERROR(input_error, "read_options.both_ways", parsed(mixed));
  CHECK(parsed(mixed, {.both_ways = false}).cities.is_forbidden(0, 2));
  CHECK(parsed(mixed, {.both_ways = true}).cities.symmetric());
  CHECK_ERROR(input_error, "f:3: this pair", parsed("from,to,km\na,b,1\na,b,2\n"));
  CHECK_ERROR(input_error, "read_options.columns", parsed("from,to,km,minutes\na,b,1,5\n"));
  CHECK(parsed("from,to,km,minutes\na,b,1,5\n", {.columns = "from,to,-,distance"})
            .cities.distance(1, 0) == 5);
}

TEST_CASE("named points on a grid are not a list of pairs") {
  const auto grid = parsed("0,0,a\n3,0,b\n0,4,c\n3,4,d\n");
  CHECK(grid.names == std::vector<std::string>{"a", "b", "c", "d"});
  CHECK(tsp::solve(grid, {.steps = 100}).energy == 14);
}

}  // namespace distances_test
