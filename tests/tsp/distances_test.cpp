// Each way that people write distances gives the tour that brute force finds in the distances
// meant.

#include <anneal/tsp/read.hpp>
#include <anneal/tsp/solve.hpp>
#include <anneal/tsp/write.hpp>

#include <cmath>
#include <numeric>
#include <sstream>

#include "support/check.hpp"

namespace distances_test {

using namespace anneal;
using matrix = std::vector<std::vector<double>>;
constexpr double no_road = infeasible<double>;

tsp::problem parsed(const std::string& text, const tsp::read_options& how = {}) {
  std::istringstream in{text};
  return tsp::read_problem(in, "f", how);
}

matrix random_distances(std::size_t size, std::uint64_t seed, bool symmetric = true) {
  default_engine rng{seed};
  matrix d(size, std::vector<double>(size));
  for (std::size_t a = 0; a < size; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      d[a][b] = 5 + uniform_index(rng, 400) / 4.0;
      d[b][a] = symmetric ? d[a][b] : 5 + uniform_index(rng, 400) / 4.0;
    }
  }
  return d;
}

double shortest(const matrix& d) {
  std::vector<std::size_t> order(d.size());
  std::iota(order.begin(), order.end(), 0U);
  double best = no_road;
  do {
    double total = 0;
    for (std::size_t i = 0; i < d.size(); ++i) total += d[order[i]][order[(i + 1) % d.size()]];
    best = std::min(best, total);
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return best;
}

void check_means(const std::string& text, const matrix& d, const tsp::read_options& how = {}) {
  CAPTURE(text);
  CHECK(tsp::solve(parsed(text, how), {.steps = 300}).energy == shortest(d));
}

std::string shown(double value) { return detail::to_text(value); }

/// A line for each row, from its label and what `cell(row, column)` gives.
std::string lines(std::size_t size, auto label, auto cell, const std::string& gap = ",") {
  std::string text;
  for (std::size_t a = 0; a < size; ++a) {
    text += label(a);
    for (std::size_t b = 0; b < size; ++b) text += (b > 0 ? gap : "") + cell(a, b);
    text += '\n';
  }
  return text;
}

std::string unlabelled(std::size_t /*row*/) { return ""; }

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
  CHECK_ERROR(input_error, "--no-road -9", parsed(doubtful));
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

TEST_CASE("a triangle without its diagonal is read with all its names") {
  const auto d = random_distances(6, 3);
  for (const char first : {'A', '1'}) {
    const auto name = [&](std::size_t c) {
      return std::string(1, static_cast<char>(first + static_cast<int>(c)));
    };
    for (const std::string gap : {",", " "}) {
      for (const std::size_t lower : {0U, 1U}) {
        const auto label = [&](std::size_t row) { return name(row + lower) + gap; };
        const auto cell = [&](std::size_t a, std::size_t b) {
          return (lower == 1 ? a >= b : a <= b) ? shown(d[a + lower][b + 1 - lower]) : "";
        };
        std::string text;
        for (std::size_t b = 0; b < 5; ++b) text += gap + name(b + 1 - lower);
        text += '\n' + lines(5, label, cell, gap);
        check_means(text, d);
        const auto found = parsed(text);
        CHECK((found.names.at(0) == name(0) && found.names.at(5) == name(5)));
        CHECK(static_cast<double>(found.cities.distance(0, 5)) * found.cities.unit() == d[0][5]);
      }
    }
  }
}

TEST_CASE("a triangle's headings may be spelled as R spells them, or in another case") {
  for (const char* text :
       {",New.York,El.Paso,San.Jose\nEl Paso,3,,\nSan Jose,4,5,\nReno,6,7,8\n",
        ",X1,X2,X3\n2,3,,\n3,4,5,\n4,6,7,8\n", ",b,c,d\nA,3,4,6\nB,,5,7\nC,,,8\n"})
    check_means(text, {{0, 3, 4, 6}, {3, 0, 5, 7}, {4, 5, 0, 8}, {6, 7, 8, 0}});
}

TEST_CASE("a triangle's first and last cities may have names that are nearly the same") {
  for (const char* text :
       {",1-11,2-1,3-1\n2-1,3,,\n3-1,4,5,\n11-1,6,7,8\n", ",B,C,a\nA,3,4,6\nB,,5,7\nC,,,8\n"})
    check_means(text, {{0, 3, 4, 6}, {3, 0, 5, 7}, {4, 5, 0, 8}, {6, 7, 8, 0}});
}

TEST_CASE("columns in any order are matched to rows whose names are nearly the same") {
  const auto d = random_distances(4, 5, false);
  const std::vector<std::string> names{"a", "A", "1-11", "11-1"};
  const auto label = [&](std::size_t row) { return names[row] + ","; };
  std::vector<std::size_t> columns{0, 1, 2, 3};
  do {
    std::string text;
    for (const std::size_t city : columns) text += "," + names[city];
    const auto cell = [&](std::size_t a, std::size_t b) { return shown(d[a][columns[b]]); };
    check_means(text + '\n' + lines(4, label, cell), d);
  } while (std::ranges::next_permutation(columns).found);
}

TEST_CASE("cities may share a name, unless that leaves their columns in doubt") {
  for (const char* text : {",A,A,B,C\nA,0,3,4,6\nA,3,0,5,7\nB,4,5,0,8\nC,6,7,8,0\n",
                           ",A,A,B,C\nA,99,3,4,6\nA,3,99,5,7\nB,4,5,99,8\nC,6,7,8,99\n",
                           ",C,A,A,B\nA,6,0,3,4\nA,7,3,0,5\nB,8,4,5,0\nC,0,6,7,8\n"})
    check_means(text, {{0, 3, 4, 6}, {3, 0, 5, 7}, {4, 5, 0, 8}, {6, 7, 8, 0}});
  for (const char* text : {",A,A,B,C\nA,3,0,4,6\nA,0,3,5,7\nB,5,4,0,8\nC,7,6,8,0\n",
                           ",C,A,A,B\nA,6,3,99,4\nA,7,99,3,5\nB,8,5,4,99\nC,99,7,6,8\n"})
    CHECK_ERROR(input_error, "several are called 'A'", parsed(text));
}

TEST_CASE("cities called X and Y, or Start and End, head a matrix however they are spelled") {
  for (const char* text :
       {",x,y,z,w\nX,0,3,4,6\nY,3,0,5,7\nZ,4,5,0,8\nW,6,7,8,0\n",
        ",X,Y,Z,W\nX,0,3,4,6\nY,3,0,5,7\nZ,4,5,0,8\nW,6,7,8,0\nTotal,13,15,17,21\n",
        ",X,Y,Reno,El.Paso\nX,0,3,4,6\nY,3,0,5,7\nReno,4,5,0,8\nEl Paso,6,7,8,0\n",
        ",Start,End,Reno,El.Paso\nStart,0,3,4,6\nEnd,3,0,5,7\nReno,4,5,0,8\nEl Paso,6,7,8,0\n"})
    check_means(text, {{0, 3, 4, 6}, {3, 0, 5, 7}, {4, 5, 0, 8}, {6, 7, 8, 0}});
  // These are still points, at the corners of a rectangle.
  CHECK(tsp::solve(parsed("name,x,y\nV,0,0\nW,3,0\nX,3,4\nY,0,4\n")).energy == 14);
  CHECK(tsp::solve(parsed("name,x,y\nW,0,0\nX,3,0\nY,3,4\n")).energy == 12);
}

TEST_CASE("a matrix without row names, under headings that could be axes, needs a flag") {
  const std::string text = "X,Y,Z,W\n0,3,4,6\n3,0,5,7\n4,5,0,8\n6,7,8,0\n";
  CHECK_ERROR(input_error, "--format matrix or with --columns", parsed(text));
  CHECK(tsp::solve(parsed(text, {.format = tsp::file_format::matrix})).energy == 22);
  const auto points = parsed(text, {.columns = "x,y"}).cities;
  CHECK(static_cast<double>(points.distance(0, 3)) * points.unit() ==
        doctest::Approx(std::hypot(6, 4)).epsilon(1e-4));
  CHECK(tsp::solve(parsed("id,x,y\n0,0,4\n1,0,0\n2,3,0\n")).energy == 12);
}

TEST_CASE("rows in brackets are rows") {
  const auto d = random_distances(4, 8, false);
  const auto listed = [&](std::string text, const char* gap, const char* between, const char* end) {
    for (std::size_t i = 0; i < 16; ++i)
      text += shown(d[i / 4][i % 4]) + (i == 15 ? end : i % 4 == 3 ? between : gap);
    return text;
  };
  check_means(listed("[[", ",", "],[", "]]"), d);
  check_means(listed("[[ ", "  ", "]\n [", "]]\n"), d);
  check_means(listed("[\n [\n  ", ",\n  ", "\n ],\n [\n  ", "\n ]\n]\n"), d);
  check_means(listed("data[\"rows\"] = np.array([\n  [", ", ", "],  # (km)\n  [", "],\n])"), d);
  check_means(listed("int rows[4][4] = {{", ", ", "},\n{", "}};"), d);
  check_means(listed("D = [", " ", "; ", "];"), d);
  check_means(listed("D = [\n  ", ", ", ";\n  ", "\n];\n"), d);
  CHECK(tsp::solve(parsed("(0, 0)\n(3, 0)\n(0, 4)\n")).energy == doctest::Approx(12));
  CHECK(parsed("(a),0,0\n(b),3,0\n(c),0,4\n").names.at(1) == "(b)");
  CHECK_ERROR(input_error, "f:4:", parsed("\n[[0, 1],\n [2, 3],\n [4, five]]"));
}

TEST_CASE("a matrix reads alike however it is headed, cut or padded") {
  for (const std::size_t size : {4U, 5U, 7U}) {
    const auto d = random_distances(size, size);
    const auto all = [&](auto a, auto b) { return shown(d[a][b]); };
    const auto header = [&](std::string text, auto name) {
      for (std::size_t c = 0; c < size; ++c) text += name(c) + (c + 1 < size ? "," : "\n");
      return text;
    };
    const auto from_zero = [](std::size_t c) { return std::to_string(c); };
    const auto from_one = [](std::size_t c) { return std::to_string(c + 1); };
    const auto named = [](std::size_t c) {
      return "Stop " + std::string(1, static_cast<char>('A' + c));
    };
    const auto beside = [](auto name) { return [name](std::size_t c) { return name(c) + ","; }; };
    for (const std::string filler : {"", "0"}) {
      check_means(
          lines(size, unlabelled, [&](auto a, auto b) { return a >= b ? all(a, b) : filler; }), d);
      check_means(
          lines(size, unlabelled, [&](auto a, auto b) { return a <= b ? all(a, b) : filler; }), d);
      check_means(
          header(",", named) + lines(size, beside(named),
                                     [&](auto a, auto b) { return a > b ? all(a, b) : filler; }),
          d);
    }
    for (const int kind : {0, 1, 2, 3}) {
      const auto is_kept = [&](auto a, auto b) {
        return a == b ? kind < 2 : (a < b) == (kind % 2 == 0);
      };
      check_means(lines(
                      size, unlabelled,
                      [&](auto a, auto b) { return is_kept(a, b) ? all(a, b) : ""; }, " "),
                  d);
    }
    check_means(header("0,", from_one) + lines(size, beside(from_one), all), d);
    check_means(header(",", from_zero) + lines(size, beside(from_zero), all), d);
    check_means(header("", from_zero) + lines(size, unlabelled, all), d);
    check_means(lines(size, beside(from_one), all), d);
    check_means(header("\"\",", [&](auto c) { return "\"V" + from_one(c) + "\""; }) +
                    lines(size, beside(from_one), all),
                d);
    check_means(header("", named) + lines(size, beside(named), all), d);
    check_means(std::to_string(size) + "\n" + lines(size, unlabelled, all), d);
    check_means(lines(size, unlabelled,
                      [&](auto a, auto b) { return all(a, b) + (b + 1 == size ? ",," : ""); }),
                d);
    const auto other = [&](std::size_t c) { return (c + 2) % size; };
    check_means(header(",", [&](auto c) { return named(other(c)); }) +
                    lines(size, beside(named), [&](auto a, auto b) { return all(a, other(b)); }),
                d);
  }
  // Cities on a line have these very distances.
  CHECK(parsed("0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0").cities.size() == 5);
  const std::string doubtful = "0,1,2,3\n1,0,9,8\n2,9,0,7\n3,8,7,0";
  CHECK_ERROR(input_error, "--labels first", parsed(doubtful));
  CHECK(parsed(doubtful, {.labels = true}).cities.size() == 3);
  CHECK(parsed(doubtful, {.labels = false}).cities.size() == 4);
  CHECK_ERROR(input_error, "f:2: a distance is blank", parsed("0,1,2,3\n5,0,,8\n2,9,0,7\n3,8,7,0"));
  CHECK_ERROR(input_error, "another order", parsed("a,b,c,d\n1,0,2,3\n0,1,4,5\n4,2,0,6\n5,3,6,0"));
  CHECK_ERROR(input_error, "labelled differently", parsed(",a,b,c\na,0,1,2\nb,1,0,3\nd,2,3,0"));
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
  CHECK_ERROR(input_error, "--direction", parsed(mixed));
  CHECK(parsed(mixed, {.both_ways = false}).cities.is_forbidden(0, 2));
  CHECK(parsed(mixed, {.both_ways = true}).cities.symmetric());
  CHECK_ERROR(input_error, "f:3: this pair", parsed("from,to,km\na,b,1\na,b,2\n"));
  CHECK_ERROR(input_error, "--columns from,to", parsed("from,to,km,minutes\na,b,1,5\n"));
  CHECK(parsed("from,to,km,minutes\na,b,1,5\n", {.columns = "from,to,-,distance"})
            .cities.distance(1, 0) == 5);
}

TEST_CASE("named points on a grid are not a list of pairs") {
  const auto grid = parsed("0,0,a\n3,0,b\n0,4,c\n3,4,d\n");
  CHECK(grid.names == std::vector<std::string>{"a", "b", "c", "d"});
  CHECK(tsp::solve(grid, {.steps = 100}).energy == 14);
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
    CHECK_ERROR(input_error, "--columns", parsed(std::string{header} + "0,0\n"));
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
  CHECK_ERROR(input_error, "rounding; use --distances exact", parsed(text));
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

}  // namespace distances_test
