#include <anneal/tsp/lower_bound.hpp>
#include <anneal/tsp/solve.hpp>

#include <map>
#include <set>

#include "support/check.hpp"
#include "support/scratch.hpp"
#include "support/tours.hpp"

namespace search_test {

using namespace anneal;
using namespace support;
namespace inner = tsp::detail;

tsp::instance one_way(tsp::city size, std::uint64_t seed) {
  const auto there = random_matrix(size, seed);
  const auto back = random_matrix(size, ~seed);
  return {size, [&](int a, int b) { return (a < b ? there : back).distance(a, b); }};
}

TEST_CASE("the near edges reach the nearest city in every quadrant, as a scan finds it") {
  inner::thread_pool threads{2};
  for (const int spread : {12, 100'000}) {
    const auto cities = random_points(500, 2, spread);
    const auto at = [&](tsp::city c) { return cities.points().begin()[c]; };
    const auto nearest_of = [&](const inner::city_pairs& edges) {
      std::map<std::tuple<tsp::city, bool, bool>, double> least;
      for (const auto& [u, v] : edges) {
        for (const auto& [a, b] : {std::pair{u, v}, {v, u}}) {
          const double squared = inner::squared_distance(at(a), at(b));
          double& known =
              least.try_emplace({a, at(b).x > at(a).x, at(b).y > at(a).y}, squared).first->second;
          known = std::min(known, squared);
        }
      }
      return least;
    };
    inner::city_pairs all;
    for (tsp::city a = 0; a < 500; ++a) {
      for (tsp::city b = 0; b < a; ++b) all.emplace_back(a, b);
    }
    CHECK((nearest_of(inner::near_edges(cities, {}, false, threads)) == nearest_of(all)));
  }
}

TEST_CASE("the assignment is the cheapest of brute force, and with its entries still a bound") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const tsp::city size = 2 + static_cast<tsp::city>(seed % 6);
    const auto cities = one_way(size, seed);
    const auto cost = [&](tsp::city a, tsp::city b) { return cities.distance(a, b); };
    auto next = inner::identity(size);
    tsp::length least = INT64_MAX;
    while (std::ranges::next_permutation(next).found) {
      tsp::length total = 0;
      for (tsp::city a = 0; const tsp::city b : next) total += a == b ? 1'000'000 : cost(a, b), ++a;
      least = std::min(least, total);
    }
    CHECK(inner::assignment{size, cost, [] { return false; }}.bound() == least);
    const double bound = tsp::lower_bound(cities);
    CHECK((bound >= real(least) && bound <= real(brute_force(cities))));
  }
  // Every tour pays once to go from the first half to the second, and no assignment need.
  CHECK(tsp::lower_bound(
            tsp::instance{40, [](int a, int b) { return a < 20 && b >= 20 ? 5000 : 1; }}) == 5039);
}

TEST_CASE("a crossing lowers the free energy, as summed afresh over the population") {
  const auto cities = random_points(150, 5, 10'000);
  const tsp::candidates nearby{cities, inner::identity(150)};
  const inner::tour_operators operators{cities, nearby, 3};
  std::vector<inner::member> pool;
  for (std::uint64_t seed = 0; seed < 8; ++seed)
    pool.emplace_back(tsp::tour{cities, operators.construct(seed)});
  constexpr double temperature = 40;
  const auto free_energy = [&] {
    std::map<std::pair<tsp::city, tsp::city>, double> counts;
    double total = 0;
    for (const auto& each : pool) {
      CHECK(each.total == each.current.energy());
      total += real(each.total);
      for (tsp::city c = 0; c < 150; ++c) ++counts[std::minmax({c, each.current.next(c)})];
    }
    for (const auto& [edge, count] : counts) total += temperature * count * std::log(count / 8);
    return total;
  };
  inner::edge_census census{pool};
  inner::crossing cross{nearby, operators.unit()};
  int gains = 0;
  for (std::uint64_t turn = 0; turn < 60; ++turn) {
    const double before = free_energy();
    const auto done = cross(pool[turn % 8], pool[(turn + 1 + turn / 8 % 7) % 8], census,
                            temperature, {.steps = 99, .seed = turn});
    census.update(pool[turn % 8], done.touched);
    CHECK((done.counts.accepted > 0 ? free_energy() < before : free_energy() == before));
    gains += done.counts.accepted > 0 ? 1 : 0;
  }
  CHECK(gains > 8);
}

TEST_CASE(
    "a tour in stretches comes out whole, near the known constant, and alike on any threads") {
  tsp::problem given{random_points(6000, 1, 1'000'000)};
  given.fixed_edges = {{0, 1}};
  const auto run = [&](int threads) {
    return tsp::solve(given, {.steps = 900}, {.chains = 2, .threads = threads});
  };
  const auto found = run(2);
  CHECK(visits_each_once(found.best, 6000));
  CHECK((found.best[1] == 1 || found.best.back() == 1));
  // Random tours of this size have about 0.72 times the root of cities times area; the fixed edge
  // adds up to 2.5 %.
  CHECK(found.energy < 1.04 * 0.72 * std::sqrt(6000.0) * 1e6);
  CHECK(run(1).best == found.best);
}

TEST_CASE("the deadline ends a crossing after its step, however many it had to make") {
  // The clock stands still for one generation, and then for only so many more readings.
  std::optional<std::int64_t> steps_before;
  int readings = 20;
  const auto clock = [&] { return seconds{steps_before && --readings < 0 ? 2 : 0}; };
  const auto await_generation = [&](const progress& now) {
    if (now.temperature > 0 && !steps_before) steps_before = now.steps;
  };
  const auto found = tsp::solve(random_points(1500, 4, 100'000),
                                {.steps = 10'000, .time = seconds{1}, .clock = clock},
                                {.chains = 1, .threads = 1, .on_progress = await_generation});
  CHECK(found.reason == stop_reason::time);
  CHECK(found.counts.steps <= steps_before.value_or(0) + 20);
}

TEST_CASE("a search ends once it meets its bound") {
  std::vector<std::array<int, 2>> grid(100);
  for (int i = 0; auto& p : grid) p = {i % 10, i / 10}, ++i;
  double bound = 0;
  const auto found = tsp::solve(tsp::instance{grid, tsp::metric::man}, {.steps = 1'000'000'000},
                                {.on_bound = [&](double value) { bound = value; }});
  CHECK((bound == 100 && found.energy == 100 && found.reason == stop_reason::target));
}

TEST_CASE(
    "an asymmetric or open search that is broken off in any round resumes to the same route") {
  tsp::problem path{random_points(120, 3, 10'000)};
  path.open = true;
  path.first = 7;
  for (const tsp::problem& given : {path, tsp::problem{one_way(60, 1)}}) {
    std::vector<double> unbroken;
    std::vector<double> resumed;
    const auto log = [](std::vector<double>& into, const progress& now) {
      into.push_back(now.best_energy + 1e-3 * real(now.stage.accepted));
    };
    const auto best = tsp::solve(given, {.steps = 900},
                                 {.on_progress = [&](const progress& now) { log(unbroken, now); }})
                          .best;
    const scratch dir;
    for (bool is_over = false; !is_over;) {
      try {
        const auto fail = [&](const progress& now) {
          log(resumed, now), throw std::domain_error("enough");
        };
        CHECK(tsp::solve(given, {.steps = 900},
                         {.checkpoint = checkpoint{.path = dir / "run"}, .on_progress = fail})
                  .best == best);
        is_over = true;
      } catch (const std::domain_error&) {
        REQUIRE(resumed.size() <= unbroken.size());
      }
    }
    CHECK(resumed == unbroken);
  }
}

TEST_CASE("the asymmetric instance with the most ties is solved, and proved") {
  const auto cities = load_instance("tsplib/rbg323.atsp");
  CHECK(tsp::lower_bound(cities, {.time = seconds{1000}}) == 1326);
  CHECK(tsp::solve(cities, {.steps = 200'000, .target = 1326}).energy == 1326);
}

}  // namespace search_test
