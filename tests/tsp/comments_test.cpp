// Comments, however many and whatever they say, leave a file's meaning as it was.

#include <anneal/tsp/read.hpp>

#include <string>
#include <vector>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace comments_test {

using namespace anneal;
using support::parsed;

/// Each file here is meant as the same triangle.
void check_is_triangle(const std::string& text) {
  const tsp::instance cities = parsed(text).cities;
  REQUIRE(cities.size() == 3);
  const auto distance = [&](tsp::city a, tsp::city b) {
    return static_cast<double>(cities.distance(a, b)) * cities.unit();
  };
  CHECK(distance(0, 1) == 30);
  CHECK(distance(1, 2) == 50);
  CHECK(distance(2, 0) == 40);
}

std::vector<std::string> triangles() {
  return {"x,y\n0,0\n30,0\n0,40\n",
          "0 0\n30 0\n0 40\n",
          "0,5;0\n30,5;0\n0,5;40\n",
          "name\tx\ty\nA b\t0\t0\nC\t30\t0\nD\t0\t40\n",
          "1,0,0\n2,30,0\n3,0,40\n",
          "0,30,40\n30,0,50\n40,50,0\n",
          "0 30 40\n30 0 50\n40 50 0\n",
          "0\n30 0\n40 50 0\n",
          ",a,b,c\na,0,30,40\nb,30,0,50\nc,40,50,0\n",
          "from,to,km\na,b,30\nb,c,50\na,c,40\n",
          "[[0, 0],\n [30, 0],\n [0, 40]]\n",
          "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 0 40\n",
          "DIMENSION: 3\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n30 40\n50\n"};
}

TEST_CASE("comments above a file have no say in its layout") {
  for (const std::string& file : triangles()) {
    for (const std::string comment :
         {"# from 1 to 2\n", "# bounds: 1,2,3\n", "# a;1;2\n", "#version 2\n", "% 1 2\n",
          "// 1 2\n", "# a 5\" nail, \"b\n", "\n"}) {
      for (const int count : {1, 1001}) {
        INFO(count, " times ", comment, " above ", file);
        std::string text;
        for (int k = 0; k < count; ++k) text += comment;
        check_is_triangle(text + file);
      }
    }
  }
}

/// Puts `comment` after each row that ends in a number and has its bit set in `chosen`.
std::string annotated(const std::string& file, const std::string& comment, unsigned chosen) {
  std::string text;
  for (const char c : file) {
    if (c == '\n' && text.back() >= '0' && text.back() <= '9') {
      if (chosen % 2 == 1) text += comment;
      chosen /= 2;
    }
    text += c;
  }
  return text;
}

TEST_CASE("comments after any of the rows have no say either") {
  for (const std::string& file : triangles()) {
    for (const std::string comment : {" # depot", " % depot", "\n% 1 2", " # 1 of 3",
                                      "  # north, by the \"old mill", "\n# and then"}) {
      for (unsigned chosen = 1; chosen < 16; ++chosen) {
        const std::string text = annotated(file, comment, chosen);
        CAPTURE(text);
        check_is_triangle(text);
      }
    }
  }
  check_is_triangle("1,0,0 #a\n2,30,0 #b\n3,0,40 #c\n");
  check_is_triangle("0 0\t# a\n30 0  \t# b\n0 40\n");
}

TEST_CASE("a hash within a name begins no comment") {
  using names = std::vector<std::string>;
  CHECK(parsed("x,y,name\n0,0,Shop # 5\n30,0,\"4 # 5\"\n0,40,# 7\n").names ==
        names{"Shop # 5", "4 # 5", "# 7"});
  CHECK(parsed("id,name,x,y\n1,# 5,0,0\n2,45 # 12-34,30,0\n3,c,0,40\n").names ==
        names{"# 5", "45 # 12-34", "c"});
}

TEST_CASE("text after each last coordinate does not turn ids into coordinates") {
  CHECK_ERROR(input_error, "f:1: a column may be names", parsed("1,0,0m\n2,30,0m\n3,0,40m\n"));
  check_is_triangle("1,2,1 High St\n31,2,2 Mill Lane\n1,42,7 Quay\n");
}

TEST_CASE("a hash may also begin a header, an id or a label") {
  for (const std::string file :
       {"# x y\n1 0 0\n2 30 0\n3 0 40\n", "# x y\n0 0 7\n30 0 7\n0 40 9\n",
        "# load x y\n# surveyed in May\n7 0 0\n7 30 0\n9 0 40\n", "# x and y\n0 0\n30 0\n0 40\n",
        "# km from to\n30 a b\n50 b c\n40 a c\n", "# | x | y\n1 | 0 | 0\n2 | 30 | 0\n3 | 0 | 40\n",
        "# holds x, y, load\nload,x,y\n7,0,0\n7,30,0\n9,0,40\n",
        "name,x,y\n#1,0,0\n\"# 2\",30,0\nc,0,40\n",
        ",#1,#2,#3\n#1,0,30,40\n#2,30,0,50\n#3,40,50,0\n"}) {
    CAPTURE(file);
    check_is_triangle(file);
  }
}

TEST_CASE("degrees that only a comment speaks of are not taken for a plane") {
  for (const char* file :
       {"# lat lon in WGS 84\n47 8\n48 2\n", "# lat, lon\n[[47, 8],\n [48, 2]]\n"})
    CHECK(parsed(file).cities.metric() == tsp::metric::great_circle);
  CHECK_ERROR(input_error, "f:1: this comment speaks of latitude",
              parsed("# lat lon\n47,8\n48,2\n"));
  check_is_triangle("# projected from lat lon\n900,0\n930,0\n900,40\n");
}

TEST_CASE("a city that is commented out is left out, and that is said") {
  const std::string file = "name,x,y\na,0,0\n# b,7,7\nc,30,0\nd,0,40\n";
  check_is_triangle(file);
  std::string description;
  parsed(file, {.description = &description});
  support::check_contains(description, "without 1 commented out");
}

}  // namespace comments_test
