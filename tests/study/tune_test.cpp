#include <anneal/study.hpp>

#include <sstream>

#include "support/check.hpp"

namespace tune_test {

using namespace anneal;
using namespace support;
using study::parameter;
using study::settings;

const study::space mixed{parameter::categorical("kind", {"plain", "<rich>", "poor"}),
                         parameter::real("x", -5, 5, 4).only_if("kind", {"<rich>"}),
                         parameter::logarithmic("rate", 1e-6, 1, 1),
                         parameter::integer("count", 1, 40, 40)};

double noise(const settings& s, std::uint64_t seed) {
  for (const char c : to_string(s)) seed = seed * 131 + static_cast<unsigned char>(c);
  default_engine rng{seed};
  return uniform_real(rng);
}

/// 0 at kind = <rich>, x = 1, rate = 0.001 and count = 7.
double bowl(const settings& s) {
  const double x = s.has("x") ? s.real("x") - 1 : 2;
  const double rate = std::log10(s.real("rate")) + 3;
  return x * x + rate * rate + std::abs(static_cast<double>(s.integer("count") - 7)) / 5;
}

TEST_CASE(
    "tuning finds a known optimum through noise, whatever the instances' scales and the threads") {
  const study::target_runner runner = [](const settings& s, std::size_t instance,
                                         std::uint64_t seed) {
    return std::pow(1000, instance) * (bowl(s) + noise(s, seed));
  };
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const auto tuned = study::tune(mixed, runner, {.instances = 4, .seed = seed, .threads = 1});
    CHECK(bowl(tuned.best) < 0.5);
    CHECK(!tuned.defaults_are_as_good);
    CHECK(to_string(tuned.defaults) == "kind = plain, rate = 1, count = 40");
    if (seed > 0) continue;
    CHECK(study::tune(mixed, runner, {.instances = 4, .threads = 3}).best == tuned.best);
    std::ostringstream page;
    study::write_report(page, tuned);
    check_contains(page.str(), "tuned ones won 50 and lost 0");
    check_contains(page.str(), "<td>&lt;rich&gt;</td>");
  }
}

TEST_CASE("tuning keeps to its budget and its space, and confirms on seeds that it has not seen") {
  for (const int runs : {50, 51, 77, 300}) {
    std::vector<std::uint64_t> seeds;
    const auto tuned =
        study::tune(mixed,
                    [&](const settings& s, std::size_t instance, std::uint64_t seed) {
                      seeds.push_back(seed);
                      CHECK((instance < 3 && s.has("x") == (s.choice("kind") == "<rich>")));
                      CHECK((s.real("rate") >= 1e-6 && s.real("rate") <= 1));
                      CHECK((s.integer("count") >= 1 && s.integer("count") <= 40));
                      return bowl(s);
                    },
                    {.runs = runs, .instances = 3, .threads = 1});
    CHECK(std::ssize(seeds) == tuned.runs);
    CHECK((tuned.runs <= runs && tuned.runs > runs * 3 / 4));
    const auto fresh = seeds.end() - 2 * std::ssize(tuned.best_results);
    CHECK(std::find_first_of(seeds.begin(), fresh, fresh, seeds.end()) == fresh);
  }
}

TEST_CASE("where settings make no difference, tuning says that the defaults are as good") {
  int false_alarms = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const auto tuned = study::tune(
        mixed, [](const settings& s, std::size_t, std::uint64_t own) { return noise(s, own); },
        {.runs = 200, .seed = seed, .threads = 1});
    false_alarms += verdict_of(tuned).starts_with("The defaults are as good") ? 0 : 1;
  }
  CHECK(false_alarms <= 5);  // Two are to be expected.
}

TEST_CASE("where settings make no difference, a race seldom drops any") {
  int hasty = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const auto tuned = study::tune(
        mixed, [](const settings& s, std::size_t, std::uint64_t own) { return noise(s, own); },
        {.runs = 200, .seed = seed, .threads = 1});
    // The first race has runs enough for three of each.
    hasty += std::ranges::any_of(tuned.candidates,
                                 [](const auto& each) { return each.race == 1 && each.runs < 3; });
  }
  CHECK(hasty <= 3);  // One is to be expected.
}

TEST_CASE("a space of a few points is searched whole, and runs that throw count as the worst") {
  const auto tuned = study::tune({parameter::integer("n", 0, 3, 0)},
                                 [](const settings& s, std::size_t, std::uint64_t) {
                                   if (s.integer("n") == 3) throw std::domain_error("too many");
                                   return static_cast<double>(-s.integer("n"));
                                 });
  CHECK(tuned.best.integer("n") == 2);
  CHECK(tuned.candidates.size() == 4);
  CHECK(tuned.first_error == "n = 3: too many");
  const auto zero = [](const settings&, std::size_t, std::uint64_t) { return 0.0; };
  CHECK(study::tune({parameter::real("only", 1, 1, 1)}, zero).defaults_are_as_good);
}

TEST_CASE("a bad space or runner is refused by name") {
  const auto misspelt = [](const settings& s, std::size_t, std::uint64_t) { return s.real("rat"); };
  CHECK_ERROR(std::runtime_error, "no real parameter \"rat\"",
              study::tune(mixed, misspelt, {.runs = 50}));
  CHECK_ERROR(std::invalid_argument, "at least 50", study::tune(mixed, misspelt, {.runs = 9}));
  CHECK_ERROR(std::invalid_argument, "twice", study::tune({mixed[0], mixed[0]}, misspelt));
  CHECK_ERROR(std::invalid_argument, "earlier categorical",
              study::tune({mixed[1], mixed[0]}, misspelt));
  CHECK_ERROR(std::invalid_argument, "\"t\" is logarithmic", parameter::logarithmic("t", 0, 1, 1));
  CHECK_ERROR(std::invalid_argument, "outside", parameter::integer("n", 0, 1, 2));
  CHECK_ERROR(std::invalid_argument, "lower first", parameter::real("x", 1, 0, 0));
  CHECK_ERROR(std::invalid_argument, "needs a choice", parameter::categorical("c", {}));
}

}  // namespace tune_test
