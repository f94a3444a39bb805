// The constrained problems g01 to g13 (Liang et al., 2006), as pagmo defines them, by the defaults
// at 200,000 evaluations. An equality counts as kept within 0.0001, as is usual for them.
//
// Usage: bench-constrained [SEEDS]

#include <anneal/anneal.hpp>

#include <pagmo/problems/cec2006.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

namespace {

using vector = std::vector<double>;

/// The gap to the best known cost in percent, or infinity for an infeasible result.
double gap_of_run(const pagmo::cec2006& problem, std::uint64_t seed) {
  const auto cost = [&](const vector& x) { return problem.fitness(x)[0]; };
  const auto violation = [&](const vector& x) {
    const vector values = problem.fitness(x);
    double sum = 0;
    for (std::size_t k = 1; k < values.size(); ++k)
      sum += std::max(0.0, k <= problem.get_nec() ? std::abs(values[k]) - 1e-4 : values[k]);
    return sum;
  };
  const auto [lower, upper] = problem.get_bounds();
  anneal::default_engine rng{seed, 1};
  vector start(lower.size());
  for (std::size_t i = 0; i < start.size(); ++i)
    start[i] = std::lerp(lower[i], upper[i], anneal::uniform_real(rng));
  const auto found =
      anneal::minimize(start, anneal::constrained{cost, violation}, anneal::real_step{lower, upper},
                       {.steps = 200'000, .seed = seed});
  const double best = cost(problem.best_known());
  return found.feasible ? 100 * (found.energy - best) / std::abs(best) : HUGE_VAL;
}

}  // namespace

int main(int argc, char** argv) {
  const std::uint64_t seeds = argc > 1 ? std::max(1UL, std::stoul(argv[1])) : 11;
  std::puts("| problem | feasible | within 0.1 % | median gap, % |\n|---|---|---|---|");
  for (unsigned number = 1; number <= 13; ++number) {
    vector gaps;
    for (std::uint64_t seed = 0; seed < seeds; ++seed)
      gaps.push_back(gap_of_run(pagmo::cec2006{number}, seed));
    std::ranges::sort(gaps);
    const auto below = [&](double gap) {
      return std::ranges::lower_bound(gaps, gap) - gaps.begin();
    };
    std::printf("| g%02u | %td | %td | %.2g |\n", number, below(HUGE_VAL), below(0.1),
                gaps[gaps.size() / 2]);
  }
}
