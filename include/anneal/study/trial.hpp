#pragma once

#include <anneal/detail/text/format.hpp>
#include <anneal/options.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace anneal::study {

/// A run as it stood at the end of one stage.
struct sample {
  double seconds = 0;
  progress at{};
};

/// One run of one combination on one instance.
struct trial {
  std::string combination{};
  std::string instance{};
  std::uint64_t seed = 0;
  double energy = 0;
  double reference = 0;  ///< The instance's best known energy, or else the best in the study.
  double seconds = 0;
  anneal::counts counts{};
  std::vector<sample> history{};  ///< At most about a hundred, spread over the budget.

  /// Percent above the reference; if that is zero, the plain difference.
  [[nodiscard]] double gap_of(double value) const {
    if (value == reference) return 0;
    return reference == 0 ? value : 100 * (value - reference) / std::abs(reference);
  }
  [[nodiscard]] double gap() const { return gap_of(energy); }
};

/// One combination on one instance, ready to run. `combine` makes these from lists of policies;
/// any other solver can join a study as one.
struct job {
  std::string combination;
  std::string instance;
  std::optional<double> best_known;
  std::function<trial(const options&)> run;  ///< Fills in energy, seconds, counts and history.
};

/// Runs each job under `limits` with `seeds` consecutive seeds from `limits.seed`, one at a time so
/// that their times can be compared.
inline std::vector<trial> run(const std::vector<job>& jobs, options limits, int seeds) {
  anneal::detail::require(seeds > 0, "study::run.seeds must be positive");
  std::vector<trial> trials;
  std::map<std::string, double> lowest;
  for (int round = 0; round < seeds; ++round, ++limits.seed) {
    for (const job& next : jobs) {
      trial& done = trials.emplace_back(next.run(limits));
      done.combination = next.combination;
      done.instance = next.instance;
      done.seed = limits.seed;
      double& best = lowest.try_emplace(next.instance, done.energy).first->second;
      best = (std::min)(best, done.energy);
    }
  }
  for (std::size_t i = 0; i < trials.size(); ++i) {
    trials[i].reference = jobs[i % jobs.size()].best_known.value_or(lowest[trials[i].instance]);
  }
  return trials;
}

inline void write_csv(std::ostream& out, const std::vector<trial>& trials) {
  using anneal::detail::csv_text;
  using anneal::detail::to_text;
  out << "combination,instance,seed,energy,gap,seconds,steps,accepted,uphill\n";
  for (const trial& t : trials) {
    out << csv_text(t.combination) << ',' << csv_text(t.instance) << ',' << std::to_string(t.seed)
        << ',' << to_text(t.energy) << ',' << to_text(t.gap()) << ',' << to_text(t.seconds) << ','
        << std::to_string(t.counts.steps) << ',' << std::to_string(t.counts.accepted) << ','
        << std::to_string(t.counts.uphill) << '\n';
  }
}

}  // namespace anneal::study
