// Each way that people write a matrix gives the tour that brute force finds in the one meant.

#include <algorithm>
#include <cmath>

#include "support/check.hpp"
#include "support/distances.hpp"

namespace matrix_test {

using namespace anneal;
using namespace support::distances;
using support::parsed;

matrix four_cities() { return {{0, 3, 4, 6}, {3, 0, 5, 7}, {4, 5, 0, 8}, {6, 7, 8, 0}}; }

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
    check_means(text, four_cities());
}

TEST_CASE("a triangle's first and last cities may have names that are nearly the same") {
  for (const char* text :
       {",1-11,2-1,3-1\n2-1,3,,\n3-1,4,5,\n11-1,6,7,8\n", ",B,C,a\nA,3,4,6\nB,,5,7\nC,,,8\n"})
    check_means(text, four_cities());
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
    check_means(text, four_cities());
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
    check_means(text, four_cities());
  // These are still points, at the corners of a rectangle.
  CHECK(tsp::solve(parsed("name,x,y\nV,0,0\nW,3,0\nX,3,4\nY,0,4\n")).energy == 14);
  CHECK(tsp::solve(parsed("name,x,y\nW,0,0\nX,3,0\nY,3,4\n")).energy == 12);
}

TEST_CASE("a matrix without row names, under headings that could be axes, needs a flag") {
  const std::string text = "X,Y,Z,W\n0,3,4,6\n3,0,5,7\n4,5,0,8\n6,7,8,0\n";
  CHECK_ERROR(input_error, "read_options.format = points or read_options.format = matrix",
              parsed(text));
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
    const std::string numbered = header("0,", from_one) + lines(size, beside(from_one), all);
    CHECK_ERROR(input_error, "read_options.labels", parsed(numbered));
    check_means(numbered, d, {.labels = true});
    check_means(header(",", from_zero) + lines(size, beside(from_zero), all), d);
    check_means(header("", from_zero) + lines(size, unlabelled, all), d);
    check_means(lines(size, beside(from_one), all), d);
    const auto lower = [&](auto a, auto b) { return a >= b ? all(a, b) : ""; };
    check_means("A title\n" + lines(size, beside(named), lower), d);
    check_means(header("", from_zero) + lines(size, unlabelled, lower), d);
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
  CHECK_ERROR(input_error, "read_options.labels = true", parsed(doubtful));
  CHECK(parsed(doubtful, {.labels = true}).cities.size() == 3);
  CHECK(parsed(doubtful, {.labels = false}).cities.size() == 4);
  CHECK_ERROR(input_error, "f:2: a distance is blank", parsed("0,1,2,3\n5,0,,8\n2,9,0,7\n3,8,7,0"));
  CHECK_ERROR(input_error, "another order", parsed("a,b,c,d\n1,0,2,3\n0,1,4,5\n4,2,0,6\n5,3,6,0"));
  CHECK_ERROR(input_error, "labelled differently", parsed(",a,b,c\na,0,1,2\nb,1,0,3\nd,2,3,0"));
}

TEST_CASE("labels may come last, and remarks after a matrix, but no number is passed over") {
  for (const char* text :
       {"b,a,c,d,place\n3,0,4,6,a\n0,3,5,7,b\n5,4,0,8,c\n7,6,8,0,d\n",
        "0 3 4 6 a\n3 0 5 7 b\n4 5 0 8 c\n6 7 8 0 d\n",
        "place,a,b,c,d,note\na,0,3,4,6,new\nb,3,0,5,7\nc,4,5,0,8\nd,6,7,8,0,gate 2\n",
        "place,note,a,b,c,d\na,new,0,3,4,6\nb,,3,0,5,7\nc,,4,5,0,8\nd,old,6,7,8,0\n",
        "a,b,c,d,note\n0,3,4,6\n3,0,5,7,new\n4,5,0,8\n6,7,8,0\n"}) {
    check_means(text, four_cities());
    CHECK(parsed(text).names == std::vector<std::string>{"a", "b", "c", "d"});
  }
  CHECK_ERROR(input_error, "no layout fits",
              parsed("a,b,c,d,place\nO,3,4,6,a\n3,0,5,7,b\n4,5,0,8,c\n6,7,8,0,d\n"));
  CHECK_ERROR(
      input_error, "f:2: the matrix has 3 rows but 4 columns",
      parsed(",a,b,c,d\na,0,3,4,6\nb,3,0,5,7\nc,4,5,0,8\n", {.format = tsp::file_format::matrix}));
}

}  // namespace matrix_test
