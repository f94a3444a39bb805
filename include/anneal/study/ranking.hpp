#pragma once

#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/study/statistics.hpp>
#include <anneal/study/trial.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <set>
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
  /// Fewest trials without a result first, and among equals the lowest mean gap of the rest.
  std::vector<standing> standings;
  /// On the energies, with a block for each instance and seed and treatments in the order of
  /// `standings`. Empty unless there are at least two of each.
  std::optional<friedman_test> test;
};

namespace detail {

/// An instance and a seed.
using block_key = std::pair<std::string, std::uint64_t>;

/// The blocks on which every combination ran. Only there can they be compared fairly.
inline std::set<block_key> complete_blocks(const std::vector<trial>& trials) {
  std::set<std::string> combinations;
  std::map<block_key, std::set<std::string>> ran;
  for (const trial& t : trials) {
    combinations.insert(t.combination);
    anneal::detail::require(ran[{t.instance, t.seed}].insert(t.combination).second,
                            "study::rank needs at most one trial of each combination on each "
                            "instance and seed; names must differ");
  }
  std::set<block_key> complete;
  for (const auto& [key, present] : ran) {
    if (present.size() == combinations.size()) complete.insert(key);
  }
  return complete;
}

/// What standings are ordered by: the number of trials without a result, then the sum of the other
/// gaps. The gaps are sorted so that rounding cannot part equals.
inline std::pair<std::size_t, double> shortfall(std::vector<double> gaps) {
  const auto missing =
      std::erase_if(gaps, [](double gap) { return !anneal::detail::is_finite(gap); });
  std::ranges::sort(gaps);
  return {missing, std::accumulate(gaps.begin(), gaps.end(), 0.0)};
}

}  // namespace detail

/// Counts only the instances and seeds on which every combination ran, which are all of them unless
/// the study was stopped. If there are none, there are no standings.
inline ranking rank(const std::vector<trial>& trials) {
  const auto complete = detail::complete_blocks(trials);
  std::map<std::string, std::vector<const trial*>> runs;
  for (const trial& t : trials) {
    if (complete.contains({t.instance, t.seed})) runs[t.combination].push_back(&t);
  }
  ranking table;
  std::map<std::string, std::pair<std::size_t, double>> shortfalls;
  for (const auto& [combination, own] : runs) {
    std::vector<double> gaps;
    std::vector<double> times;
    for (const trial* t : own) {
      gaps.push_back(t->gap());
      times.push_back(t->seconds);
    }
    table.standings.push_back({combination, summarize(gaps), summarize(times)});
    shortfalls[combination] = detail::shortfall(gaps);
  }
  anneal::detail::sort_few(table.standings,
                           [&](const standing& s) { return shortfalls[s.combination]; });

  std::map<detail::block_key, std::vector<double>> by_block;
  for (const standing& s : table.standings) {
    for (const trial* t : runs[s.combination])
      by_block[{t->instance, t->seed}].push_back(t->energy);
  }
  std::vector<std::vector<double>> blocks;
  for (auto& [key, energies] : by_block) blocks.push_back(std::move(energies));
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
