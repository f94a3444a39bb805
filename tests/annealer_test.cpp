#include <anneal/anneal.hpp>

#include <vector>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace annealer_test {

using namespace anneal;
using namespace support;

/// Notes the lowest energy held after any step.
struct lowest_seen : metropolis {
  double* lowest;
  void observe(const outcome& last) const { *lowest = std::min(*lowest, last.energy); }
};

TEST_CASE_TEMPLATE("the result is the best state seen, not the last", Move, priced_flip,
                   undoable_flip, redoable_flip, mutating_flip) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    double lowest = ring{}.energy();
    const auto found = annealer{Move{}, lowest_seen{{}, &lowest}, geometric{500, 100}}.run(
        ring{}, {.steps = seed * 40, .seed = seed, .check = true});
    CHECK(found.energy == lowest);
    CHECK(found.best.energy() == lowest);
  }
}

TEST_CASE("one seed gives one result, however often the annealer is run") {
  const annealer reused{priced_flip{}, late_acceptance{20}};
  const auto first = reused.run(ring{}, {.steps = 500, .seed = 3});
  const anneal::stop_source idle;
  const auto second =
      reused.run(ring{}, {.steps = 500, .seed = 3, .stop = idle.get_token(), .check = true});
  CHECK(first.best == second.best);
  CHECK(first.counts == second.counts);
  CHECK(first.counts != reused.run(ring{}, {.steps = 500, .seed = 4}).counts);
}

TEST_CASE("each limit stops the run and says so") {
  const annealer warm{priced_flip{}, geometric{3, 3}};
  const auto no_steps = warm.run(ring{}, {.steps = 0});
  CHECK(no_steps.reason == stop_reason::steps);
  CHECK(no_steps.best == ring{});
  CHECK(warm.run(ring{}, {.time = seconds{0}}).counts.steps == 0);
  CHECK(warm.run(ring{}, {.time = seconds{0.01}}).reason == stop_reason::time);
  CHECK(warm.run(ring{}).counts.steps == 1'000'000);
  CHECK(warm.run(ring{}, {.target = 1000}).counts.steps == 0);

  const auto on_target = warm.run(ring{}, {.target = ring::ground_energy});
  CHECK(on_target.reason == stop_reason::target);
  CHECK(on_target.energy == ring::ground_energy);
  const auto stalled = warm.run(ring{}, {.stall = 5000});
  CHECK(stalled.reason == stop_reason::stall);
  CHECK(stalled.counts.steps == on_target.counts.steps + 5000);

  anneal::stop_source source;
  const auto asked = warm.run(ring{}, {.steps = INT64_MAX / 2, .stop = source.get_token()},
                              on_best{[&](auto&&...) { source.request_stop(); }});
  CHECK(asked.reason == stop_reason::stop_requested);
}

TEST_CASE("observers see each new best and each stage, and can stop the run") {
  const annealer warm{priced_flip{}, geometric{3, 1}};
  int previous = ring{}.energy();
  counts total;
  const auto found =
      warm.run(ring{}, {.steps = 5000}, on_best{[&](const progress& now, const ring& best) {
                 CHECK(best.energy() == now.best_energy);
                 CHECK(best.energy() < std::exchange(previous, best.energy()));
               }},
               on_stage{[&](const progress& now) { total = total + now.stage; }});
  CHECK(previous == found.energy);
  CHECK(total == found.counts);
  CHECK(total.uphill > 0);

  const auto stop = [](auto&&...) { return verdict::stop; };
  CHECK(warm.run(ring{}, {}, on_stage{stop}).stages == 1);
  const auto cut_short = warm.run(ring{}, {}, on_best{stop});
  CHECK(cut_short.reason == stop_reason::observer);
  CHECK(cut_short.counts.steps < 20);
}

TEST_CASE("a run goes back to its best, or gives up, when it has stopped gaining") {
  // Ten steps down, and then up for ever.
  const auto onwards = [](int& x, auto&) { ++x; };
  const auto valley = [](int x) { return std::abs(x - 10); };
  double highest = 0;
  annealer{onwards, restart_from_best{geometric{1e9, 1e9}, 20}}.run(
      0, valley, {.steps = 1000},
      on_stage{[&](const progress& now) { highest = std::max(highest, now.energy); }});
  CHECK(highest == 20);
  const auto given_up = annealer{onwards, geometric{1e-9, 1e-9}}.run(0, valley, {.steps = 1000},
                                                                     diminishing_returns{4, 0.3});
  CHECK(given_up.reason == stop_reason::observer);
  CHECK(given_up.counts.steps == 13);  // Its windows gain 4, 4 and 1.
}

namespace own {

struct number {
  int value = 0;
  int energy() const { return value; }
};
template <class Function>
void evaluate(Function&, const number&) = delete;

}  // namespace own

TEST_CASE("the user's functions are not taken for the library's own of the same name") {
  CHECK(
      annealer{[](own::number& n, auto&) { --n.value; }}.run(own::number{}, {.steps = 5}).energy ==
      -5);
}

TEST_CASE("the first proposal is tested like any other") {
  const auto found = annealer{[](int& x, auto&) { ++x; }, geometric{1e-9, 1e-9}}.run(
      0, [](int x) { return x; }, {.steps = 10});
  CHECK(found.counts.accepted == 0);
}

struct copy_counter {
  int value = 0;
  int* copies;

  explicit copy_counter(int* counter) : copies{counter} {}
  copy_counter(const copy_counter& other) : value{other.value}, copies{other.copies} { ++*copies; }
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it only counts
  copy_counter& operator=(const copy_counter& other) {
    value = other.value;
    ++*copies;
    return *this;
  }
  int energy() const { return value; }
};

struct stagger_down {
  static flip propose(const copy_counter&, auto& rng) {
    return {0, uniform_index(rng, 2) == 0 ? 1 : -2};
  }
  static void apply(copy_counter& c, const flip& f) { c.value += f.delta; }
};

TEST_CASE("a run that keeps leaving new bests seldom copies its state") {
  int copies = 0;
  int bests = 0;
  int lowest = 0;
  const auto found = annealer{stagger_down{}, geometric{1e6, 1e6}}.run(
      copy_counter{&copies}, {.steps = 100'000},
      on_best{[&](const progress&, const copy_counter& best) { ++bests, lowest = best.value; }});
  CHECK(found.energy == lowest);
  CHECK(bests > 20'000);
  CHECK(copies < 150);
}

TEST_CASE("a mix picks by weight among moves of any style, and they can see the temperature") {
  int calls = 0;
  const auto counted = [&](ring&, auto&, const step& now) {
    calls += now.temperature == 4 ? 1 : 0;
  };
  const mix inner{weighted{1, undoable_flip{}}, weighted{1, counted}};
  const auto found =
      annealer{mix{weighted{3, priced_flip{}}, weighted{2, inner}}, geometric{4, 4}}.run(
          ring{}, {.steps = 50'000, .check = true});
  CHECK(std::abs(calls - 10'000) < 400);
  CHECK(found.energy == ring::ground_energy);
}

}  // namespace annealer_test
