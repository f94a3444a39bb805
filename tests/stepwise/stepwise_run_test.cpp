#include <anneal/anneal.hpp>
#include <anneal/stepwise.hpp>
#include <anneal/terms.hpp>

#include <filesystem>
#include <sstream>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace stepwise_run_test {

using namespace anneal;
using namespace support;

const annealer swaps{swap_items{}};

auto start(const options& limits, order_energy energy = tangle, int size = 20) {
  return swaps.start(shuffled(size), std::move(energy), limits);
}

std::string saved(const auto& run) {
  std::ostringstream out;
  run.save(out);
  return out.str();
}

void load(auto& run, const std::string& bytes) {
  std::istringstream in{bytes};
  run.load(in);
}

TEST_CASE("a run that is stepped by steps or by time, and moved, gives the result of run") {
  const options limits{.steps = 30'000, .seed = 3};
  const auto whole = swaps.run(shuffled(20), order_energy{tangle}, limits);
  auto first = start(limits);
  CHECK(first.advance(0));
  CHECK(first.current() == shuffled(20));
  CHECK(first.advance(777));
  CHECK(first.progress().steps == 777);
  CHECK(first.result().reason == stop_reason::stop_requested);

  auto run = std::move(first);
  while (run.advance(std::chrono::microseconds{200}) && run.advance(13)) {
    CHECK(run.progress().energy == tangle(run.current()));
    CHECK(run.progress().best_energy == tangle(run.best()));
  }
  CHECK(run.done());
  CHECK(!run.advance(INT64_MAX));
  const auto found = run.result();
  CHECK((found.best == whole.best && found.counts == whole.counts && found.stages == whole.stages));
  CHECK(found.reason == stop_reason::steps);
  CHECK(start({.steps = 0}).done());
  CHECK_ERROR(std::invalid_argument, "negative", run.advance(-1));
}

TEST_CASE("the time between calls is not spent, before a save or after it") {
  double now = 0;
  const options limits{.time = seconds{1000}, .clock = [&] { return seconds{now}; }};
  const order_energy slow = [&](const order& items) { return now += 1, tangle(items); };
  auto run = start(limits, slow);
  now += 5000;
  CHECK(run.advance(seconds{99.5}));
  CHECK(run.progress().steps == 100);
  const std::string bytes = saved(run);
  CHECK(run.advance(500));
  load(run, bytes);
  while (run.advance(10)) now += 5000;
  CHECK(run.result().counts.steps == 999);  // The start took one second.
  CHECK(run.result().reason == stop_reason::time);
}

#ifdef __linux__
TEST_CASE("a stepped run starts no thread") {
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator{"/proc/self/task"}, {});
  };
  const auto before = threads();
  auto run = start({.time = seconds{100}});
  run.advance(50'000);
  CHECK(threads() <= before);
}
#endif

TEST_CASE("the caller's own state is gone on from, and is the best only if it is better") {
  const auto good = swaps.run(shuffled(20), order_energy{tangle}, {.steps = 50'000});
  auto run = start({.steps = 5000, .target = good.energy});
  run.advance(100);
  const order best = run.best();
  run.replace_current(shuffled(20, 9));
  CHECK(run.current() == shuffled(20, 9));
  CHECK(run.best() == best);
  run.replace_current(good.best);
  CHECK(run.result().best == good.best);
  CHECK(run.result().reason == stop_reason::target);
}

TEST_CASE_TEMPLATE("after the data change, the run finds the new optimum", UsesSum, std::false_type,
                   std::true_type) {
  order wanted(12, 1);
  const auto term = [&](const auto& x, std::size_t i) { return std::abs(x[i] - wanted[i]); };
  const auto energy = [&] {
    if constexpr (UsesSum::value) {
      return sum_over(wanted.size(), term);
    } else {
      return [sum = sum_over(wanted.size(), term)](const order& x) { return sum(x); };
    }
  };
  auto run = annealer{change_value{0, 3}}.start(order(12), energy(), {.steps = 9000, .target = 0},
                                                keep_best{3});
  CHECK(!run.advance(9000));
  std::ranges::fill(wanted, 3);
  run.data_changed();
  CHECK(!run.done());
  for (const auto& [x, its_energy] : run.result().top) CHECK(its_energy == energy()(x));
  CHECK(run.progress().best_energy == energy()(run.best()));
  CHECK(!run.advance(9000));
  CHECK(run.result().best == wanted);
  CHECK(run.result().warnings.empty());
}

TEST_CASE("data that no longer fit the old states come with a new one") {
  auto run = start({.steps = 4000});
  run.advance(1000);
  run.data_changed(shuffled(25));
  CHECK(run.best() == shuffled(25));
  run.advance(3000);
  CHECK(run.result().best.size() == 25);
  CHECK(run.result().energy < tangle(shuffled(25)));
}

TEST_CASE("after an exception the run goes on from its best state") {
  int calls = 0;
  int lowest = INT_MAX;
  auto run = start({.steps = 3000}, [&](const order& items) {
    if (++calls == 500 || items.empty()) throw std::domain_error("the user's own");
    lowest = std::min(lowest, tangle(items));
    return tangle(items);
  });
  CHECK_ERROR(std::domain_error, "the user's own", run.advance(3000));
  CHECK(tangle(run.best()) == lowest);
  CHECK_ERROR(std::domain_error, "the user's own", run.data_changed({}));
  CHECK(tangle(run.current()) == lowest);
  CHECK(!run.advance(3000));
  CHECK(run.result().energy == lowest);
}

TEST_CASE("a move that adapts goes on from a save as it would have") {
  const annealer steps{real_step{4, -5, 5}};
  const std::vector first{1.0, 2.0, 3.0, 4.0};
  const auto bowl = [](const std::vector<double>& x) {
    return std::hypot(x[0] - x[1], x[2], x[3]);
  };
  auto before = steps.start(first, bowl, {.steps = 900});
  before.advance(333);
  auto after = steps.start(first, bowl, {.steps = 900});
  load(after, saved(before));
  after.advance(900);
  CHECK(after.result().counts == steps.run(first, bowl, {.steps = 900}).counts);
}

TEST_CASE("a run that was saved in format 3 opens whole, and runs on") {
  auto run = start({.steps = 2000});
  load(run, contents(ANNEAL_FIXTURE_DIR "/version-3-stepwise.checkpoint"));
  CHECK((run.progress().steps == 700 && tangle(run.best()) == 106));
  CHECK(!run.advance(1300));
  CHECK(run.result().energy <= 106);
}

TEST_CASE("a save that is damaged or from another run is refused, and the run is as it was") {
  auto other = start({.steps = 2000});
  other.advance(1500);
  const std::string bytes = saved(other);
  const auto check_refuses = [](auto run, const std::string& given, const char* reason) {
    run.advance(100);
    const order current = run.current();
    CHECK_ERROR(checkpoint_error, reason, load(run, given));
    CHECK((run.current() == current && run.progress().steps == 100));
  };
  check_refuses(start({.steps = 2000, .seed = 1}), bytes, "another seed");
  check_refuses(start({.steps = 2001}), bytes, "another budget");
  check_refuses(start({.steps = 2000}, tangle, 21), bytes, "another size");
  check_refuses(start({.steps = 2000}, [](const order& x) { return tangle(x) + x[0] + 1; }), bytes,
                "another energy");
  check_refuses(start({.steps = 2000}), bytes.substr(0, 90), "truncated");
  check_refuses(start({.steps = 2000}), "a shopping list, and a long one", "not a checkpoint");

  std::istringstream two{bytes + "more"};
  other.load(two);
  CHECK(two.get() == 'm');
  std::ostream broken{nullptr};
  CHECK_ERROR(checkpoint_error, "could not be written", other.save(broken));
}

}  // namespace stepwise_run_test
