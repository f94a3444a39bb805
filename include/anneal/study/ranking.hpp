#pragma once

#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/study/statistics.hpp>
#include <anneal/study/trial.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study {

struct standing {
  std::string combination;
  summary gap;
  summary seconds;
};

struct ranking {
  std::vector<standing> standings;  ///< Lowest mean gap first.
  /// On the energies, with a block for each instance and seed and treatments in the order of
  /// `standings`. Empty unless there are at least two of each.
  std::optional<friedman_test> test;
};

/// Every combination must have run once on each instance and seed, as `run` ensures.
inline ranking rank(const std::vector<trial>& trials) {
  std::map<std::string, std::vector<const trial*>> runs;
  for (const trial& t : trials) runs[t.combination].push_back(&t);
  ranking table;
  for (const auto& [combination, own] : runs) {
    std::vector<double> gaps;
    std::vector<double> times;
    for (const trial* t : own) {
      gaps.push_back(t->gap());
      times.push_back(t->seconds);
    }
    table.standings.push_back({combination, summarize(gaps), summarize(times)});
  }
  anneal::detail::sort_few(table.standings, [](const standing& s) { return s.gap.mean; });

  std::map<std::pair<std::string, std::uint64_t>, std::vector<double>> by_block;
  for (const standing& s : table.standings) {
    for (const trial* t : runs[s.combination])
      by_block[{t->instance, t->seed}].push_back(t->energy);
  }
  std::vector<std::vector<double>> blocks;
  for (auto& [key, energies] : by_block) {
    anneal::detail::require(energies.size() == runs.size(),
                            "study::rank needs one trial of each combination on each instance and "
                            "seed; names must differ");
    blocks.push_back(std::move(energies));
  }
  if (blocks.size() > 1 && runs.size() > 1) table.test = friedman(blocks);
  return table;
}

/// The seconds of repeated runs that it takes to get within `gap` at least once with a chance of
/// 99 % (Rønnow et al., 2014), from the trials of one combination on one instance. Infinite if none
/// did.
inline double time_to_solution(const std::vector<trial>& trials, double gap = 0) {
  double misses = 0;
  double time = 0;
  double time_of_misses = 0;
  for (const trial& t : trials) {
    time += t.seconds;
    if (t.gap() <= gap) continue;
    misses += 1;
    time_of_misses += t.seconds;
  }
  const auto runs = static_cast<double>(trials.size());
  if (misses == runs) return anneal::detail::infinity;
  if (misses <= 0.01 * runs) return time / runs;
  // A run that misses lasts its whole budget, while one that hits may stop at its target.
  return time_of_misses / misses * std::log(0.01) / std::log(misses / runs);
}

}  // namespace anneal::study
