#include <anneal/options.hpp>

#include <algorithm>

#include "support/check.hpp"
#include "support/process.hpp"

namespace anneal_study_test {

using namespace anneal;
using namespace support;

#ifdef ANNEAL_HAS_STUDY
TEST_CASE("anneal-study writes each run and a report, in which names stay plain text") {
  const scratch dir;
  const auto file = dir.write("=<script>.tsp",
                              "DIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                              "1 0 0\n2 10 10\n3 0 10\n4 10 0\n5 5 0\n");
  REQUIRE(run({"anneal-study", file, "--steps", "2000", "--seeds", "2", "--only", "geometric",
               "--best-known", "40", "--csv", dir / "csv", "--html", dir / "html"})
              .code == 0);
  const auto csv = contents(dir / "csv");
  CHECK(std::ranges::count(csv, '\n') == 1 + 2 * (2 * 4 * 2));
  check_contains(csv, "\"'=<script>\",1,40,0,");
  const auto html = contents(dir / "html");
  check_contains(html, "=&lt;script&gt;");
  check_contains(html, "Acceptance against temperature");
  CHECK(html.find("<script") == std::string::npos);
  CHECK(html.find("nan") == std::string::npos);
  CHECK(run({"anneal-study", dir / "missing"}).code == 2);
}

TEST_CASE("anneal-study gives real lengths in the file's units, from a journal too") {
  const scratch dir;
  const auto file = dir.write("square.csv", "x,y\n0,0\n0.5,0.5\n0,0.5\n0.5,0\n");
  for (int pass = 0; pass < 2; ++pass) {
    REQUIRE(run({"anneal-study", file, "--steps", "200", "--seeds", "1", "--only", "greedy",
                 "--best-known", "1", "--journal", dir / "journal", "--csv", dir / "csv", "--html",
                 dir / "html"})
                .code == 0);
    check_contains(contents(dir / "csv"), "\"square\",0,2,100,");
  }
}

TEST_CASE("anneal-study paper redoes the tables, and claims nothing from two instances") {
  const scratch dir;
  const auto done = run({"anneal-study", "paper", "--max-cities", "32", "--seeds", "1", "--csv",
                         dir / "csv", "--html", dir / "html"});
  REQUIRE(done.code == 0);
  // Two readings under three conditions at four epoch lengths, each with its restart; 8 baselines.
  constexpr int runs = 2 * (2 * 3 * 4 * 2 + 8);
  check_contains(done.out, std::to_string(runs) + " runs");
  const auto csv = contents(dir / "csv");
  CHECK(std::ranges::count(csv, '\n') == 1 + runs);
  check_contains(csv, "\"the best exchange / -1 / restart, 5 swaps\",\"n32\",0,");

  // CCAO is within a few percent of the optimum (Skiscim and Golden, Table 5), and never below it.
  for (const std::string instance : {"n25", "n32"}) {
    const std::string start = "\n\"CCAO\",\"" + instance + "\",0,";
    REQUIRE(csv.find(start) != std::string::npos);
    const double gap = std::stod(csv.substr(csv.find(',', csv.find(start) + start.size()) + 1));
    CHECK((gap >= 0 && gap < 5));
  }

  const auto html = contents(dir / "html");
  for (const char* part : {"Table 1:", "Tables 2 to 4:", "Table 5:", "Table 6:", "Table 7:",
                           "Table 8:", "Figure 8:", "Holm", "Left out: give --data"}) {
    check_contains(html, part);
  }
  CHECK(html.find("nan") == std::string::npos);
  CHECK(html.find("&lt; 0.001") == std::string::npos);
  CHECK(html.find("swaps &lt; ") == std::string::npos);
  CHECK(run({"anneal-study", "paper", "--max-cities", "25"}).code == 2);
}
#endif

}  // namespace anneal_study_test
