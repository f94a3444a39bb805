#include <anneal/tsp/tsplib.hpp>

#include <filesystem>
#include <sstream>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace {

using namespace anneal;
using namespace support;

tsp::instance parsed(const std::string& text) {
  std::istringstream in{text};
  return tsp::read_tsplib(in, "f").instance;
}

void check_same(const tsp::instance& a, const tsp::instance& b) {
  REQUIRE(a.size() == b.size());
  for (tsp::city i = 0; i < a.size(); ++i) {
    for (tsp::city j = 0; j < a.size(); ++j) REQUIRE(a.distance(i, j) == b.distance(i, j));
  }
}

TEST_CASE("the 26 optimal tours have their published lengths") {
  int tours = 0;
  for (const auto& [file, optimum] : best_known(".tsp")) {
    std::ifstream in{std::filesystem::path{data_path(file)}.replace_extension(".opt.tour")};
    if (!in) continue;
    const auto cities = load_instance(file);
    CHECK_MESSAGE(cities.length_of(tsp::read_tour(in, cities.size())) == optimum, file);
    ++tours;
  }
  CHECK(tours == 26);
}

TEST_CASE("each metric rounds as TSPLIB says") {
  const auto distance = [](const std::string& type, const std::string& rows) {
    return parsed("DIMENSION: 2\nEDGE_WEIGHT_TYPE : " + type + "\nNODE_COORD_SECTION\n" + rows)
        .distance(0, 1);
  };
  CHECK(distance("EUC_2D", "1 0 0\n2 1.5 2") == 3);
  CHECK(distance("EUC_2D", "1 0 0\n2 1 1") == 1);
  CHECK(distance("CEIL_2D", "1 0 0\n2 1 1") == 2);
  CHECK(distance("CEIL_2D", "1 0 0\n2 3 4") == 5);
  CHECK(distance("ATT", "1 0 0\n2 10 0") == 4);
  CHECK(distance("ATT", "1 0 0\n2 30 10") == 10);
  CHECK(distance("GEO", "1 0 0\n2 0 0.54") == 101);  // 54 minutes, not a degree less 46.
}

TEST_CASE("all nine matrix layouts give the same instance, wherever their lines break") {
  const tsp::instance expected{4, {0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0}};
  for (const auto& [layout, cells] :
       std::map<std::string, std::string>{{"FULL_MATRIX", "0 1 2 3 1 0\n4 5 2 4 0 6 3 5 6 0"},
                                          {"UPPER_ROW", "1 2\n3 4 5 6"},
                                          {"LOWER_COL", "1 2 3 4 5 6"},
                                          {"LOWER_ROW", "1 2 4 3\n5\n6"},
                                          {"UPPER_COL", "1 2 4 3 5 6"},
                                          {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
                                          {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"},
                                          {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
                                          {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"}}) {
    std::string text = "DIMENSION:4\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:" + layout;
    check_same(parsed(text.append("\nEDGE_WEIGHT_SECTION\n").append(cells)), expected);
  }
}

TEST_CASE("instances and tours read back as they were written") {
  for (std::uint64_t seed = 1; seed < 20; ++seed) {
    const auto size = static_cast<tsp::city>(seed);
    for (const auto& cities : {random_points(size, seed), random_matrix(size, seed)}) {
      std::stringstream text;
      tsp::write_tsplib(text, {cities, "name"});
      check_same(parsed(text.str()), cities);

      default_engine rng{seed};
      const auto order = tsp::random_tour(cities, rng).order();
      std::stringstream tour;
      tsp::write_tour(tour, order, "name");
      CHECK(tsp::read_tour(tour, size) == order);
    }
  }
}

TEST_CASE("a bad TSPLIB file is refused with its line and the cause") {
  const std::string head = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  CHECK_ERROR(input_error, "f:5: city 1 is repeated", parsed(head + "1 0 0\n1 2 2\n"));
  CHECK_ERROR(input_error, "f:4: expected a coordinate, found 'nan'",
              parsed(head + "1 nan 0\n2 2 2\n"));
  CHECK_ERROR(input_error, "f:1: TYPE 'CVRP'", parsed("TYPE: CVRP\n" + head));
  std::istringstream tour{"TOUR_SECTION\n1 2\n-1"};
  CHECK_ERROR(input_error, "2 of 3 cities", tsp::read_tour(tour, 3));
}

}  // namespace
