// The composed annealer against the same algorithm written by hand as one loop. Both draw the same
// random numbers, so they must report the same best energy. Then the cost of a trace.

#include <anneal/anneal.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/tsp.hpp>

#include "side_by_side.hpp"
#include "tsp/classic.hpp"

namespace {

namespace tsp = anneal::tsp;

constexpr int stages = 1000;
constexpr int steps_per_stage = 5000;
constexpr int steps = stages * steps_per_stage;

tsp::length two_opt_by_hand(tsp::tour t, anneal::geometric cooling) {
  anneal::default_engine rng;
  tsp::tour best = t;
  tsp::length energy = t.energy();
  tsp::length lowest = energy;
  bool at_best = false;
  for (int stage = 0; stage < stages; ++stage) {
    const double temperature = cooling(static_cast<double>(stage) / stages);
    for (int step = 0; step < steps_per_stage; ++step) {
      const double threshold = anneal::metropolis::threshold(temperature, rng);
      const tsp::city a = anneal::uniform_index(rng, t.size());
      const tsp::city b = t.next(a);
      tsp::city c = a;
      while (c == a || c == b || t.next(c) == a) c = anneal::uniform_index(rng, t.size());
      const tsp::city d = t.next(c);
      const auto delta = t.distance(a, c) + t.distance(b, d) - t.distance(a, b) - t.distance(c, d);
      if (static_cast<double>(delta) > threshold) continue;
      if (delta > 0 && std::exchange(at_best, false)) best = t;
      t.exchange(a, b, c);
      energy += delta;
      if (energy < lowest) lowest = energy, at_best = true;
    }
  }
  return (at_best ? t : best).energy();
}

void two_opt(benchmark::State& state, const char* name, anneal::geometric cooling) {
  const tsp::tour start{bench::load_tsp(name)};
  const anneal::annealer composed{tsp::two_opt{}, cooling};
  bench::side_by_side(
      state, steps, [&] { return composed.run(start, {.steps = steps}).energy; },
      [&] { return two_opt_by_hand(start, cooling); });
}

/// A ring of spins has about the cheapest move there is, so any overhead shows.
struct spin_ring {
  static constexpr std::size_t count = 1024;
  std::vector<int> spins = std::vector<int>(count, 1);

  static int bond(std::size_t i) { return static_cast<int>(i * 37 % 16) - 8; }
  int link(std::size_t i) const {
    return bond(i % count) * spins[i % count] * spins[(i + 1) % count];
  }
  int flip_delta(std::size_t i) const { return -2 * (link(i) + link(i + count - 1)); }
  int energy() const {
    int total = 0;
    for (std::size_t i = 0; i < count; ++i) total += link(i);
    return total;
  }
};

struct flip_spin {
  struct proposal {
    std::size_t site;
    int delta;
  };
  static proposal propose(const spin_ring& ring, auto& rng) {
    const auto site = anneal::uniform_index(rng, spin_ring::count);
    return {site, ring.flip_delta(site)};
  }
  static void apply(spin_ring& ring, const proposal& p) { ring.spins[p.site] *= -1; }
};

int spins_by_hand(anneal::geometric cooling) {
  anneal::default_engine rng;
  spin_ring ring;
  spin_ring best;
  int energy = ring.energy();
  int lowest = energy;
  bool at_best = false;
  for (int stage = 0; stage < stages; ++stage) {
    const double temperature = cooling(static_cast<double>(stage) / stages);
    for (int step = 0; step < steps_per_stage; ++step) {
      const double threshold = anneal::metropolis::threshold(temperature, rng);
      const auto site = anneal::uniform_index(rng, spin_ring::count);
      const int delta = ring.flip_delta(site);
      if (delta > threshold) continue;
      if (delta > 0 && std::exchange(at_best, false)) best = ring;
      ring.spins[site] *= -1;
      energy += delta;
      if (energy < lowest) lowest = energy, at_best = true;
    }
  }
  return (at_best ? ring : best).energy();
}

void spins(benchmark::State& state) {
  const anneal::geometric cooling{8, 0.5};
  const anneal::annealer composed{flip_spin{}, cooling};
  bench::side_by_side(
      state, steps, [&] { return composed.run(spin_ring{}, {.steps = steps}).energy; },
      [&] { return spins_by_hand(cooling); });
}

/// A run with a trace against the same without.
void with_trace(benchmark::State& state, const auto& annealer, const auto& start,
                std::int64_t budget) {
  anneal::trace trace;
  bench::side_by_side(
      state, static_cast<double>(budget),
      [&] { return annealer.run(start, {.steps = budget}, trace).energy; },
      [&] { return annealer.run(start, {.steps = budget}).energy; });
}

void traced_spins(benchmark::State& state) {
  with_trace(state, anneal::annealer{flip_spin{}}, spin_ring{}, state.range());
}

void traced_mix(benchmark::State& state) {
  const tsp::tour start{bench::load_tsp("pr1002")};
  with_trace(state,
             anneal::annealer{examples::classic_moves(start.instance()), anneal::geometric{200, 5}},
             start, steps / 5);
}

BENCHMARK_CAPTURE(two_opt, kroA100, "kroA100", {200, 5})->Iterations(21);
BENCHMARK_CAPTURE(two_opt, pr1002, "pr1002", {200, 5})->Iterations(21);
BENCHMARK(spins)->Iterations(21);
BENCHMARK(traced_spins)->Arg(steps)->Arg(std::int64_t{4} * steps)->Iterations(21);
BENCHMARK(traced_mix)->Iterations(21);

}  // namespace

BENCHMARK_MAIN();
