#pragma once

#include <anneal/anneal.hpp>
#include <anneal/tsp.hpp>

#include <chrono>
#include <functional>
#include <numeric>
#include <string>
#include <vector>

#include "paper/paper.hpp"
#include "study/studies.hpp"
#include "tsp/methods.hpp"

namespace bench {

/// A way of solving, under test: from an instance and a seed to a tour's length.
using solver = std::function<double(const anneal::tsp::instance&, std::uint64_t seed)>;

/// One solver's means over the seeds, for each instance.
struct column {
  std::string name;
  std::vector<double> gaps{};
  std::vector<double> milliseconds{};
};

inline double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// Runs solvers on a set of instances, and files each run with the report.
struct lab {
  report& page;
  std::vector<tsp_case> cases;
  int seeds;

  column measure(const std::string& name, const solver& solve, const std::string& group = "") const;

  /// One of `anneal-tsp`'s methods: with its own budget, or with the time that `rival` took.
  column measure_method(const std::string& name, const std::string& method,
                        const column* rival = nullptr) const;

  /// A row for each column, with its gap on each instance, their mean, and the mean time.
  void tabulate(const std::string& title, const std::vector<column>& columns) const;
};

/// The Friedman test over instances: its p and, if it rejects, the pairs that differ at 0.05 after
/// Holm's adjustment.
row friedman_row(const std::string& name, const std::vector<column>& columns,
                 std::vector<double> column::* measure);

/// Runs an annealer from a random tour and notes the energy after each stage. The paper reports the
/// last of them, not the best.
struct paper_run {
  std::vector<double> energies;
  anneal::tsp::tour best;

  paper_run(const auto& annealer, const anneal::tsp::tour& start, anneal::default_engine& rng)
      : best{start} {
    best = annealer.run(start, {}, rng, *this).best;
  }
  void stage_ended(const anneal::progress& now) { energies.push_back(now.energy); }
};

/// The paper's annealer under one reading of its 2-opt step.
template <class Move = anneal::tsp::two_opt, class Acceptance = anneal::metropolis>
struct paper_method {
  anneal::temperature_list temperatures;
  anneal::epoch_match epochs{};
  double shift = 0;
  Acceptance acceptance{};

  paper_run from(const anneal::tsp::tour& start, anneal::default_engine& rng) const {
    return {anneal::annealer{Move{}, acceptance, anneal::perturbed{temperatures, shift}, epochs},
            start, rng};
  }

  double operator()(const anneal::tsp::instance& cities, std::uint64_t seed) const {
    anneal::default_engine rng{seed};
    return from(anneal::tsp::random_tour(cities, rng), rng).energies.back();
  }
};

/// The paper's 25 temperatures, found its way on one instance. A drop is taken in percent, and over
/// three runs.
inline anneal::temperature_list schedule_by_trial(const anneal::tsp::tour& start, double hottest) {
  anneal::default_engine rng;
  return anneal::subdivide(hottest, 25, [&](const anneal::temperature_list& list) {
    std::vector<double> sums(static_cast<std::size_t>(list.stages()));
    for (int run = 0; run < 3; ++run) {
      const auto energies = paper_method<>{list}.from(start, rng).energies;
      std::ranges::transform(sums, energies, sums.begin(),
                             [](double sum, double energy) { return sum + std::log(energy); });
    }
    return sums;
  });
}

/// Tables 1 to 8, Figures 2 to 8.
void add_random_instances(report& page, int seeds, int max_cities);
/// Tables 9 to 11, and the future work.
void add_krolak_instances(const lab& krolak);
void add_larger_instances(report& page, int seeds, int max_cities);

/// Uniform in a rectangle of 50 by 40, in hundredths since lengths are integers. Its best known
/// length is the default method's.
tsp_case random_case(anneal::tsp::city size);
inline constexpr double paper_unit = 100;

}  // namespace bench
