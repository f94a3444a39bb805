#include <anneal/tsp/write.hpp>

#include <filesystem>
#include <sstream>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace tsplib_test {

using namespace anneal;
using namespace support;

tsp::instance parsed(const std::string& text) {
  std::istringstream in{text};
  return tsp::read_problem(in, "f").cities;
}

void check_same(const tsp::instance& a, const tsp::instance& b) {
  REQUIRE(a.size() == b.size());
  for (tsp::city i = 0; i < a.size(); ++i) {
    for (tsp::city j = 0; j < a.size(); ++j)
      REQUIRE(real(a.distance(i, j)) * a.unit() == real(b.distance(i, j)) * b.unit());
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

TEST_CASE("the rarer metrics are TSPLIB's too") {
  const auto distance = [](const std::string& type, const std::string& rows) {
    return parsed("DIMENSION: 2\nEDGE_WEIGHT_TYPE : " + type + "\nNODE_COORD_SECTION\n" + rows)
        .distance(0, 1);
  };
  CHECK(distance("EUC_3D", "1 0 0 0\n2 2 3 6") == 7);
  CHECK(distance("MAN_2D", "1 0 0\n2 1.3 -1.3") == 3);
  CHECK(distance("MAN_3D", "1 0 0 0\n2 2 3 6") == 11);
  CHECK(distance("MAX_2D", "1 0 0\n2 1.6 -1.3") == 2);
  CHECK(distance("MAX_3D", "1 0 0 0\n2 2 3 -6") == 6);
  CHECK(distance("GEOM", "1 0 0\n2 0 90") == 10'019'149);  // A quarter of the equator, plus one.
}

TEST_CASE("all nine matrix layouts give the same instance, wherever their lines break") {
  const auto expected = tsp::instance::from_matrix(
      std::vector<std::vector<int>>{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}});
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
    const auto flat = random_points(size, seed, 90);
    std::vector<tsp::point> solid(flat.points().begin(), flat.points().end());
    for (auto& p : solid) p.z = p.x * p.y / 7;
    const auto rule = static_cast<tsp::metric>(seed % 9);
    for (const auto& cities :
         {tsp::instance{flat.points(), rule}, tsp::instance{solid, rule}, random_matrix(size, seed),
          tsp::instance{size, [](int a, int b) { return a / (b + 3.0); }}}) {
      std::stringstream text;
      tsp::write_tsplib(text, cities);
      check_same(parsed(text.str()), cities);

      default_engine rng{seed};
      const auto order = tsp::random_tour(flat, rng).order();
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
  CHECK_ERROR(input_error, "f:5: too few rows", parsed(head + "1 0 0\nEOF\n"));
  CHECK_ERROR(input_error, "f:6: there are more rows", parsed(head + "1 0 0\n2 1 1\n3 2 2\n"));
  CHECK_ERROR(input_error, "f:4: a row must be", parsed(head + "1 0\n2 1 1\n"));
  CHECK_ERROR(input_error, "'XRAY1'", parsed("EDGE_WEIGHT_TYPE: XRAY1\n"));
  CHECK_ERROR(input_error, "100,000,000", parsed("DIMENSION: 100000001\n"));
  CHECK_ERROR(input_error, "more than the file holds",
              parsed("DIMENSION: 100000000\nNODE_COORD_SECTION\n1 0 0"));
  CHECK_ERROR(input_error, "more than the file holds",
              parsed("DIMENSION: 900000\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1"));
  std::istringstream tour{"TOUR_SECTION\n1 2\n-1"};
  CHECK_ERROR(input_error, "2 of the 3 cities", tsp::read_tour(tour, 3));
}

}  // namespace tsplib_test
