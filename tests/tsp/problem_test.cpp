#include <anneal/tsp/graph.hpp>
#include <anneal/tsp/lower_bound.hpp>
#include <anneal/tsp/solve.hpp>

#include <boost/graph/adjacency_list.hpp>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace problem_test {

using namespace anneal;
using namespace support;

using order = std::vector<tsp::city>;

bool is_allowed(const tsp::problem& given, const order& route) {
  if ((given.first && route.front() != given.first) || (given.last && route.back() != given.last))
    return false;
  const auto leads = [&](tsp::city a, tsp::city b) {
    const auto at = std::ranges::find(route, a) + 1;
    return at == route.end() ? !given.open && route.front() == b : *at == b;
  };
  return std::ranges::all_of(given.fixed_edges, [&](auto edge) {
    return leads(edge.first, edge.second) ||
           (given.cities.symmetric() && leads(edge.second, edge.first));
  });
}

tsp::problem random_problem(default_engine& rng) {
  const tsp::city size = 1 + uniform_index(rng, 7);
  const auto there = random_matrix(size, rng());
  const auto back = random_matrix(size, rng());
  const std::array kinds{
      there, random_points(size, rng(), 6),
      tsp::instance{size, [&](int a, int b) { return (a < b ? there : back).distance(a, b); }}};
  tsp::problem given{kinds[uniform_index(rng, 3U)]};
  const auto coin = [&] { return uniform_index(rng, 2) == 0; };
  given.open = coin();
  if (coin()) given.first = uniform_index(rng, size);
  if (coin() && given.open) given.last = uniform_index(rng, size);
  while (size > 1 && coin()) {
    const tsp::city a = uniform_index(rng, size);
    given.fixed_edges.emplace_back(a, (a + 1 + uniform_index(rng, size - 1)) % size);
  }
  return given;
}

TEST_CASE("asymmetric costs, fixed edges and open ends in any mixture match brute force") {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    default_engine rng{seed};
    const auto given = random_problem(rng);
    std::optional<tsp::length> optimum;
    auto route = tsp::detail::identity(given.cities.size());
    order allowed;
    do {
      if (!is_allowed(given, route)) continue;
      optimum = std::min(optimum.value_or(INT64_MAX), given.length_of(route));
      allowed = route;
    } while (std::ranges::next_permutation(route).found);
    if (!optimum) {
      CHECK_ERROR(std::invalid_argument, "no route can have", tsp::solve(given));
      continue;
    }
    ++feasible;
    const auto found = tsp::solve(given, {.steps = 200, .check = true},
                                  {.start = seed % 2 == 0 ? allowed : order{}});
    REQUIRE(visits_each_once(found.best, given.cities.size()));
    CHECK(is_allowed(given, found.best));
    CHECK(found.energy == real(*optimum));
    CHECK(tsp::lower_bound(given) <= real(*optimum));
  }
  CHECK(feasible > 400);
}

TEST_CASE("an open path through a large grid takes only its shortest edges") {
  std::vector<std::array<int, 2>> grid(900);
  for (int i = 0; auto& p : grid) p = {i % 30, i / 30}, ++i;
  tsp::problem path{tsp::instance{grid}};
  path.open = true;
  path.first = 465;
  const auto found = tsp::solve(path, {.steps = 3000});
  CHECK(found.best.front() == 465);
  CHECK(found.energy == 899);
}

TEST_CASE("a start tour is never returned worse") {
  const auto cities = random_points(400, 1);
  const auto good = tsp::solve(cities, {.steps = 3000});
  for (const int steps : {0, 1, 50})
    CHECK(tsp::solve(cities, {.steps = steps, .seed = 5}, {.start = good.best}).energy <=
          good.energy);
  CHECK_ERROR(std::invalid_argument, "as many cities", tsp::solve(cities, {}, {.start = {0, 1}}));
}

TEST_CASE("real distances solve alike at any scale") {
  const auto whole = random_points(9, 4, 1'000'000);
  for (const double scale : {1e-30, 1e-6, 1e30}) {
    std::vector<tsp::point> points;
    for (const auto& p : whole.points()) points.push_back({p.x * scale, p.y * scale});
    CHECK(tsp::solve(tsp::instance{points}, {.steps = 200}).energy / scale ==
          doctest::Approx(real(brute_force(whole))));
  }
  CHECK_ERROR(std::invalid_argument, "NaN",
              tsp::instance(3, [](int a, int) { return a == 1 ? std::nan("") : 1.0; }));
}

TEST_CASE("a tour of a road network expands to a walk, and an unreachable stop is named") {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int>>
      ring{7};
  for (std::size_t v = 0; v < 6; ++v) add_edge(v, (v + 1) % 6, 10, ring);
  const auto weights = get(boost::edge_weight, ring);
  const std::vector<std::size_t> stops{0, 4, 2};
  const auto found = tsp::solve(tsp::from_graph(ring, stops, weights), {.steps = 10});
  CHECK(found.energy == 60);
  CHECK(tsp::walk_of(ring, stops, weights, found.best) ==
        std::vector<std::size_t>{0, 1, 2, 3, 4, 5, 0});
  CHECK_ERROR(std::invalid_argument, "vertex 6 cannot be reached",
              tsp::from_graph(ring, {0, 6}, weights));
}

TEST_CASE("every TSPLIB instance loads and solves, never below its optimum") {
  for (auto [file, optimum] : best_known("tsp")) {
    std::ifstream in{data_path(file)};
    const auto given = tsp::read_problem(in, file);
    if (file == "tsplib/linhp318.tsp")
      optimum += 3869;  // The published value leaves out its fixed edge.
    const auto found = tsp::solve(given, {.steps = given.cities.size() > 2000 ? 0 : 300});
    CAPTURE(file);
    CHECK(visits_each_once(found.best, given.cities.size()));
    CHECK(is_allowed(given, found.best));
    CHECK(found.energy >= real(optimum));
    CHECK(found.energy < 1.3 * real(optimum));
    CHECK(given.cities.symmetric() == file.ends_with(".tsp"));
  }
}

}  // namespace problem_test
