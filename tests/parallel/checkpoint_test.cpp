#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include "support/check.hpp"
#include "support/glass.hpp"
#include "support/scratch.hpp"

namespace checkpoint_test {

using namespace anneal;
using namespace support;

/// Stops the run after a few rounds, again and again, until it has resumed its way to the end.
auto in_fits(const auto& solver, const auto& start, const auto& energy, auto driver) {
  const scratch dir;
  for (int fits = 0;; ++fits) {
    int rounds = 0;
    const on_stage interrupt{[&](const progress&) {
      return ++rounds > 4 + fits * fits ? verdict::stop : verdict::proceed;
    }};
    auto found = solver.run(start, energy, {.steps = 6000}, driver, checkpoint{.path = dir / "run"},
                            interrupt);
    if (found.reason == stop_reason::observer) continue;
    CHECK(fits > 0);
    return found;
  }
}

void check_resumes(const auto& solver, auto driver) {
  const detail::own_energy energy;
  CHECK(same_result(in_fits(solver, spin_glass(), energy, driver),
                    solver.run(spin_glass(), {.steps = 6000}, driver)));
}

TEST_CASE("a run that is stopped and resumed ends as an unbroken one does") {
  const binary::flip move;
  check_resumes(annealer{move}, independent{.chains = 2});
  check_resumes(annealer{move}, tempering{.chains = 3});
  check_resumes(annealer{move}, population{.chains = 3});
  check_resumes(annealer{move, late_acceptance{50}, huang{}, epoch_match{}}, independent{});
  check_resumes(annealer{move, uphill_when_stuck{3}, reheating{modified_lam{}, 300}},
                independent{});
}

TEST_CASE("moves that learn are resumed too") {
  const auto bumpy = [](const std::vector<double>& x) {
    return x[0] * x[0] + std::sin(9 * x[1]) + x[2] * x[1];
  };
  const annealer solver{adaptive_mix{real_step{3, -2, 2}, swap_items{}}, geometric{1, 0.01}};
  const std::vector start{1.0, 1.5, -1.0};
  CHECK(in_fits(solver, start, bumpy, independent{}).best ==
        solver.run(start, bumpy, {.steps = 6000}).best);
}

TEST_CASE("a damaged or foreign checkpoint is refused with the reason, and left alone") {
  const scratch dir;
  const annealer solver{binary::flip{}, geometric{90, 9}};
  const checkpoint file{.path = dir / "run"};
  solver.run(spin_glass(), {.steps = 500}, file);
  const std::string good = contents(dir / "run");
  const auto refused = [&](const std::string& bytes, const char* reason, auto resume) {
    dir.write("run", bytes);
    CHECK_ERROR(checkpoint_error, reason, resume());
    CHECK(contents(dir / "run") == bytes);
  };
  const auto same = [&] { return solver.run(spin_glass(), {.steps = 500}, file); };
  for (std::size_t size = 0; size < good.size(); size += 7)
    refused(good.substr(0, size), "truncated", same);
  for (std::size_t at = 20; at < good.size(); at += 7) {
    std::string flipped = good;
    flipped[at] ^= 4;
    refused(flipped, "corrupt", same);
  }
  refused("NAME: a tour", "not a checkpoint", same);
  refused(std::string{good}.replace(8, 1, "\x7f"), "version", same);
  refused(good, "another model", [&] { return solver.run(spin_glass(1), {.steps = 500}, file); });
  refused(good, "another seed",
          [&] { return solver.run(spin_glass(), {.steps = 500, .seed = 1}, file); });
  refused(good, "another budget", [&] { return solver.run(spin_glass(), {.steps = 501}, file); });
  refused(good, "another cooling", [&] {
    return annealer{binary::flip{}, geometric{90, 8}}.run(spin_glass(), {.steps = 500}, file);
  });
}

TEST_CASE("a failed save is reported, and keeps the earlier checkpoint") {
  const scratch dir;
  const annealer solver{binary::flip{}, geometric{90, 9}};
  std::string earlier;
  const on_stage obstruct{[&](const progress&) {
    if (std::filesystem::create_directory(dir / "run.partial")) earlier = contents(dir / "run");
  }};
  int failures = 0;
  const checkpoint file{
      .path = dir / "run", .every = seconds{0}, .on_error = [&](const auto&) { ++failures; }};
  CHECK(solver.run(spin_glass(), {.steps = 500}, file, obstruct).counts.steps == 500);
  CHECK(failures > 0);
  CHECK(contents(dir / "run") == earlier);
  CHECK_ERROR(checkpoint_error, "cannot write",
              solver.run(spin_glass(), {.steps = 500}, checkpoint{.path = dir / "run"}));
}

}  // namespace checkpoint_test
