#pragma once

#include <anneal/detail/text/format.hpp>
#include <anneal/study/detail/trial_runner.hpp>
#include <anneal/study/job.hpp>
#include <anneal/study/run_options.hpp>

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

namespace anneal::study {

/// Runs each job under `limits` with `seeds` consecutive seeds from `limits.seed`. A trial that
/// throws is recorded as failed. Under a step budget only the times depend on `how`. After a stop
/// request it returns only the trials that had ended before it.
inline std::vector<trial> run(const std::vector<job>& jobs, const options& limits, int seeds,
                              const run_options& how) {
  return detail::trial_runner{jobs, limits, seeds, how, {}}.run();
}

/// The same, shared among processes such as `mpi_ranks`. All make the call, and all get the trials.
std::vector<trial> run(const std::vector<job>& jobs, const options& limits, int seeds,
                       const run_options& how, const anneal::detail::process_group auto& ranks) {
  return detail::trial_runner{jobs, limits, seeds, how, anneal::detail::team{ranks}}.run();
}

/// The same, one trial at a time, so that their times can be compared and jobs may share data.
inline std::vector<trial> run(const std::vector<job>& jobs, options limits, int seeds) {
  return run(jobs, limits, seeds, {.threads = 1});
}

/// If any trial failed, a last column holds the errors.
inline void write_csv(std::ostream& out, const std::vector<trial>& trials) {
  using anneal::detail::csv_text;
  using anneal::detail::to_text;
  const bool any_failed = !std::ranges::all_of(trials, [](auto& t) { return t.error.empty(); });
  out << "combination,instance,seed,energy,gap,seconds,steps,accepted,uphill"
      << (any_failed ? ",error\n" : "\n");
  for (const trial& t : trials) {
    out << csv_text(t.combination) << ',' << csv_text(t.instance) << ',' << std::to_string(t.seed)
        << ',' << to_text(t.energy) << ',' << to_text(t.gap()) << ',' << to_text(t.seconds) << ','
        << std::to_string(t.counts.steps) << ',' << std::to_string(t.counts.accepted) << ','
        << std::to_string(t.counts.uphill) << (any_failed ? ',' + csv_text(t.error) : "") << '\n';
  }
}

}  // namespace anneal::study
