#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/stepwise.hpp>

#include <atomic>
#include <filesystem>
#include <mutex>
#include <thread>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace workers_test {

using namespace anneal;
using namespace support;

auto run(order_energy energy, const options& limits, int count, const std::string& path) {
  return minimize(shuffled(12), std::move(energy), swap_items{}, limits, workers{count},
                  checkpoint{.path = path});
}

auto run(order_energy energy, const options& limits, int count) {
  return minimize(shuffled(12), std::move(energy), swap_items{}, limits, workers{count});
}

TEST_CASE("under a step budget workers give what rounds of ask_tell do, whatever the timing") {
  std::atomic<int> calls = 0;
  const auto erratic = [&](const order& items) {
    std::this_thread::sleep_for(std::chrono::microseconds{++calls * 37 % 300});
    return tangle(items);
  };
  for (const int count : {1, 3, 8}) {
    calls = 0;
    const auto found = run(erratic, {.steps = 200, .seed = 5}, count);
    CHECK(calls == 201);  // The best state is checked at the end.
    ask_tell search{shuffled(12), swap_items{}, {.steps = 200, .seed = 5}};
    while (!search.done()) {
      for (const auto& each : search.ask(static_cast<std::size_t>(count)))
        search.tell(each, tangle(each.state));
    }
    CHECK((found.best == search.best() && found.counts == search.result().counts));
  }
  CHECK(run(tangle, {.steps = 0}, 4).energy == tangle(shuffled(12)));
  CHECK_ERROR(std::invalid_argument, "workers.count", run(tangle, {}, 0));
}

TEST_CASE("under a time budget one slow evaluation does not hold up the others") {
  std::atomic<int> calls = 0;
  const options limits{.time = seconds{100}, .clock = [&] { return seconds{calls.load()}; }};
  const auto found = run(
      [&](const order& items) {
        if (++calls == 10) {
          while (calls < 60) std::this_thread::yield();
        }
        return tangle(items);
      },
      limits, 3);
  CHECK(found.reason == stop_reason::time);
  CHECK(found.counts.steps == calls);
}

TEST_CASE("a failed evaluation reaches the caller, and costs no evaluation that had finished") {
  const scratch dir;
  std::atomic<int> calls = 0;
  const auto fragile = [&](const order& items) {
    if (++calls == 21) throw std::domain_error("the user's own");
    return tangle(items);
  };
  CHECK_ERROR(std::domain_error, "the user's own", run(fragile, {.steps = 40}, 8, dir / "run"));
  CHECK(calls == 24);
  CHECK_ERROR(checkpoint_error, "number of workers", run(tangle, {.steps = 40}, 7, dir / "run"));
  CHECK_ERROR(checkpoint_error, "another energy",
              run([](const order& x) { return tangle(x) + 1; }, {.steps = 40}, 8, dir / "run"));

  const auto resumed = run(fragile, {.steps = 40}, 8, dir / "run");
  CHECK(calls ==
        40 + 3);  // The one that failed, and checks of the best on resuming and at the end.
  const auto unbroken = run(tangle, {.steps = 40}, 8);
  CHECK((resumed.best == unbroken.best && resumed.counts == unbroken.counts));
}

TEST_CASE("the file holds a round's finished evaluations while the last is still running") {
  const scratch dir;
  std::atomic<int> calls = 0;
  const auto to_do_after_a_kill = [&] {
    dir.write("copy", contents(dir / "run"));
    std::atomic<int> repeated = 0;
    run([&](const order& x) { return ++repeated, tangle(x); }, {.steps = 8}, 4, dir / "copy");
    return repeated - 2;
  };
  const auto last_waits = [&](const order& items) {
    if (++calls == 8) {
      for (int looks = 0; looks < 1000 && to_do_after_a_kill() > 1;) ++looks;
      CHECK(to_do_after_a_kill() == 1);
    }
    return tangle(items);
  };
  run(last_waits, {.steps = 8}, 4, dir / "run");
}

TEST_CASE("a run of workers that was saved in format 3 opens whole, and runs on") {
  const scratch dir;
  const std::string path =
      dir.write("run", contents(ANNEAL_FIXTURE_DIR "/version-3-workers.checkpoint"));
  anneal::stop_source source;
  source.request_stop();
  const auto opened = run(tangle, {.steps = 40, .stop = source.get_token()}, 8, path);
  CHECK((opened.counts.steps == 16 && opened.energy == 92));
  const auto ended = run(tangle, {.steps = 40}, 8, path);
  CHECK((ended.counts.steps == 40 && ended.energy <= 92));
}

TEST_CASE("the cost of a state whose violation alone rules it out is not evaluated") {
  std::atomic<int> needless = 0;
  const auto excess = [](const order& x) { return std::max(0, x[0] - 5); };
  const auto cost = [&](const order& x) { return needless += excess(x) > 0 ? 1 : 0, tangle(x); };
  order start = shuffled(12);
  std::ranges::sort(start);
  const auto found = minimize(start, constrained{cost, constraint{"first", excess, 1e6}},
                              swap_items{}, {.steps = 400}, workers{4});
  CHECK(found.feasible);
  CHECK(needless <= 3);  // The first round goes out before anything is known.
}

TEST_CASE("a trace of workers has the moves of a mix") {
  trace seen;
  const auto found = minimize(shuffled(12), order_energy{tangle},
                              mix{weighted{3, swap_items{}}, weighted{1, reverse_items{}}},
                              {.steps = 801}, workers{4}, seen);
  CHECK(seen.points().back().best_energy == found.energy);
  CHECK(seen.moves()[0].tried + seen.moves()[1].tried == 800);
  CHECK(seen.moves()[0].tried > 2 * seen.moves()[1].tried);
}

TEST_CASE(
    "a noisy energy is warned of or, once declared, gives a better state and an honest mean") {
  constexpr int seeds = 20;
  double plain = 0;
  double declared = 0;
  double squares = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const auto energy = [rng = default_engine{seed, 9}](const order& items) mutable {
      const double up = uniform_real(rng);
      return tangle(items) + 50 * std::log(up / uniform_real(rng));
    };
    const options limits{.steps = 600, .seed = seed};
    const auto lucky = minimize(shuffled(12), energy, swap_items{}, limits, workers{1});
    check_contains(lucky.warnings.at(0), "noisy");
    plain += tangle(lucky.best);

    const auto found = minimize(shuffled(12), energy, swap_items{}, limits, noisy{});
    CHECK((found.warnings.empty() && found.counts.steps == 600));
    declared += tangle(found.best);
    squares += std::pow((found.energy - tangle(found.best)) / found.standard_error, 2);

    // The start, at 193, is often lucky enough for this target once.
    const options targeted{.steps = 600, .seed = seed, .target = 150};
    const auto met = minimize(shuffled(12), energy, swap_items{}, targeted, noisy{});
    CHECK((met.reason == stop_reason::target && met.energy <= 150 && met.counts.steps > 4));
  }
  CHECK(declared < plain);
  CHECK(std::sqrt(squares / seeds) > 0.5);
  CHECK(std::sqrt(squares / seeds) < 2);
}

TEST_CASE("even a plain run with few steps does not evaluate an unchanged vector") {
  int calls = 0;
  minimize(
      order{1, 2}, [&](const order& x) { return ++calls, x[0]; }, [](order&, auto&) {},
      {.steps = 99});
  CHECK(calls == 2);
}

}  // namespace workers_test
