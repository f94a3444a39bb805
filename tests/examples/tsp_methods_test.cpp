#include "support/check.hpp"
#include "support/tours.hpp"
#include "tsp/methods.hpp"

namespace {

using namespace anneal;
using namespace support;

tsp::solution solved(const std::string& method, const tsp::instance& cities,
                     const options& limits) {
  auto found = examples::tsp_methods().at(method)(cities, limits);
  REQUIRE(visits_each_once(found.best, cities.size()));
  REQUIRE(found.energy == cities.length_of(found.best));
  return found;
}

TEST_CASE("annealing finds the brute-force optimum for 1 to 9 cities") {
  for (tsp::city size = 1; size <= 9; ++size) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      for (const auto& cities : {random_points(size, seed), random_matrix(size, seed)}) {
        CHECK(solved("classic", cities, {.steps = 10'000, .check = true}).energy ==
              brute_force(cities));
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
      return 100 * (static_cast<double>(solved(method, cities, {}).energy) / best - 1);
    };
    CHECK(gap("ccao") <= 3.5);
    ccao_sum += gap("ccao");
    paper_sum += gap("paper");
  }
  CHECK(ccao_sum / 5 <= 2);
  CHECK(paper_sum / 5 <= 8);
  CHECK(paper_sum > 0);
}

TEST_CASE("the classic method comes within 1 % of kroA100's optimum") {
  CHECK(solved("classic", load_instance("tsplib/kroA100.tsp"), {.steps = 300'000}).energy <
        21282 * 101 / 100);
}

}  // namespace
