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
  CHECK_ERROR(std::invalid_argument, "equal size", study::friedman({{1, 2}, {1}}));
}

using table = std::vector<std::vector<double>>;

TEST_CASE("with two treatments the Friedman test is the sign test") {
  const auto agreeing = study::friedman({{1, 2}, {1, 2}});
  for (const double p : {agreeing.p, agreeing.p_by_f, agreeing.pairwise[0][1]}) CHECK(p == 0.5);

  table blocks(12, {1, 2});
  blocks.resize(16, {2, 1});
  blocks.resize(200, {3, 3});
  const auto test = study::friedman(blocks);
  for (const double p : {test.p, test.p_by_f, test.pairwise[1][0]})
    CHECK(p == Approx(2.0 * (1 + 16 + 120 + 560 + 1820) / 65536));
}

TEST_CASE("a small table's p values are those of trying every order") {
  // Already ranks, so that their sums are the statistic.
  const table ranks{{1, 2, 3, 4}, {1.5, 1.5, 4, 3}, {1, 3, 3, 3}};
  const auto sum = [](const table& t, std::size_t j) { return t[0][j] + t[1][j] + t[2][j]; };
  const auto spread = [&](const table& t) {
    double squares = 0;
    for (std::size_t j = 0; j < 4; ++j) squares += sum(t, j) * sum(t, j);
    return squares;
  };
  const auto share_at_least = [&](auto statistic) {
    table t = ranks;
    for (auto& block : t) std::ranges::sort(block);
    const auto advance = [](auto& block) { return std::ranges::next_permutation(block).found; };
    double hits = 0;
    double all = 0;
    do {
      ++all;
      if (statistic(t) >= statistic(ranks)) ++hits;
    } while (advance(t[0]) || advance(t[1]) || advance(t[2]));
    return hits / all;
  };
  const auto test = study::friedman(ranks);
  CHECK(test.p == Approx(share_at_least(spread)));
  for (std::size_t pair = 0; pair < 16; ++pair) {
    const auto gap = [&](const table& t) { return std::abs(sum(t, pair / 4) - sum(t, pair % 4)); };
    CHECK(test.pairwise[pair / 4][pair % 4] == Approx(share_at_least(gap)));
  }
}

TEST_CASE("a table with too many orders is sampled, the same way each time") {
  // Two blocks make it Spearman's test. Of the 10! orders, 174,688 have squared differences that
  // sum to 72 or less.
  const table blocks{{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, {7, 2, 3, 4, 5, 6, 1, 8, 9, 10}};
  CHECK(std::abs(study::friedman(blocks).p - 174'688 / 3'628'800.0) < 0.005);
  CHECK(study::friedman(blocks).p == study::friedman(blocks).p);
  CHECK(study::friedman(table(3, blocks[0])).p == 1 / 20'000.0);
}

TEST_CASE("blocks that all agree never give a p of zero") {
  const auto test = study::friedman(table(12, {1, 2, 3, 4}));
  CHECK(test.p_by_f > 0);
  CHECK(test.p_by_f < 1e-6);
  CHECK(test.pairwise[0][1] == 1 / 2048.0);
}

TEST_CASE("Holm's adjustment steps down, keeps the order and stops at 1") {
  const auto adjusted = study::holm({0.01, 0.04, 0.03, 0.005});
  for (std::size_t i = 0; const double p : {0.03, 0.06, 0.06, 0.02})
    CHECK(adjusted[i++] == Approx(p));
  CHECK(study::holm({0.7, 0.6}) == std::vector{1.0, 1.0});
  CHECK(study::holm({}).empty());
  CHECK_ERROR(std::invalid_argument, "from 0 to 1", study::holm({std::nan("")}));

  // The first and the last are two ranks apart in all five blocks, in 2 of 6^5 cases.
  const auto pairs = study::adjusted_pairwise(study::friedman(table(5, {1, 2, 3})));
  CHECK(pairs[0][2] * 7776 == Approx(3 * 2));
  CHECK(pairs[2][0] == pairs[0][2]);
  CHECK(pairs[1][1] == 1);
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
