// Shifted 30-dimensional test functions at 300,000 evaluations: the defaults against the best of
// twelve settings of pagmo's simulated_annealing, chosen for each function.

#include <anneal/anneal.hpp>

#include <pagmo/algorithms/simulated_annealing.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include <cstdio>
#include <numbers>

#include "problems.hpp"

namespace {

using vector = std::vector<double>;
constexpr std::size_t dimensions = 30;
constexpr unsigned evaluations = 300'000;
constexpr unsigned seeds = 11;
constexpr double tau = 2 * std::numbers::pi;

double rastrigin(const vector& z) {
  double sum = 0;
  for (const double v : z) sum += v * v + 10 * (1 - std::cos(tau * v));
  return sum;
}

double rosenbrock(const vector& z) {
  double sum = 0;
  for (std::size_t i = 0; i + 1 < z.size(); ++i) {
    const double bend = z[i + 1] + 1 - (z[i] + 1) * (z[i] + 1);
    sum += 100 * bend * bend + z[i] * z[i];
  }
  return sum;
}

double ackley(const vector& z) {
  double squares = 0;
  double waves = 0;
  for (const double v : z) squares += v * v, waves += std::cos(tau * v);
  return 20 * (1 - std::exp(-0.2 * std::sqrt(squares / dimensions))) + std::numbers::e -
         std::exp(waves / dimensions);
}

double griewank(const vector& z) {
  double sum = 0;
  double product = 1;
  for (double i = 0; const double v : z)
    sum += v * v / 4000, product *= std::cos(v / std::sqrt(++i));
  return sum + (1 - product);
}

double schwefel(const vector& z) {
  double sum = 0;
  for (const double v : z) sum += 418.9828872724338 - v * std::sin(std::sqrt(std::abs(v)));
  return sum;
}

struct shifted {
  const char* name = "";
  double (*function)(const vector&) = rastrigin;
  double bound = 1;
  double most_shift = 0;

  double operator()(vector x) const {
    for (double i = 0; double& v : x) v -= most_shift * std::sin(++i);
    return function(x);
  }
  [[nodiscard]] vector fitness(const vector& x) const { return {(*this)(x)}; }
  [[nodiscard]] std::pair<vector, vector> get_bounds() const {
    return {vector(dimensions, -bound), vector(dimensions, bound)};
  }
};

double median_over_seeds(const shifted& f, auto solve) {
  vector results;
  for (unsigned seed = 0; seed < seeds; ++seed)
    results.push_back(solve(pagmo::population{f, 1, seed}, seed));
  return bench::median(results);
}

}  // namespace

int main() {
  std::puts("| function | anneal | pagmo | its best range |\n|---|---|---|---|");
  // Beyond 525 Schwefel's function has deeper minima, so it is shifted little.
  for (const shifted& f : {shifted{"Rastrigin", rastrigin, 5.12, 2.5},
                           {"Rosenbrock", rosenbrock, 30, 15},
                           {"Ackley", ackley, 32, 16},
                           {"Griewank", griewank, 600, 300},
                           {"Schwefel", schwefel, 500, 20}}) {
    const double ours = median_over_seeds(f, [&](const pagmo::population& start, unsigned seed) {
      const anneal::real_step move{dimensions, -f.bound, f.bound};
      return anneal::minimize(start.champion_x(), f, move, {.steps = evaluations, .seed = seed})
          .energy;
    });
    double theirs = HUGE_VAL;
    anneal::geometric best;
    for (const double hot : {1000.0, 10.0, 0.1}) {
      for (const double cold : {1e-2, 1e-5, 1e-9, 1e-15}) {
        const double median =
            median_over_seeds(f, [&](const pagmo::population& start, unsigned seed) {
              return pagmo::simulated_annealing{
                  hot, cold, 100, 5, evaluations / (dimensions * 100 * 5), 1, seed}
                  .evolve(start)
                  .champion_f()[0];
            });
        if (median < theirs) theirs = median, best = {hot, cold};
      }
    }
    std::printf("| %s | %.2g | %.2g | %g to %g |\n", f.name, ours, theirs, best.start, best.end);
  }
}
