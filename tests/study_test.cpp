#include <anneal/anneal.hpp>
#include <anneal/study.hpp>

#include <sstream>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace study_test {

using namespace anneal;
using namespace support;

using doctest::Approx;
using study::list;
using study::named;

// The expected values of the statistics are SciPy 1.10's.

TEST_CASE("a summary has Student's confidence interval") {
  const auto s = study::summarize({7.53, 4.32, 6.56, 3.56, 5.28});
  CHECK(s.deviation == Approx(1.6152708751));
  CHECK(s.mean + s.margin == Approx(7.4556236930));
  CHECK(s.median == 5.28);
  CHECK(std::isnan(study::summarize({1}).margin));
}

TEST_CASE("the Friedman test handles ties, and Conover's comparisons follow") {
  const auto test = study::friedman({{4, 3, 2, 1},
                                     {4, 2, 3, 1},
                                     {3, 1, 1, 4},
                                     {3, 1, 2, 4},
                                     {4, 2, 1, 3},
                                     {2, 2, 2, 4},
                                     {1, 3, 2, 4},
                                     {2, 4, 1, 3},
                                     {9, 1, 2, 9},
                                     {4, 1, 3, 2},
                                     {4, 2, 3, 1},
                                     {3, 1, 2, 3}});
  CHECK(test.chi_squared == Approx(8.0973451327));
  CHECK(test.p == Approx(0.0440421378));
  CHECK(test.p_by_f == Approx(0.0362154746));
  CHECK(test.mean_ranks[1] == Approx(23.5 / 12));
  CHECK(test.pairwise[0][1] == Approx(0.0148951764));
  CHECK(test.pairwise[3][2] == Approx(0.1017423956));

  CHECK(study::friedman({{1, 1}, {2, 2}}).p == 1);
  CHECK(study::friedman({{1, 2}, {1, 2}, {1, 2}}).pairwise[0][1] == 0);
  CHECK_ERROR(std::invalid_argument, "equal size", study::friedman({{1, 2}, {1}}));
}

TEST_CASE("the times of the paper's Table 5 fit its power law") {
  const std::vector<double> cities{25, 32, 40, 50, 55, 60, 70, 75, 80, 85};
  const std::vector<double> times{0.76, 1.28, 3.17, 5.77, 7.17, 16.61, 27.88, 23.78, 30.59, 44.59};
  const auto fit = study::fit_power_law(cities, times);
  CHECK(fit.factor * 1e5 == Approx(1.0891749));
  CHECK(fit.exponent == Approx(3.4101570));
  CHECK(fit.r_squared == Approx(0.9816711));
}

TEST_CASE("a study runs every combination at equal budget, and ranks them") {
  const auto stay = [](ring&, auto&) {};
  const auto scaled =
      study::per_instance{[](const ring& r) { return geometric{1.0 * r.energy(), 1}; }};
  const std::vector<study::instance<ring>> instances{{"=cmd()", {}, ring::ground_energy},
                                                     {"a,\"b\"", {}}};
  const auto jobs =
      study::combine(instances, list{named{"stay", stay}, named{"flip", priced_flip{}}},
                     list{named{"fixed", geometric{9, 1}}, named{"scaled", scaled}});
  const auto trials = study::run(jobs, {.steps = 5000}, 3);
  REQUIRE(trials.size() == 2 * 4 * 3);
  for (const auto& t : trials) CHECK(t.counts.steps == 5000);

  const auto [standings, test] = study::rank(trials);
  CHECK(standings[0].combination == "flip / fixed");
  CHECK(standings[1].gap.mean == 0);
  CHECK(standings[3].gap.mean == Approx(100.0 * (ring{}.energy() + 33) / 33));
  CHECK(test->p < 0.001);

  std::ostringstream csv;
  study::write_csv(csv, trials);
  check_contains(csv.str(), "\"flip / fixed\",\"'=cmd()\",0,-33,0,");
  check_contains(csv.str(), "\"a,\"\"b\"\"\",2,");
}

}  // namespace study_test
