#include <anneal/binary/model_builder.hpp>
#include <anneal/binary/solve.hpp>

#include <atomic>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "support/check.hpp"
#include "support/compiled_solver.hpp"
#include "support/models.hpp"
#include "support/ruled_models.hpp"
#include "support/scratch.hpp"

namespace binary_checkpoint_test {

using namespace anneal;
using namespace support;

/// A model and a budget for which `solve` picks one layout. The stored files hold these runs.
struct layout {
  std::string name;
  int size;
  int terms;
  std::int64_t steps;
  std::string method;
};
const layout layouts[] = {{"single", 60, 500, 6000, "one replica to a chain"},
                          {"lanes", 24, 250, 70'000, "replicas to a chain, in 2 rounds"},
                          {"dense", 305, 60'000, 48'000, "table"}};
const layout ruled_layouts[] = {{"measured", 30, 200, 9000, "1 constraint measured"},
                                {"recovered", 30, 200, 9000, "found in the weights"},
                                {"simmering", 25, 200, 150'000, "by the moves, in 3 rounds"}};

/// A clock that moves on whenever it is read, so that the pauses do not depend on the machine. It
/// asks `source` to stop at one reading.
auto ticking(seconds tick, anneal::stop_source source = {}, int stop_at = -1) {
  return [=, readings = std::make_shared<std::atomic<int>>()]() mutable {
    const int reading = ++*readings;
    if (reading == stop_at) source.request_stop();
    return reading * tick;
  };
}

template <class Weight>
void check_same(const binary::solution<Weight>& a, const binary::solution<Weight>& b) {
  CHECK((a.best == b.best && a.energy == b.energy && a.reason == b.reason));
  CHECK((a.counts == b.counts && a.stages == b.stages && a.method == b.method));
  CHECK((a.temperatures.start == b.temperatures.start && a.temperatures.end == b.temperatures.end));
  CHECK(std::ranges::equal(a.samples, b.samples, [](const auto& x, const auto& y) {
    return x.values == y.values && x.energy == y.energy && x.count == y.count;
  }));
  CHECK((a.warnings.empty() && a.save_error.empty()));
}

TEST_CASE_TEMPLATE("a search that is stopped, killed or thrown out of ends as an unbroken one",
                   Weight, std::int64_t, double) {
  default_engine rng{7};
  for (std::uint64_t seed = 0; seed < 18; ++seed) {
    CAPTURE(seed);
    const layout& kind = (seed < 9 ? layouts : ruled_layouts)[seed % 3];
    if (kind.name == "simmering" && seed != 14) continue;  // It needs many steps.
    auto model = random_qubo<Weight>(kind.size, kind.terms, 9, seed);
    if (seed >= 9) {
      auto builder = with_permutation(model, 5);
      if (kind.name != "simmering")
        builder.at_most({{0, 5}, {6, 3}, {25, 4}, {26, 2}, {27, 7}}, 9,
                        seed % 2 == 0 ? std::optional<Weight>{1} : std::nullopt);
      model = kind.name == "recovered" ? bare(builder.build()) : builder.build();
    }
    const options limits{.steps = kind.steps, .seed = seed};
    binary::solver_options how{.chains = 1 + uniform_index(rng, 3), .threads = 1};
    if (seed / 3 % 3 == 1) how.samples = 6;
    for (int k = 0; k < 2 && seed / 3 % 3 == 2; ++k) {
      for (int& value : how.starts.emplace_back(model.size())) value = uniform_index(rng, 2);
    }
    const auto unbroken = binary::solve(model, limits, how);
    check_contains(unbroken.method, kind.method);

    const scratch dir;
    how.checkpoint = {.path = dir / "saved", .every = seconds{1}};
    for (int attempt = 0; attempt < 6; ++attempt) {
      const anneal::stop_source source;
      options broken = limits;
      broken.stop = source.get_token();
      const int stop_at = attempt % 3 == 0 ? 1 + uniform_index(rng, 4 << 2 * attempt) : -1;
      broken.clock = ticking(seconds{1e-3}, source, stop_at);
      how.threads = 1 + uniform_index(rng, 3);
      std::string on_disk;
      how.on_progress = [&, left = 1 + uniform_index(rng, 50)](const progress&) mutable {
        if (stop_at > 0 || --left > 0) return;
        on_disk = contents(dir / "saved");
        throw std::runtime_error("interrupted");
      };
      const auto error = error_of([&] {
        const auto found = binary::solve(model, broken, how);
        CHECK(found.energy == model.energy(found.best));
      });
      CHECK(error == (on_disk.empty() ? "nothing was thrown" : "interrupted"));
      if (attempt % 3 == 2 && !on_disk.empty()) dir.write("saved", on_disk);  // As if killed.
    }
    how.on_progress = {};
    check_same(binary::solve(model, limits, how), unbroken);
    how.on_progress = [](const progress&) { FAIL("a finished run went on"); };
    check_same(binary::solve(model, limits, how), unbroken);
  }
}

/// Solves until the first chain has made `steps`.
auto stopped_at(std::int64_t steps, const auto& model, options limits, binary::solver_options how) {
  anneal::stop_source source;
  if (steps == 0) source.request_stop();
  limits.stop = source.get_token();
  how.on_progress = [&](const progress& now) {
    if (now.steps >= steps) source.request_stop();
  };
  return binary::solve(model, limits, how);
}

TEST_CASE("a stop loses no work, and a checkpoint of another search is refused") {
  const scratch dir;
  const auto model = random_qubo(60, 500, 9);
  const options limits{.steps = 6000};
  const binary::solver_options how{.chains = 2, .threads = 1, .checkpoint = {{dir / "saved"}}};
  const auto stopped = stopped_at(3000, model, limits, how);
  CHECK((stopped.reason == stop_reason::stop_requested && stopped.counts.steps < 6000));
  check_same(stopped_at(0, model, limits, how), stopped);

  const auto check_refuses = [&](const std::string& what, const auto& other, const options& given,
                                 binary::solver_options changed = {}) {
    changed.checkpoint = how.checkpoint;
    CHECK_ERROR(checkpoint_error, "another " + what, binary::solve(other, given, changed));
  };
  check_refuses("model", random_qubo(60, 500, 9, 1), limits);
  check_refuses("seed", model, {.steps = 6000, .seed = 1});
  check_refuses("budget", model, {.steps = 6001});
  check_refuses("budget", model, {.time = seconds{1}});
  check_refuses("target", model, {.steps = 6000, .target = -1e9});
  check_refuses("number of chains", model, limits, {.chains = 3});
  check_refuses("number of samples", model, limits, {.samples = 2});
  check_refuses("set of starts", model, limits, {.starts = {stopped.best}});
  check_refuses("set of fixed", model, limits, {.fixed = {{0, 1}}});
  // What is not given comes from the file.
  check_same(binary::solve(model, {}, {.checkpoint = how.checkpoint}),
             binary::solve(model, limits, {.chains = 2}));
}

TEST_CASE("a search under a time budget resumes with the time that it had left") {
  const scratch dir;
  const auto model = random_qubo(24, 250, 9);
  const auto limits = [] { return options{.time = seconds{2}, .clock = ticking(seconds{1e-4})}; };
  const binary::solver_options how{.chains = 2, .threads = 1, .checkpoint = {{dir / "saved"}}};
  const auto stopped = stopped_at(6000, model, limits(), how);
  REQUIRE(stopped.reason == stop_reason::stop_requested);
  const auto found = binary::solve(model, limits(), how);
  CHECK((found.reason == stop_reason::time && found.counts.steps > stopped.counts.steps));
  CHECK((found.elapsed > seconds{1.9} && found.elapsed < seconds{2.02}));
  check_same(binary::solve(model, limits(), how), found);
}

TEST_CASE("the solution tells of a last save that failed") {
  const scratch dir;
  const auto block = [&](const progress&) {
    std::filesystem::create_directories(dir / "saved.partial/in the way");
  };
  const auto found = binary::solve(random_qubo(60, 500, 9), {.steps = 600},
                                   {.on_progress = block, .checkpoint = {{dir / "saved"}}});
  CHECK(!found.save_error.empty());
}

TEST_CASE("rounding in real penalties draws no warning") {
  for (const std::int64_t steps : {2000, 100'000}) {
    binary::model_builder builder{random_qubo<double>(24, 250, 9)};
    builder.one_hot({0, 1, 2});
    builder.at_most({{3, 3001}, {4, 2003}, {5, 1999}, {6, 4007}}, 6000);
    for (const std::size_t samples : {1U, 3U})
      CHECK(
          binary::solve(builder.build(), {.steps = steps}, {.samples = samples}).warnings.empty());
  }
}

TEST_CASE("the stored search of each layout opens whole, and goes on to its end") {
  for (const layout& kind : layouts) {
    CAPTURE(kind.name);
    const scratch dir;
    const auto model = random_qubo(kind.size, kind.terms, 9);
    const options limits{.steps = kind.steps};
    const binary::solver_options how{.threads = 1, .checkpoint = {{dir / "saved"}}};
    const std::string stored = ANNEAL_FIXTURE_DIR "/version-3-binary-" + kind.name + ".checkpoint";
    dir.write("saved", contents(stored));
    const auto opened = stopped_at(0, model, limits, how);
    CHECK((opened.counts.steps >= kind.steps * 3 / 4 && opened.counts.steps < kind.steps));
    check_contains(opened.method, kind.method);
    const auto ended = binary::solve(model, limits, how);
    CHECK((ended.counts.steps == kind.steps && ended.energy <= opened.energy));
    CHECK(ended.warnings.empty());
  }
}

}  // namespace binary_checkpoint_test
