#define DOCTEST_CONFIG_IMPLEMENT
#include <anneal/anneal.hpp>
#include <anneal/mpi.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/study/trial.hpp>

#include <valarray>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace {

using namespace anneal;
using namespace support;

auto run(const options& limits, auto&&... extras) {
  return minimize(shuffled(30), order_energy{tangle}, swap_items{}, limits, extras...);
}

bool same(const auto& a, const auto& b) {
  return a.best == b.best && a.energy == b.energy && a.counts == b.counts && a.reason == b.reason;
}

/// Only the first rank touches the file, so each may name its own.
struct with_file {
  scratch dir;
  checkpoint file{.path = dir / "run"};
  mpi_ranks world;
};

TEST_CASE_TEMPLATE("ranks give the result of one process, and resume on half as many", Driver,
                   independent, tempering, population) {
  for (const int chains : {1, 3, 6}) {
    const with_file all;
    const Driver driver{.chains = chains, .threads = 1};
    const auto alone = run({.steps = 3000}, driver);
    CHECK(run({.steps = 3000}, driver, all.world, all.file, stop_after(1000)).reason ==
          stop_reason::observer);

    const bool stays = all.world.rank() < all.world.size() / 2;
    MPI_Comm half{};
    MPI_Comm_split(MPI_COMM_WORLD, stays ? 0 : 1, 0, &half);
    std::int64_t first_heard = 0;
    const auto note = each_stage([&](const progress& now) {
      if (first_heard == 0) first_heard = now.steps;
    });
    CHECK(same(alone, run({.steps = 3000}, driver, mpi_ranks{half}, all.file, note)));
    CHECK((first_heard > 1000) == stays);  // The other half has no file, and starts afresh.
    MPI_Comm_free(&half);
  }
  const with_file all;
  CHECK(run({.time = seconds{0.05}}, Driver{.chains = 4, .threads = 1}, all.world, all.file,
            never_stop)
            .reason == stop_reason::time);
}

TEST_CASE_FIXTURE(with_file, "whatever happens on one rank ends them all, for one reason") {
  const independent chains{.chains = 4, .threads = 1};
  const bool is_last = world.rank() + 1 == world.size();
  SUBCASE("a verdict") {
    CHECK(run({}, chains, world, file, is_last ? stop_after(99) : never_stop).reason ==
          stop_reason::observer);
  }
  SUBCASE("a stop request") {
    anneal::stop_source source;
    if (is_last) source.request_stop();
    CHECK(run({.stop = source.get_token()}, chains, world, file, never_stop).reason ==
          stop_reason::stop_requested);
  }
  SUBCASE("an exception from an observer, even in the last round") {
    for (const std::int64_t at : {100, 500}) {
      const auto fragile = each_stage([&](const progress& now) {
        if (is_last && now.steps >= at) throw std::domain_error("the user's own");
      });
      CHECK_ERROR(std::exception, "the user's own",
                  run({.steps = 500}, chains, world, file, fragile));
    }
  }
  SUBCASE("an exception from the energy") {
    int calls = 0;
    const order_energy fragile = [&](const order& items) {
      if (is_last && ++calls == 300) throw std::domain_error("the user's own");
      return tangle(items);
    };
    CHECK_ERROR(std::exception, "the user's own",
                minimize(shuffled(30), fragile, swap_items{}, {}, chains, world, file, never_stop));
  }
  SUBCASE("a bad checkpoint") {
    dir.write("run", "a shopping list");
    CHECK_ERROR(checkpoint_error, "not a checkpoint", run({}, chains, world, file, never_stop));
  }
}

TEST_CASE("every rank hears of new bests, and a valarray survives the journey") {
  using reals = std::valarray<double>;
  const auto bowl = [](const reals& x) { return ((x - 1.0) * (x - 1.0)).sum(); };
  double announced = -1;
  const auto found =
      minimize(reals(0.0, 3), bowl, real_step{3, -2, 2}, {.steps = 2000},
               independent{.chains = 4, .threads = 1}, mpi_ranks{},
               on_best{[&](const progress&, const reals& best) { announced = bowl(best); }});
  CHECK(bowl(found.best) == found.energy);
  CHECK(found.energy < 0.1);
  CHECK(announced == found.energy);
}

TEST_CASE_FIXTURE(with_file, "ranks share a study's trials, and its journal spares them all") {
  int calls = 0;
  const auto solve = [&](const options& limits) {
    ++calls;
    if (limits.seed == 3) throw std::domain_error("the user's own");
    return study::trial{.energy = 1.0 * tangle(shuffled(9, limits.seed)), .history = {{0.5}}};
  };
  const std::vector<study::job> jobs{{"a", "one", {}, solve}};
  const auto alone = study::run(jobs, {}, 21);
  for (const int expected_calls : {21, 1}) {  // The second time, only the one that failed.
    calls = 0;
    const auto shared = study::run(jobs, {}, 21, {.threads = 1, .journal = file.path}, world);
    CHECK(calls < 21);
    MPI_Allreduce(MPI_IN_PLACE, &calls, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    CHECK(calls == expected_calls);
    CHECK(std::ranges::equal(shared, alone, [](const study::trial& a, const study::trial& b) {
      return a.seed == b.seed && a.gap() == b.gap() && a.error == b.error &&
             a.history.size() == b.history.size();
    }));
  }
  CHECK_ERROR(checkpoint_error, "another budget",
              study::run(jobs, {.steps = 1}, 2, {.journal = file.path}, world));
}

TEST_CASE_FIXTURE(with_file, "workers on ranks give the result of one process, and resume") {
  for (const int count : {1, 3, 8}) {
    const with_file own;
    const workers crew{count};
    CHECK(run({.steps = 100}, crew, world, own.file, stop_after(40)).reason ==
          stop_reason::observer);
    CHECK(same(run({.steps = 100}, crew, world, own.file, never_stop), run({.steps = 100}, crew)));
  }
  const auto timed = run({.time = seconds{0.05}}, workers{5}, world, file, never_stop);
  CHECK((timed.reason == stop_reason::time && timed.energy == tangle(timed.best)));
}

TEST_CASE_FIXTURE(with_file, "whatever happens to one rank's workers ends all the ranks") {
  const bool is_last = world.rank() + 1 == world.size();
  SUBCASE("a stop request") {
    anneal::stop_source source;
    if (is_last) source.request_stop();
    CHECK(run({.stop = source.get_token()}, workers{4}, world, file, never_stop).reason ==
          stop_reason::stop_requested);
  }
  SUBCASE("an exception from the energy") {
    for (const bool is_fragile : {is_last, world.rank() == 0}) {
      const with_file own;
      const order_energy fragile = [=, calls = 0](const order& items) mutable {
        if (is_fragile && ++calls == 5) throw std::domain_error("the user's own");
        return tangle(items);
      };
      CHECK_ERROR(std::exception, "the user's own",
                  minimize(shuffled(30), fragile, swap_items{}, {}, workers{4}, world, own.file,
                           never_stop));
    }
  }
  SUBCASE("a bad checkpoint") {
    dir.write("run", "a shopping list");
    CHECK_ERROR(checkpoint_error, "not a checkpoint", run({}, workers{4}, world, file, never_stop));
  }
}

TEST_CASE("a rank without a chain still gets a trace of the rounds") {
  trace seen;
  const auto found = run({.steps = 3000}, independent{.chains = 1}, mpi_ranks{}, seen);
  CHECK(seen.points().back().best_energy == found.energy);
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  const int failed = doctest::Context{argc, argv}.run();
  MPI_Finalize();
  return failed;
}
