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
#endif

}  // namespace anneal_study_test
