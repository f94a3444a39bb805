#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/tsp/solve.hpp>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"
#include "support/spins.hpp"
#include "support/tours.hpp"

namespace failure_test {

using namespace anneal;
using namespace support;

/// An energy that throws at one call, and remembers the lowest value that it gave.
struct fragile {
  int calls_left;
  int lowest = INT32_MAX;

  order_energy energy() {
    return [this](const order& items) {
      if (--calls_left == 0) throw std::domain_error("the user's own");
      lowest = std::min(lowest, tangle(items));
      return tangle(items);
    };
  }
};

TEST_CASE("an exception from the energy leaves the best state with on_failure") {
  const auto check = [](auto... driver) {
    fragile source{3000};
    int told = 0;
    const on_failure rescue{[&](const progress& now, const order& best) {
      told = tangle(best);
      CHECK(now.best_energy == told);
    }};
    CHECK_ERROR(std::domain_error, "the user's own",
                minimize(shuffled(30), source.energy(), swap_items{}, {}, driver..., rescue));
    CHECK(told == source.lowest);
  };
  check();
  check(independent{.chains = 3, .threads = 1});
}

struct breaks_half_way : undoable_flip {
  int* calls_left;

  flip change(ring& r, auto& rng) const {
    if (--*calls_left > 0) return undoable_flip::change(r, rng);
    r.spins[0] = 99;
    throw std::domain_error("the user's own");
  }
};

TEST_CASE("a state that a move left half changed is never handed out") {
  for (int calls = 1; calls < 40; ++calls) {
    int calls_left = calls;
    bool told = false;
    const on_failure rescue{[&](const progress& now, const ring& best) {
      told = true;
      CHECK(std::abs(best.spins[0]) == 1);
      CHECK(best.energy() == now.best_energy);
    }};
    CHECK_THROWS(annealer{breaks_half_way{{}, &calls_left}}.run(ring{}, {}, rescue));
    CHECK(told);
  }
}

TEST_CASE("an exception saves the run, which then resumes as if there had been none") {
  const scratch dir;
  const checkpoint file{.path = dir / "run"};
  const auto run = [&](const order_energy& energy, const stage_hook& hook,
                       anneal::stop_token stop = {}) {
    // A clock that stands still makes every round worth remembering.
    const options limits{.steps = 8000, .stop = std::move(stop), .clock = [] { return seconds{}; }};
    return minimize(shuffled(30), energy, swap_items{}, limits, independent{}, file, hook);
  };
  fragile source{5000};
  SUBCASE("from the energy") {
    CHECK_THROWS_AS(run(source.energy(), never_stop), std::domain_error);
  }
  SUBCASE("from an observer") {
    source.calls_left = -1;
    CHECK_THROWS_AS(run(source.energy(), each_stage([](const progress& now) {
                          if (now.steps > 4950) throw std::domain_error("the user's own");
                        })),
                    std::domain_error);
  }
  anneal::stop_source at_once;
  at_once.request_stop();
  const auto kept = run(tangle, never_stop, at_once.get_token());
  CHECK(kept.energy == source.lowest);
  CHECK(kept.counts.steps > 4900);
  const auto resumed = run(tangle, never_stop);
  const auto unbroken =
      minimize(shuffled(30), order_energy{tangle}, swap_items{}, {.steps = 8000}, never_stop);
  CHECK(resumed.best == unbroken.best);
  CHECK(resumed.counts == unbroken.counts);
}

TEST_CASE("a best state that was rescued heads the list of keep_best") {
  const scratch dir;
  const auto run = [&](const order_energy& energy, const stage_hook& hook) {
    return minimize(shuffled(30), energy, swap_items{}, {.steps = 900'000}, keep_best{3},
                    checkpoint{.path = dir / "run"}, hook);
  };
  fragile source{20};
  CHECK_THROWS_AS(run(source.energy(), never_stop), std::domain_error);
  const auto found = run(tangle, stop_after(0));
  CHECK(found.energy <= source.lowest);
  CHECK(found.top.at(0).state == found.best);
}

TEST_CASE("an exception saves the TSP solver's search too") {
  const scratch dir;
  const auto cities = random_points(200, 1, 100'000);
  tsp::solver_options how{.checkpoint = checkpoint{.path = dir / "run"}};
  std::vector<tsp::city> rescued;
  how.on_failure = [&](const progress&, const std::vector<tsp::city>& best) { rescued = best; };
  progress last;
  how.on_progress = [&](const progress& now) {
    if ((last = now).steps > 500) throw std::domain_error("the user's own");
  };
  CHECK_THROWS_AS(tsp::solve(cities, {.steps = 1000}, how), std::domain_error);
  CHECK(static_cast<double>(cities.length_of(rescued)) * cities.unit() == last.best_energy);
  how.on_progress = [&](const progress& now) { CHECK(now.steps >= last.steps); };
  CHECK(tsp::solve(cities, {.steps = 1000}, how).best == tsp::solve(cities, {.steps = 1000}).best);
}

TEST_CASE("a failed last save keeps the result, and says why") {
  const scratch dir;
  const auto obstruct = [&](const progress&) {
    std::filesystem::create_directory(dir / "run.partial");
  };
  const checkpoint file{.path = dir / "run"};
  SUBCASE("for any problem") {
    const auto found = minimize(shuffled(30), order_energy{tangle}, swap_items{}, {.steps = 500},
                                independent{}, file, each_stage(obstruct));
    CHECK(found.counts.steps == 500);
    check_contains(found.save_error, "cannot write");
  }
  SUBCASE("for tours") {
    const auto found = tsp::solve(random_points(50, 1, 1000), {.steps = 100},
                                  {.checkpoint = file, .on_progress = obstruct});
    CHECK(found.best.size() == 50);
    check_contains(found.save_error, "cannot write");
  }
}

}  // namespace failure_test
