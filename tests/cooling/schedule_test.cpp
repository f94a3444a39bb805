#include <anneal/anneal.hpp>

#include <vector>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace schedule_test {

using namespace anneal;
using namespace support;

using doctest::Approx;

std::vector<progress> stages_of(const options& limits, auto... policies) {
  std::vector<progress> stages;
  annealer{priced_flip{}, policies...}.run(
      ring{}, limits, on_stage{[&](const progress& now) { stages.push_back(now); }});
  return stages;
}

TEST_CASE_TEMPLATE("a cooling curve falls from its start to its end", Curve, geometric, linear,
                   logarithmic, lundy_mees) {
  const Curve curve{.start = 16, .end = 1};
  CHECK(curve(0) == Approx(16));
  CHECK(curve(1) == Approx(1));
  for (int i = 0; i < 100; ++i) CHECK(curve(i / 100.0) > curve((i + 1) / 100.0));
  CHECK_ERROR(std::invalid_argument, ".start", detail::validate(Curve{.start = 0, .end = 0}));
  CHECK_ERROR(std::invalid_argument, ".end", detail::validate(Curve{.start = 1, .end = 2}));
}

TEST_CASE("each cooling curve has its own shape") {
  CHECK(geometric{16, 1}(0.5) == Approx(4));
  CHECK(linear{16, 0}(0.25) == Approx(12));
  CHECK(1 / lundy_mees{16, 1}(0.5) == Approx((1.0 / 16 + 1) / 2));
  CHECK(logarithmic{16, 1}((std::sqrt(1001.0) - 1) / 1000) == Approx(16 / 8.5));
}

TEST_CASE("any budget ends cold") {
  for (const int steps : {20, 1234, 50'000}) {
    const auto stages = stages_of({.steps = steps}, geometric{100, 1});
    CHECK(stages.front().temperature == 100);
    CHECK(stages.back().temperature < 1.3);
    CHECK(stages.back().steps == steps);
  }
}

TEST_CASE("any function of the fraction spent is a schedule") {
  const auto stages =
      stages_of({.steps = 400}, even_share{4}, [](double spent) { return 1 - spent; });
  REQUIRE(stages.size() == 4);
  CHECK(stages[3].temperature == 0.25);
}

TEST_CASE("a list of temperatures shares the budget evenly") {
  const auto stages = stages_of({.steps = 3000}, temperature_list{geometric{9, 1}, 3});
  REQUIRE(stages.size() == 3);
  CHECK(stages[1].temperature == Approx(3));
  for (const auto& stage : stages) CHECK(stage.stage.steps == 1000);
}

TEST_CASE("a list paced by an equilibrium rule needs no budget") {
  const auto found =
      annealer{priced_flip{}, fixed_proposals{600'000}, temperature_list{2, 1}}.run(ring{});
  CHECK(found.reason == stop_reason::schedule_end);
  CHECK(found.counts.steps == 1'200'000);
}

TEST_CASE("a stage ends at so many accepted or so many attempted proposals") {
  const auto stages = stages_of({}, temperature_list{20, 0.01}, accepted_or_attempted{50, 700});
  CHECK(stages[0].stage.accepted == 50);
  CHECK(stages[0].stage.steps < 700);
  CHECK(stages[1].stage.accepted < 50);
  CHECK(stages[1].stage.steps == 700);
}

TEST_CASE("invalid policies and options are refused by name") {
  const auto check = [](const char* name, auto policy) {
    CHECK_ERROR(std::invalid_argument, name, annealer{priced_flip{}, policy});
  };
  check("geometric.end", geometric{.start = 1});
  check("tsallis.q", tsallis{std::nan("")});
  check("fixed_proposals.count", fixed_proposals{0});
  check("accepted_or_attempted.attempted", accepted_or_attempted{1, 0});
  CHECK_ERROR(std::invalid_argument, "late_acceptance.memory", late_acceptance{0});
  CHECK_ERROR(std::invalid_argument, "even_share.stages", even_share{0});
  CHECK_ERROR(std::invalid_argument, "temperature_list", temperature_list{1, -1});
  CHECK_ERROR(std::invalid_argument, "mix weights", mix{weighted{0, priced_flip{}}});
  CHECK_ERROR(std::invalid_argument, "options.steps", stages_of({.steps = -1}));
  CHECK_ERROR(std::invalid_argument, "options.time", stages_of({.time = seconds{-1}}));
  CHECK_ERROR(std::invalid_argument, "options.target", stages_of({.target = std::nan("")}));
  CHECK_ERROR(std::invalid_argument, "options.stall", stages_of({.stall = 0}));
  CHECK_ERROR(std::invalid_argument, "cooling policy", stages_of({}, [](double) { return -1.0; }));
}

}  // namespace schedule_test
