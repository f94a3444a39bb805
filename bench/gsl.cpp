// Uniform 2-opt on pr1002 through this library and through GSL's gsl_siman_solve, whose interface
// copies and evaluates the whole tour at each step.

#include <anneal/anneal.hpp>
#include <anneal/tsp.hpp>

#include <gsl/gsl_siman.h>

#include "side_by_side.hpp"

namespace {

namespace tsp = anneal::tsp;

constexpr int stages = 100;
constexpr int steps_per_stage = 2000;
constexpr int steps = stages * steps_per_stage;
constexpr anneal::geometric cooling{200, 5};

struct route {
  const tsp::instance* cities;
  std::vector<tsp::city> order;
};

route& as_route(void* state) { return *static_cast<route*>(state); }

double route_length(void* state) {
  return static_cast<double>(as_route(state).cities->length_of(as_route(state).order));
}

void reverse_some(const gsl_rng* rng, void* state, double /*step_size*/) {
  auto& order = as_route(state).order;
  const auto a =
      order.begin() + static_cast<std::ptrdiff_t>(gsl_rng_uniform_int(rng, order.size()));
  const auto b =
      order.begin() + static_cast<std::ptrdiff_t>(gsl_rng_uniform_int(rng, order.size()));
  std::reverse(std::min(a, b), std::max(a, b) + 1);
}

double solve_with_gsl(const tsp::tour& start) {
  const std::unique_ptr<gsl_rng, void (*)(gsl_rng*)> rng{gsl_rng_alloc(gsl_rng_taus2),
                                                         gsl_rng_free};
  route best{&start.instance(), start.order()};
  const double damping = std::pow(cooling.start / cooling.end, 1 / (stages - 0.5));
  gsl_siman_solve(
      rng.get(), &best, route_length, reverse_some, nullptr, nullptr,
      [](void* from, void* to) { as_route(to) = as_route(from); },
      [](void* from) -> void* { return new route{as_route(from)}; },
      [](void* state) { delete &as_route(state); }, 0,
      {1, steps_per_stage, 1, 1, cooling.start, damping, cooling.end});
  return route_length(&best);
}

void pr1002(benchmark::State& state) {
  anneal::default_engine rng;
  const auto start = tsp::random_tour(bench::load_tsp("pr1002"), rng);
  const anneal::annealer composed{tsp::two_opt{}, cooling};
  bench::side_by_side(
      state, steps, [&] { return composed.run(start, {.steps = steps}).energy; },
      [&] { return solve_with_gsl(start); });
}

BENCHMARK(pr1002)->Iterations(5);

}  // namespace

BENCHMARK_MAIN();
