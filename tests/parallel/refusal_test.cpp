#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/tsp/solve.hpp>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"
#include "support/tours.hpp"

namespace refusal_test {

using namespace anneal;
using namespace support;

struct saved_half_way {
  scratch dir;
  checkpoint file{.path = dir / "run"};
  options limits{.steps = 4000};
  order_energy energy = tangle;

  auto run(const order& start, auto move, const stage_hook& hook = never_stop) const {
    return minimize(start, energy, move, limits, independent{}, file, hook);
  }
  void begin(const order& start, auto move) const {
    REQUIRE(run(start, move, stop_after(2000)).reason == stop_reason::observer);
  }
};

using any_move = std::function<void(order&, default_engine&)>;

TEST_CASE_FIXTURE(saved_half_way, "a start of another size is refused, and a random one is not") {
  begin(shuffled(20), swap_items{});
  const std::string bytes = contents(dir / "run");
  CHECK_ERROR(checkpoint_error, "another size, 20 and not 30", run(shuffled(30), swap_items{}));
  CHECK_ERROR(checkpoint_error, "another size, 20 and not 10", run(shuffled(10), swap_items{}));
  CHECK(contents(dir / "run") == bytes);
  CHECK(run(shuffled(20, 1), swap_items{}).best ==
        minimize(shuffled(20), energy, swap_items{}, limits, never_stop).best);
}

TEST_CASE_FIXTURE(saved_half_way, "a size that the move changes may differ between starts") {
  const any_move grow_or_shrink = [](order& items, default_engine& rng) {
    items.resize(items.size() + uniform_index(rng, 3U) - (items.empty() ? 0 : 1), 7);
  };
  run(shuffled(5), grow_or_shrink, stop_after(0));
  CHECK(run(shuffled(9), grow_or_shrink).counts.steps == 4000);
}

TEST_CASE_FIXTURE(saved_half_way, "another move is refused, and the same under a new name is not") {
  begin(shuffled(20), swap_items{});
  CHECK_ERROR(checkpoint_error, "another move", run(shuffled(20), any_move{reverse_items{}}));
  CHECK(run(shuffled(20, 1), any_move{swap_items{}}).counts.steps == 4000);
  CHECK_ERROR(checkpoint_error, "another move", run(shuffled(20), any_move{insert_item{}}));
}

TEST_CASE_FIXTURE(saved_half_way, "another energy is refused, and a noisy one is not") {
  begin(shuffled(20), swap_items{});
  energy = [](const order& items) { return tangle(items) + 1; };
  CHECK_ERROR(checkpoint_error, "another energy", run(shuffled(20), swap_items{}));
  default_engine noise;
  energy = [&](const order& items) { return tangle(items) + uniform_index(noise, 9); };
  CHECK(run(shuffled(20), swap_items{}).counts.steps == 4000);
}

TEST_CASE_FIXTURE(saved_half_way, "another constraint is refused") {
  const auto with_first_at_most = [&](int most, const stage_hook& hook) {
    const order_energy excess = [=](const order& items) { return std::max(0, items[0] - most); };
    return minimize(shuffled(20), constrained{energy, excess}, swap_items{}, limits, file, hook);
  };
  REQUIRE(with_first_at_most(19, stop_after(2000)).feasible);
  CHECK_ERROR(checkpoint_error, "other constraints", with_first_at_most(-1, never_stop));
  CHECK(with_first_at_most(19, never_stop).counts.steps == 4000);
}

TEST_CASE_FIXTURE(saved_half_way,
                  "a run whose deltas are estimates resumes, and keeps its warning") {
  const std::function real = [](const order& items) { return 1.0 * tangle(items); };
  const priced guess{swap_items{}, [](const order& items, std::ptrdiff_t i, std::ptrdiff_t j) {
                       return 0.5 * (items.begin()[i] - items.begin()[j]);
                     }};
  minimize(shuffled(20), real, guess, limits, file, stop_after(2000));
  const auto found = minimize(shuffled(20), real, guess, limits, file, never_stop);
  CHECK(found.counts.steps == 4000);
  CHECK(found.warnings.size() == 1);
}

TEST_CASE_FIXTURE(saved_half_way, "derived settings are taken from the file, and others compared") {
  const auto cool_by = [&](auto cooling, const stage_hook& hook, const char* name = "run") {
    return annealer{swap_items{}, cooling}.run(shuffled(20), energy, limits,
                                               population{.chains = 2},
                                               checkpoint{.path = dir / name}, hook);
  };
  cool_by(geometric{30, 1}, stop_after(2000));
  CHECK_ERROR(checkpoint_error, "another cooling", cool_by(geometric{900, 800}, never_stop));
  const auto resumed = cool_by(derived{geometric{900, 800}}, never_stop);
  const auto unbroken = cool_by(geometric{30, 1}, never_stop, "unbroken");
  CHECK(resumed.best == unbroken.best);
  CHECK(resumed.counts == unbroken.counts);
}

TEST_CASE_FIXTURE(saved_half_way, "so is the TSP solver's default budget") {
  const auto cities = random_points(50, 1, 1000);
  const tsp::solver_options how{.checkpoint = file};
  const auto first = tsp::solve(cities, {.steps = 77}, how);
  CHECK(tsp::solve(cities, {}, how).counts == first.counts);
  CHECK_ERROR(checkpoint_error, "another budget", tsp::solve(cities, {.steps = 78}, how));
}

TEST_CASE_FIXTURE(saved_half_way, "another time budget is refused, by the TSP solver too") {
  seconds now{};
  limits = {.time = seconds{1}, .clock = [&] { return now += seconds{0.001}; }};
  const auto cities = random_points(50, 1, 1000);
  const tsp::solver_options how{.checkpoint = checkpoint{.path = dir / "tour"}};
  const auto first = run(shuffled(20), swap_items{});
  tsp::solve(cities, limits, how);
  CHECK(run(shuffled(20), swap_items{}).counts == first.counts);
  limits.time = seconds{500};
  CHECK_ERROR(checkpoint_error, "another time budget", run(shuffled(20), swap_items{}));
  CHECK_ERROR(checkpoint_error, "another time budget", tsp::solve(cities, limits, how));
}

TEST_CASE_FIXTURE(saved_half_way, "a second run on the same path is refused") {
  int refusals = 0;
  run(shuffled(20), swap_items{}, each_stage([&](const progress&) {
        if (refusals++ > 0) return;
        CHECK_ERROR(checkpoint_error, "in use by another run", run(shuffled(20), swap_items{}));
      }));
  CHECK(refusals > 0);
  CHECK(!std::filesystem::exists(dir / "run.lock"));
  CHECK(run(shuffled(20), swap_items{}).counts.steps == 4000);
}

/// Counts its calls, and lets the count choose a position or not.
struct counting_swap {
  bool count_matters;
  std::size_t calls = 0;

  void operator()(order& items, default_engine& rng) {
    const std::size_t first = count_matters ? calls % 19 : 0;
    ++calls;
    std::swap(items[first], items[uniform_index(rng, items.size())]);
  }
};

TEST_CASE_FIXTURE(saved_half_way, "a policy that changes and is not saved is named on resuming") {
  SUBCASE("if the change matters") {
    begin(shuffled(20), counting_swap{true});
    CHECK_ERROR(checkpoint_error, "counting_swap changes as it runs",
                run(shuffled(20), counting_swap{true}));
    int warnings = 0;
    file.on_error = [&](const checkpoint_error&) { ++warnings; };
    CHECK(run(shuffled(20), counting_swap{true}).counts.steps == 4000);
    CHECK(warnings == 1);
  }
  SUBCASE("and not otherwise") {
    begin(shuffled(20), counting_swap{false});
    CHECK(run(shuffled(20), counting_swap{false}).counts.steps == 4000);
  }
}

}  // namespace refusal_test
