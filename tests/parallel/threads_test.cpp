#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/tsp/solve.hpp>

#include "support/check.hpp"
#include "support/glass.hpp"
#include "support/spins.hpp"
#include "support/tours.hpp"

namespace threads_test {

using namespace anneal;
using namespace support;

const annealer flips{binary::flip{}};

TEST_CASE_TEMPLATE("1, 2 and 5 threads give the same result", Driver, independent, tempering,
                   population) {
  const auto run = [](int threads, const options& limits) {
    return flips.run(spin_glass(), limits, Driver{.chains = 6, .threads = threads});
  };
  const auto alone = run(1, {.steps = 20'000});
  CHECK(alone.counts.steps == 20'000);
  CHECK(alone.energy == alone.best.energy());
  CHECK(alone.temperatures.start > alone.temperatures.end);
  CHECK(!same_result(alone, run(1, {.steps = 20'000, .seed = 1})));
  const options targeted{.steps = 20'000, .target = 0.95 * static_cast<double>(alone.energy)};
  const options stalling{.steps = 20'000, .stall = 500};
  CHECK(run(1, targeted).reason == stop_reason::target);
  CHECK(run(1, stalling).reason == stop_reason::stall);
  for (const int threads : {2, 5}) {
    CHECK(same_result(alone, run(threads, {.steps = 20'000})));
    CHECK(same_result(run(1, targeted), run(threads, targeted)));
    CHECK(same_result(run(1, stalling), run(threads, stalling)));
  }
  CHECK(run(2, {.time = seconds{0.02}}).reason == stop_reason::time);
  CHECK(run(2, {.steps = 0}).counts.steps == 0);
  CHECK_ERROR(std::invalid_argument, "chains", flips.run(spin_glass(), {}, Driver{.chains = 0}));
}

TEST_CASE("the first independent chain is the plain run, and the others differ from it") {
  const auto plain = flips.run(spin_glass(), {.steps = 3000});
  CHECK(same_result(plain, flips.run(spin_glass(), {.steps = 3000}, independent{})));
  CHECK(flips.run(spin_glass(), {.steps = 3000}, independent{.chains = 30}).energy < plain.energy);
}

TEST_CASE("TSP chains give the same tour on 1, 2 and 5 threads") {
  const auto cities = random_points(600, 1, 100'000);
  const auto alone = tsp::solve(cities, {.steps = 500}, {.chains = 5, .threads = 1});
  CHECK(alone.counts.steps == 500);
  CHECK(alone.energy < tsp::solve(cities, {.steps = 100}).energy);
  for (const int threads : {2, 5})
    CHECK(tsp::solve(cities, {.steps = 500}, {.chains = 5, .threads = threads}).best == alone.best);
}

TEST_CASE("so do they where the threads share the set-up and one tour") {
  const auto cities = random_points(5200, 1, 100'000);
  const auto on = [&](int threads) {
    return tsp::solve(cities, {.steps = 1}, {.chains = 2, .threads = threads}).best;
  };
  CHECK(on(1) == on(2));
}

TEST_CASE("an exception in one chain stops the others and reaches the caller") {
  std::atomic<int> calls = 0;
  const auto fragile = [&](ring&, auto&) {
    if (++calls == 1000) throw std::domain_error("the user's own");
  };
  CHECK_ERROR(std::domain_error, "the user's own",
              annealer{fragile}.run(ring{}, {.steps = INT64_MAX / 2},
                                    independent{.chains = 4, .threads = 3}));
}

using tallies = std::map<double, std::map<double, double>>;

struct tally_by_temperature {
  tallies* visits;
  double temperature = 0;

  double threshold(double t, auto& rng) { return metropolis::threshold(temperature = t, rng); }
  void observe(const outcome& last) const { ++(*visits)[temperature][last.energy]; }
};

TEST_CASE("tempering keeps Boltzmann's distribution at every rung") {
  // Ten steps between swaps, so that a wrong swap rule has no time to be forgotten.
  tallies visits;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    annealer{priced_flip{}, tally_by_temperature{&visits}}.run(
        ring{}, {.steps = 20'000, .seed = seed},
        tempering{.chains = 3, .threads = 1, .ladder = {12, 5, 2.5}});
  }
  REQUIRE(visits.size() == 3);
  for (const auto& [temperature, seen] : visits)
    CHECK(boltzmann_distance(seen, temperature) < 0.025);
}

TEST_CASE("resampling alone carries a population towards low energies") {
  // The move draws a state once and then stands still, so only resampling can lower the mean.
  const auto draw_once = [](int& x, auto& rng) { x = x < 0 ? uniform_index(rng, 100) : x; };
  tallies visits;
  annealer{draw_once, tally_by_temperature{&visits}, geometric{1000, 0.5}}.run(
      -1, [](int x) { return x < 0 ? 1000 : x; }, {.steps = 2000},
      population{.chains = 200, .threads = 1});
  CHECK(visits.rbegin()->second.rbegin()->first > 90);
  CHECK(visits.begin()->second.rbegin()->first < 10);
}

}  // namespace threads_test
