// The 24 noiseless BBOB functions (Hansen, Finck, Ros and Auger, 2009), as COCO's C code has them,
// by the defaults. Each budget is a run of its own. bbob.py runs the peers, and makes the table.
//
// Usage: bench-bbob [FIRST_INSTANCE LAST_INSTANCE]
// Prints rows of: solver, function, dimensions, instance, evaluations per dimension, least gap.

#include <anneal/anneal.hpp>

#include <coco.h>

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

// COCO has it, but leaves it out of its header, to keep it from the solvers.
extern "C" double coco_problem_get_best_value(const coco_problem_t* problem);

namespace {

/// COCO's last target.
constexpr double solved = 1e-8;

double least_gap(coco_problem_t* problem, std::int64_t budget, std::uint64_t seed) {
  const std::size_t size = coco_problem_get_dimension(problem);
  anneal::default_engine rng{seed, 1};
  std::vector<double> start(size);
  for (double& x : start) x = 8 * anneal::uniform_real(rng) - 4;
  const auto function = [&](const std::vector<double>& x) {
    double value = 0;
    coco_evaluate_function(problem, x.data(), &value);
    return value;
  };
  const double optimum = coco_problem_get_best_value(problem);
  // The start takes one evaluation.
  const anneal::options limits{.steps = budget * static_cast<std::int64_t>(size) - 1,
                               .seed = seed,
                               .target = optimum + solved / 2};
  return anneal::minimize(start, function, anneal::real_step{size, -5, 5}, limits).energy - optimum;
}

}  // namespace

int main(int argc, char** argv) {
  const int first = argc > 2 ? std::stoi(argv[1]) : 1, last = argc > 2 ? std::stoi(argv[2]) : 5;
  coco_set_log_level("error");
  for (int instance = first; instance <= last; ++instance) {
    const std::string instances = "instances: " + std::to_string(instance);
    const std::unique_ptr<coco_suite_t, decltype(&coco_suite_free)> suite{
        coco_suite("bbob", instances.c_str(), "dimensions: 5,10,20"), coco_suite_free};
    for (int count = 0; auto* problem = coco_suite_get_next_problem(suite.get(), nullptr);) {
      const int function = count++ % 24 + 1;
      const int seed = 1000 * instance + function;
      for (const int budget : {100, 1000, 10'000}) {
        std::printf("anneal,%d,%zu,%d,%d,%g\n", function, coco_problem_get_dimension(problem),
                    instance, budget, least_gap(problem, budget, static_cast<std::uint64_t>(seed)));
      }
    }
  }
}
