#include "support/check.hpp"
#include "support/tours.hpp"
#include "tsp/methods.hpp"

namespace tsp_methods_test {

using namespace anneal;
using namespace support;

tsp::solution solved(const std::string& method, const tsp::instance& cities,
                     const options& limits) {
  auto found = examples::solve_by(method, cities, limits);
  REQUIRE(visits_each_once(found.best, cities.size()));
  REQUIRE(found.energy == real(cities.length_of(found.best)) * cities.unit());
  return found;
}

TEST_CASE("annealing finds the brute-force optimum for 1 to 9 cities") {
  for (tsp::city size = 1; size <= 9; ++size) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      for (const auto& cities : {random_points(size, seed), random_matrix(size, seed)}) {
        CHECK(solved("classic", cities, {.steps = 10'000, .check = true}).energy ==
              real(brute_force(cities)));
      }
    }
  }
}

TEST_CASE("CCAO and the paper's method are as close to Krolak's optima as in the paper") {
  double ccao_sum = 0;
  double paper_sum = 0;
  for (const auto& [file, optimum] : best_known("100.tsp")) {
    if (!file.starts_with("tsplib/kro")) continue;
    const auto gap = [&, cities = load_instance(file),
                      best = static_cast<double>(optimum)](const char* method) {
      return 100 * (solved(method, cities, {}).energy / best - 1);
    };
    CHECK(gap("ccao") <= 3.5);
    ccao_sum += gap("ccao");
    paper_sum += gap("paper");
  }
  CHECK(ccao_sum / 5 <= 2);
  CHECK(paper_sum / 5 <= 8);
  CHECK(paper_sum > 0);
}

TEST_CASE("every method handles 1 to 4 cities, identical points and collinear points") {
  using points = std::vector<tsp::point>;
  for (const auto& method : examples::tsp_methods()) {
    CAPTURE(method);
    for (tsp::city size = 1; size <= 4; ++size) {
      const auto cities = random_points(size, 3);
      CHECK(solved(method, cities, {.steps = 3000}).energy == real(brute_force(cities)));
    }
    CHECK(solved(method, tsp::instance{points(12, {0.5, 0.5})}, {.steps = 3000}).energy == 0);
    CHECK(solved(method, tsp::instance{points{{0, 3}, {0, 1}, {0, 4}, {0, 0.5}, {0, 2}, {0, 1}}},
                 {.steps = 100'000})
              .energy == 7);
  }
}

TEST_CASE("a method refuses by name what it cannot honour") {
  tsp::problem pinned{random_points(6, 1)};
  pinned.fixed_edges = {{0, 3}};
  const tsp::instance one_way{5, [](int a, int b) { return a < b ? 1 : 9; }};
  for (const char* method : {"classic", "paper", "ccao", "or-opt", "2-opt"}) {
    CHECK_ERROR(std::invalid_argument, "fixed edges", examples::solve_by(method, pinned, {}));
    CHECK_ERROR(std::invalid_argument, "asymmetric", examples::solve_by(method, one_way, {}));
  }
}

TEST_CASE("the classic method comes within 1 % of kroA100's optimum") {
  CHECK(solved("classic", load_instance("tsplib/kroA100.tsp"), {.steps = 300'000}).energy <
        21282 * 1.01);
}

}  // namespace tsp_methods_test
