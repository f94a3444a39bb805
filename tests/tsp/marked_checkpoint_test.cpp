// Format 1 took a huge mark for a distance, and counted all lengths in a unit to suit.

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/tsp/solve.hpp>
#include <anneal/tsp/two_opt.hpp>

#include "support/check.hpp"
#include "support/scratch.hpp"

namespace marked_checkpoint_test {

using namespace anneal;
using namespace support;

// The fixtures are of these runs. Change none of them.
constexpr tsp::city size = 30;

double road(tsp::city a, tsp::city b) {
  return (a + b) % 11 == 0 ? 1e12 : 10 + (a * b * 37 + (a + b) * 101) % 997 / 8.0;
}

double true_length(const std::vector<tsp::city>& order) {
  double total = 0;
  for (std::size_t i = 0; i < order.size(); ++i)
    total += road(order[i], order[(i + 1) % order.size()]);
  return total;
}

tsp::solution by_solver(const tsp::instance& cities, const checkpoint& file,
                        anneal::stop_token stop) {
  return tsp::solve(cities, {.steps = 3000, .stop = std::move(stop)}, {.checkpoint = file});
}

tsp::solution by_annealer(const tsp::instance& cities, const checkpoint& file,
                          anneal::stop_token stop) {
  const annealer cooling{tsp::two_opt{}, geometric{40 / cities.unit(), 1 / cities.unit()}};
  const options limits{.steps = 400'000, .target = 1 / cities.unit(), .stop = std::move(stop)};
  const auto found = cooling.run(tsp::tour{cities}, limits, file);
  return {found.best.order(), static_cast<double>(found.energy) * cities.unit(), found.reason,
          found.counts};
}

TEST_CASE("a checkpoint of format 1 on a matrix with marks keeps its tour, and measures it truly") {
  for (const auto& [name, run, saved_length, saved_steps] :
       {std::tuple{"solver", &by_solver, 561.625, 1725},
        {"annealer", &by_annealer, 699.750, 87381}}) {
    const scratch dir;
    const checkpoint file{.path = dir / "run"};
    const auto stored =
        contents(std::string{ANNEAL_FIXTURE_DIR "/version-1-marked-"} + name + ".checkpoint");
    dir.write("run", stored);
    const tsp::instance other{size, [](auto a, auto b) { return road(a, b) + 2; }};
    CHECK_ERROR(checkpoint_error, "another instance", run(other, file, {}));

    const tsp::instance cities{size, road};
    anneal::stop_source at_once;
    at_once.request_stop();
    const auto opened = run(cities, file, at_once.get_token());
    CHECK(true_length(opened.best) == saved_length);
    CHECK(opened.energy == saved_length);
    CHECK(opened.counts.steps == saved_steps);

    const auto ended = run(cities, file, {});
    CHECK(ended.reason == stop_reason::steps);
    CHECK(ended.energy == true_length(ended.best));
    CHECK(ended.energy <= saved_length);
  }
}

}  // namespace marked_checkpoint_test
