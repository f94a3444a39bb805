#pragma once

#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/report/html_page.hpp>
#include <anneal/study/detail/study_charts.hpp>
#include <anneal/study/ranking.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study::detail {

using rows = std::vector<html_page::row>;
using anneal::detail::is_finite;
using anneal::detail::with_digits;

/// To two digits of the margin.
inline std::string with_margin(const summary& s) {
  if (!is_finite(s.margin)) return with_digits(s.mean);
  if (s.margin < 1e-4 || s.margin > 1e4)
    return with_digits(s.mean) + " ± " + with_digits(s.margin, 2);
  const int decimals = (std::max)(0, 1 - static_cast<int>(std::floor(std::log10(s.margin))));
  return anneal::detail::with_decimals(s.mean, decimals) + " ± " +
         anneal::detail::with_decimals(s.margin, decimals);
}

inline std::string p_value(double p) {
  return p < 0.001 ? "< 0.001" : anneal::detail::with_decimals(p, 3);
}

/// `groups` are in the order of the standings.
inline rows ranked_rows(const ranking& table, const std::vector<group>& groups, std::size_t most) {
  rows all{{"combination", "gap, %", "best", "worst", "seconds", "mean rank",
            "adjusted p against the first"}};
  const auto adjusted = adjusted_pairwise(table.test.value_or(friedman_test{}));
  for (std::size_t i = 0; i < (std::min)(most, groups.size()); ++i) {
    const auto& [name, gap, seconds] = table.standings[i];
    const auto failed =
        std::ranges::count_if(groups[i].trials, [](auto t) { return !is_finite(t->energy); });
    all.push_back({groups[i].name,
                   failed > 0 ? std::to_string(failed) + " without a result" : with_margin(gap),
                   with_digits(gap.lowest), with_digits(gap.highest), with_digits(seconds.mean, 2),
                   table.test ? anneal::detail::with_decimals(table.test->mean_ranks[i], 1) : "",
                   table.test && i > 0 ? p_value(adjusted[0][i]) : ""});
  }
  return all;
}

/// The median over the instances, for a gap of 0 and for those that the first and all groups
/// usually reach.
inline rows time_to_solution_rows(const std::vector<group>& groups, std::size_t most) {
  std::vector<double> targets{0};
  std::vector<double> gaps;
  for (const group& each : groups) {
    for (const trial* t : each.trials) gaps.push_back(t->gap());
    const bool counts = &each == &groups.front() || &each == &groups.back();
    const double usual = counts ? quantile_of(gaps, 0.5) : 0;
    if (usual > targets.back() && is_finite(usual)) targets.push_back(usual);
  }
  rows all{{"combination"}};
  for (const double target : targets) all[0].push_back("to a gap of " + with_digits(target) + " %");
  for (std::size_t i = 0; i < (std::min)(most, groups.size()); ++i) {
    std::map<std::string, std::vector<trial>> by_instance;
    for (const trial* t : groups[i].trials)
      by_instance[t->instance].push_back(
          {.energy = t->energy, .reference = t->reference, .seconds = t->seconds});
    all.push_back({groups[i].name});
    for (const double target : targets) {
      std::vector<double> times;
      for (const auto& entry : by_instance) times.push_back(time_to_solution(entry.second, target));
      const double time = quantile_of(times, 0.5);
      all.back().push_back(is_finite(time) ? with_digits(time, 2) + " s" : "not reached");
    }
  }
  return all;
}

/// For each role that more than one policy played, the gap of each, averaged over the other roles.
/// The interval is over instances and seeds, each set against its own mean so that only the
/// policies' differences count.
inline rows role_rows(const std::vector<trial>& trials) {
  using gaps_by_block = std::map<block_key, std::vector<double>>;
  std::map<std::string, std::map<std::string, gaps_by_block>> by_role;
  std::map<std::string, gaps_by_block> of_all;
  for (const trial& t : trials) {
    if (!is_finite(t.gap())) continue;
    for (const auto& [name, policy] : t.roles) {
      by_role[name][policy][{t.instance, t.seed}].push_back(t.gap());
      of_all[name][{t.instance, t.seed}].push_back(t.gap());
    }
  }
  const auto mean_of = [](const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  rows all{{"role and policy", "mean gap, %", "against the role's mean"}};
  for (const auto& [name, policies] : by_role) {
    if (policies.size() < 2) continue;
    std::vector<std::pair<double, html_page::row>> played;
    for (const auto& [policy, blocks] : policies) {
      std::vector<double> means;
      std::vector<double> effects;
      for (const auto& [key, gaps] : blocks) {
        means.push_back(mean_of(gaps));
        effects.push_back(means.back() - mean_of(of_all[name][key]));
      }
      const summary effect = summarize(effects);
      played.push_back({effect.mean,
                        {name + ": " + policy, with_digits(mean_of(means)),
                         (effect.mean > 0 ? "+" : "") + with_margin(effect)}});
    }
    anneal::detail::sort_few(played, [](const auto& entry) { return entry.first; });
    for (auto& entry : played) all.push_back(std::move(entry.second));
  }
  return all;
}

}  // namespace anneal::study::detail
