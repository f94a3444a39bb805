#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/tsp/solve.hpp>

#include <thread>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/tours.hpp"

namespace budget_test {

using namespace anneal;
using namespace support;

/// Time passes only in the energy function, by what `cost_of` says for each call.
struct simulation {
  std::function<double(int)> cost_of;
  seconds now{};
  int calls = 0;
  std::vector<progress> stages{};

  auto run(options limits, auto... driver) {
    limits.clock = [this] { return now; };
    const order_energy energy = [this](const order& items) {
      now += seconds{cost_of(calls++)};
      return tangle(items);
    };
    return minimize(shuffled(30), energy, swap_items{}, limits, driver...,
                    each_stage([this](const progress& p) { stages.push_back(p); }));
  }
};

void for_each_driver(auto check) {
  check();
  check(independent{.chains = 3, .threads = 1});
  check(tempering{.chains = 3, .threads = 1});
  check(population{.chains = 3, .threads = 1});
}

TEST_CASE("a budget measures steps and time, and hands on what is left") {
  seconds now{100};
  const budget whole{{.steps = 50, .time = seconds{8}, .clock = [&] { return now; }}};
  now += seconds{2};
  CHECK(whole.fraction(5) == 0.25);
  CHECK(whole.fraction(25) == 0.5);
  CHECK(whole.exhausted(50) == stop_reason::steps);
  const budget rest{whole.left(20)};
  CHECK(rest.time() == seconds{6});
  CHECK(rest.limits().steps == 30);
  CHECK(!rest.exhausted());
  now += seconds{6};
  CHECK(rest.exhausted() == stop_reason::time);
  CHECK(rest.fraction() == 1);
}

TEST_CASE("a stall of any length never makes the fraction fall, nor breaks the schedule") {
  for_each_driver([](auto... driver) {
    for (const double stall : {0.003, 0.015, 3600.0}) {
      for (const int at : {1, 40, 700}) {
        simulation lab{[&](int call) { return call == at ? stall : 1e-5; }};
        CHECK(lab.run({.time = seconds{0.02}}, driver...).reason == stop_reason::time);
        CHECK(std::ranges::is_sorted(lab.stages, {}, &progress::fraction));
        CHECK(std::ranges::all_of(lab.stages, [](auto& p) { return p.temperature >= 0; }));
      }
    }
  });
}

TEST_CASE("a run ends on time although its steps become a million times dearer") {
  for_each_driver([](auto... driver) {
    simulation lab{[](int call) { return call < 5000 ? 1e-8 : 0.01; }};
    lab.run({.time = seconds{0.5}}, driver...);
    CHECK(lab.now.count() >= 0.5);
    CHECK(lab.now.count() <= 0.5 * 1.02 + 0.01);
    CHECK(lab.stages.back().fraction > 0.9);
  });
}

TEST_CASE("so it answers a stop request, by the real clock too") {
  for_each_driver([](auto... driver) {
    anneal::stop_source source;
    int calls = 0;
    int slow_calls = 0;
    const order_energy energy = [&](const order& items) {
      if (++calls == 20'000) source.request_stop();
      if (calls >= 20'000 && ++slow_calls < 50) std::this_thread::sleep_for(seconds{0.02});
      return tangle(items);
    };
    const auto found =
        minimize(shuffled(30), energy, swap_items{},
                 {.steps = 1'000'000'000, .stop = source.get_token()}, driver..., never_stop);
    CHECK(found.reason == stop_reason::stop_requested);
    CHECK(slow_calls < 50);  // One or two, unless the machine is overloaded.
  });
}

TEST_CASE("sixty slow steps are a run that starts hot and ends cold") {
  simulation lab{[](int) { return 0.05; }};
  const auto found = lab.run({.time = seconds{3}});
  CHECK(found.counts.steps >= 58);
  CHECK(found.stages >= 50);
  CHECK(found.counts.uphill > 0);
  CHECK(found.temperatures.start > 10 * found.temperatures.end);
  CHECK(lab.stages.back().temperature < found.temperatures.start / 10);
}

TEST_CASE("the start is evaluated once, however many chains there are") {
  for_each_driver([](auto... driver) {
    simulation lab{[](int) { return 1.0; }};
    lab.run({.time = seconds{0.5}}, driver...);
    CHECK(lab.calls == 1);
  });
}

TEST_CASE("the TSP solver keeps time by the same clock") {
  seconds now{};
  std::vector<progress> rounds;
  const auto found =
      tsp::solve(random_points(100, 1, 100'000),
                 {.time = seconds{1000}, .clock = [&] { return now += seconds{0.1}; }},
                 {.on_progress = [&](const progress& p) { rounds.push_back(p); }});
  CHECK(found.reason == stop_reason::time);
  CHECK(now.count() < 1020);
  CHECK(std::ranges::is_sorted(rounds, {}, &progress::fraction));
  CHECK(std::ranges::max(rounds, {}, &progress::temperature).temperature > 0);
  CHECK(rounds.front().stage.steps > 0);
}

}  // namespace budget_test
