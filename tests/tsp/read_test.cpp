#include <anneal/tsp/read.hpp>
#include <anneal/tsp/solve.hpp>
#include <anneal/tsp/write.hpp>

#include <locale>
#include <sstream>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace read_test {

using namespace anneal;
using namespace support;

using namespace std::string_literals;
using points = std::vector<tsp::point>;
using names = std::vector<std::string>;

points points_of(const std::string& text, const tsp::read_options& how = {}) {
  const auto cities = parsed(text, how).cities;
  return {cities.points().begin(), cities.points().end()};
}

std::string utf16(const std::string& latin, bool big_endian) {
  std::string wide;
  for (const char c : latin) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST_CASE("points read the same however they were saved") {
  const points expected{{1.5, -2}, {30, 4.25}, {5, 6}, {7, 8}};
  for (
      const std::string& text :
      {"1.5 -2\n30 4.25\n5 6\n7 8"s,
       "\xef\xbb\xbfx,y\r\n1.5,-2\r\n30,4.25\r\n\r\n5,6\r\n7,8\r\n,\r\n"s,
       "Y\tX\r-2\t1.5\r4.25\t3e1\r6\t5\r8\t+7\r"s,
       "Depots in 2026\n\nname;x;y\n\"a;b\";1,5;-2\nc;30;4,25\nd;5;6\ne;7;8\n"s,
       "\"id\",\"x\",\"y\"\n\"3\",\"7\",\"8\"\n\"0\",\"1,5\",\"-2\"\n\"2\",\"5\",\"6\"\n\"1\",\"30\",\"4,25\"\n"s,
       "4\n1 1.5 -2\n2 30 4.25\n3 5 6\n4 7 8\n"s, "# x y\n1,5 -2\n30 4,25\n5 6\n7 8\n"s,
       "\xff\xfe" + utf16("1.5, -2\n30, 4.25\n5, 6\n7, 8\n", false),
       utf16("1.5|-2\n30|4.25\n5|6\n7|8\n", true),
       "A title\ndimension : 4\nedge_weight_type:euc_2d\nnode_coord_section\n3 7 8\n0 1.5e0 -2\n\n1 30 4.25\n2 5 6"s,
       "DIMENSION:;4\nEDGE_WEIGHT_TYPE:;EUC_2D\nNODE_COORD_SECTION;;\n1;1,5;-2\n2;30;4,25\n3;5;6\n4;7;8\nEOF;;"s}) {
    CHECK_MESSAGE(points_of(text) == expected, text);
  }
}

TEST_CASE("the global locale changes nothing") {
  struct german : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const auto before = std::locale::global(std::locale{std::locale::classic(), new german});
  std::ostringstream out;
  tsp::write_route(out, parsed("1234.5 0\n0 0\n"), std::vector{1, 0});
  std::locale::global(before);
  CHECK(out.str() == "number,x,y,to_next\n2,0,0,1234.5\n1,1234.5,0,1234.5\n");
}

TEST_CASE("names survive their encoding, and come back as text") {
  const std::string latin = "name,lat,lon\nK\xf6ln,50.94,6.96\n\"=1+\"\"x\"\"\",0,0\n";
  const names expected{"K\xc3\xb6ln", "=1+\"x\""};
  CHECK(parsed(latin).names == expected);
  CHECK(parsed("\xfe\xff" + utf16(latin, true)).names == expected);
  CHECK(parsed("\x80 1 2\nb 3 4\nc 5 6").names[0] == "\xe2\x82\xac");
  std::stringstream route;
  tsp::write_route(route, parsed(latin), std::vector{1, 0});
  check_contains(route.str(), "2,\"'=1+\"\"x\"\"\",0,0,");
  CHECK(tsp::read_tour(route, 2) == std::vector{1, 0});
}

TEST_CASE("latitude and longitude give great-circle kilometres, even a metre apart") {
  const auto cities = parsed("Longitude,Latitude (deg)\n0,0\n90,0\n0,0.00001\n").cities;
  CHECK(real(cities.distance(0, 1)) * cities.unit() == doctest::Approx(10007.557));
  CHECK(real(cities.distance(0, 2)) * cities.unit() * 1000 ==
        doctest::Approx(1.11195).epsilon(1e-4));
}

TEST_CASE("a square matrix is read with or without labels") {
  for (const char* text : {"0 1.5 2\n3 0 4\n5 6 0", ",a,b,c\na,0,1.5,2\nb,3,0,4\nc,5,6,0",
                           "a;b;c\n-;1,5;2\n3;-;4\n5;6;-", ",1,2,3\n1,,1.5,2\n2,3,,4\n3,5,6,"}) {
    CAPTURE(text);
    const auto found = parsed(text);
    CHECK(!found.cities.symmetric());
    CHECK(real(found.length_of(std::vector{0, 1, 2})) * found.cities.unit() == 10.5);
  }
  CHECK(parsed("a,0,1,2\nb,1,0,3\nc,2,3,0").names == names{"a", "b", "c"});
}

TEST_CASE("an ambiguous file names the flag that settles it") {
  CHECK_ERROR(input_error, "read_options.format", parsed("0 5\n5 0"));
  CHECK(points_of("0 5\n5 0", {.format = tsp::file_format::points}).size() == 2);
  CHECK(parsed("0 5\n5 0", {.format = tsp::file_format::matrix}).cities.distance(0, 1) == 5);
  CHECK_ERROR(input_error, "read_options.columns", parsed("10 2 3\n40 5 6"));
  CHECK(points_of("10 2 3\n40 5 6", {.columns = "x,y,z"})[1] == tsp::point{40, 5, 6});
  CHECK_ERROR(input_error, "read_options.decimal", parsed("1,234\t5\n6\t7"));
  CHECK(points_of("1,234\t5\n6\t7", {.decimal = tsp::decimal_mark::point})[0].x == 1234);
  CHECK(points_of("1,234\t5\n6\t7", {.decimal = tsp::decimal_mark::comma})[0].x == 1.234);
}

TEST_CASE("a bad table is refused with its line, and no city is dropped") {
  CHECK_ERROR(input_error, "f:1: the file is empty", parsed(" \n"));
  CHECK_ERROR(input_error, "binary",
              parsed("\x7f"
                     "ELF\2\1\1\0\0"s));
  CHECK_ERROR(input_error, "no cities", parsed("x,y\n"));
  CHECK_ERROR(input_error, "f:1: expected a coordinate, found 'nan'", parsed("nan,1\n2,3\n4,5"));
  CHECK_ERROR(input_error, "f:1: expected a coordinate, found 'l'", parsed("l,1\n2,3\n4,5"));
  CHECK_ERROR(input_error, "f:3: expected a coordinate, found nothing", parsed("x,y\n1,2\n3\n4,5"));
  CHECK_ERROR(input_error, "f:2: expected a coordinate, found '1e999'", parsed("x,y\n1,1e999\n"));
  CHECK_ERROR(input_error, "f:3: this row has 3 fields", parsed("x,y\n1,2\n3,4,5\n"));
  CHECK_ERROR(input_error, "f:3: the id 'a' is repeated", parsed("id,x,y\na,1,2\na,3,4\n"));
  CHECK_ERROR(input_error, "f:2: a latitude", parsed("lat,lon\n91,2\n"));
  CHECK_ERROR(input_error, "f:2: a quotation mark", parsed("name,x,y\n\"a,1,2\nb,3,4\n"));
}

TEST_CASE("a route that is written reads back as the same cities") {
  for (std::uint64_t seed = 1; seed < 30; ++seed) {
    default_engine rng{seed};
    points places(seed);
    for (auto& p : places) p = {uniform_real(rng) - 0.5, 1e6 * uniform_real(rng)};
    tsp::problem given{tsp::instance{places}};
    for (std::size_t i = 0; i < seed; ++i)
      given.names.push_back("a" + std::string(1, ",;\" x7"[uniform_index(rng, 6)]) + "b");
    std::ostringstream out;
    tsp::write_route(out, given, tsp::random_tour(given.cities, rng).order());
    CHECK(points_of(out.str()) == places);
    CHECK(parsed(out.str()).names == given.names);
  }
}

TEST_CASE("degrees are known by their headings, and doubtful ones refused") {
  // A quarter of the equator, and a quarter of a meridian each way to the pole.
  const double length = 1.5 * 3.14159265358979 * 6371.0088;
  for (const std::string header :
       {"latitude_deg,longitude_deg", "customer_lat,customer_lng", "latitud,longitud",
        "gpsLat,gpsLon", "Breitengrad,L\xc3\xa4ngengrad"}) {
    CAPTURE(header);
    const auto given = parsed(header + "\n0,0\n0,90\n90,0\n");
    CHECK(tsp::solve(given).energy == doctest::Approx(length));
  }
  for (const char* header : {"pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n1,1,", "lat,other\n",
                             "X (lon),Y (lat)\n", "x,y\ndeg,deg\n"})
    CHECK_ERROR(input_error, "read_options.columns", parsed(std::string{header} + "0,0\n"));
}

TEST_CASE("degrees may have compass letters, minutes and seconds") {
  const points expected{{7.5, -0.75}, {-1.25, 30.5}, {2.5, 3.125}};
  for (const char* text : {"lat,lon\n7.5\xb0N,0.75\xb0W\n1.25\xb0S,30.5\xb0"
                           "E\n2.5\xb0,3.125\n",
                           "0.75 W;a;7.5 N\n30.5 E;b;1.25 S\n3.125 E;c;2.5 N\n",
                           "lat\tlon\nN 7 30.0\tW 0 45.0\nS 1.25\tE 30.5\nN 2.5\tE 3 7 30.0\n",
                           "7\xb0"
                           "30'N 0\xb0"
                           "45'W\n1\xb0"
                           "15'S 30\xb0"
                           "30'E\n2\xb0"
                           "30'N 3\xb0"
                           "07'30\"E\n"}) {
    CAPTURE(std::string{text});
    CHECK(points_of(text) == expected);
    CHECK(parsed(text).cities.metric() == tsp::metric::great_circle);
  }
  for (const std::string latitude : {"7.5 E", "-7.5 S", "7 60 N", "7.5 30 N"})
    CHECK_ERROR(input_error, "f:2: expected a coordinate",
                parsed("lat;lon\n" + latitude + ";1\n2;3\n"));
}

TEST_CASE("an index and one column are not taken for points") {
  for (const char* text :
       {"rownames,x\n1,5\n2,7\n3,4\n4,9\n", "\"\",\"x\"\n\"1\",5\n\"2\",7\n\"3\",4\n",
        "1 5\n2 7\n3 4\n4 9\n5 2\n6 8\n"}) {
    CHECK_ERROR(input_error, "an index and one column", parsed(text));
    CHECK(points_of(text, {.columns = "x,y"})[1] == tsp::point{2, 7});
  }
  CHECK(points_of("1 5\n2 7\n3 4\n4 9\n").size() == 4);
}

TEST_CASE("units, totals and Markdown round a table change nothing") {
  for (const char* text :
       {"name,x,y\n,m,m\na,0,0\nb,3,0\nc,3,4\n", "name,x,y\na,0,0\nb,3,0\nc,3,4\nTotal,6,4\n",
        "name,x,y\na,0,0\nb,3,0\nTotal,3,4\n", ",,x,y\n,,0,0\n,,3,0\n,,3,4\n",
        "The stops:\n\n| name | x | y |\n|:--|--:|--:|\n| **a** | 0 | 0 |\n| b | 3 | 0 |\n| c | 3 "
        "| 4 |\n\nThat is 3 in all.\n",
        "Here are 3 of them, for 2026:\n```csv\n0,0\n3,0\n3,4\n```\nand 2 more to come\n",
        "|   | a | b | c |\n|---|---|---|---|\n| a | 0 | 3 | 5 |\n| b | 3 | 0 | 4 |\n| c | 5 | 4 | "
        "0 |\n",
        ",a,b,c,Total\na,0,3,5,8\nb,3,0,4,7\nc,5,4,0,9\nTotal,8,7,9,24\n"}) {
    CAPTURE(std::string{text});
    CHECK(tsp::solve(parsed(text)).energy == 12);
  }
}

TEST_CASE("TSPLIB's rounding is refused where it leaves nothing of the distances") {
  const std::string text =
      "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0.03 0\n3 0.03 0.04\n";
  CHECK_ERROR(input_error, "rounding; use read_options.rounded = false", parsed(text));
  CHECK(tsp::solve(parsed(text, {.rounded = false})).energy == doctest::Approx(0.12));
  CHECK(tsp::solve(parsed(text, {.rounded = true})).energy == 0);
}

TEST_CASE("tours are read as Concorde and linkern write them, and closed") {
  const auto tour = [](const char* text) {
    std::istringstream in{text};
    return tsp::read_tour(in, 4, "f");
  };
  for (const char* text : {"4\n3 0 2 1\n", "4 4\n3 0 7\n0 2 7\n2 1 9\n1 3 2\n", "4\n1\n3\n2\n4\n",
                           "3,0,2,1,3", "[3, 0, 2, 1]", "4 -> 1 -> 3 -> 2 -> 4"})
    CHECK(tour(text) == std::vector{3, 0, 2, 1});
  CHECK_ERROR(input_error, "f:2: city 2 is repeated", tour("1 2 3 4\n2"));
  CHECK_ERROR(input_error, "repeated", tour("4 4\n3 0 7\n2 0 7\n2 1 9\n1 3 2\n"));
}

}  // namespace read_test
