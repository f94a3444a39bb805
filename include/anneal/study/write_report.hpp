#pragma once

#include <anneal/report/html_page.hpp>
#include <anneal/study/detail/rank_diagram.hpp>
#include <anneal/study/detail/study_charts.hpp>
#include <anneal/study/detail/study_tables.hpp>
#include <anneal/study/ranking.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <ostream>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study {
namespace detail {

/// The first `count`, and as many more spread evenly over the rest.
template <class T>
std::vector<T> first_and_spread(const std::vector<T>& all, std::size_t count) {
  if (all.size() <= 2 * count) return all;
  std::vector<T> some(all.data(), all.data() + count);
  for (std::size_t i = 1; i <= count; ++i)
    some.push_back(all[count - 1 + i * (all.size() - count) / count]);
  return some;
}

inline constexpr double significance = 0.05;

/// The widest gap in mean rank between two that the adjusted test cannot tell apart. A pair's p
/// falls as its gap grows, so exactly those that lie further apart differ.
inline double widest_tie(const friedman_test& test) {
  const auto adjusted = adjusted_pairwise(test);
  double widest = 0;
  for (std::size_t a = 0; a < adjusted.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (adjusted[a][b] >= significance)
        widest = (std::max)(widest, std::abs(test.mean_ranks[a] - test.mean_ranks[b]));
    }
  }
  return widest;
}

/// The part of a page that compares the combinations in some trials.
class comparison {
 public:
  explicit comparison(const std::vector<trial>& trials) : trials_{trials}, ranking_{rank(trials)} {
    std::map<std::string, std::size_t> places;
    for (const standing& s : ranking_.standings) {
      places[s.combination] = groups_.size();
      groups_.push_back(
          {std::to_string(groups_.size() + 1) + ". " + shortened(s.combination, longest_name)});
    }
    for (const trial& t : trials) groups_[places[t.combination]].trials.push_back(&t);
  }

  void add_overview(html_page& page) const {
    add_verdict(page);
    const study_charts charts{first_and_spread(groups_, 3)};
    add_rank_diagram(page);
    page.plot(charts.convergence());
    page.plot(charts.targets_reached());
    if (const rows effects = role_rows(trials_); effects.size() > 1)
      page.table("The effect of each policy, averaged over the other roles", effects);
    page.table("Time to solution, with a chance of 99 %", time_to_solution_rows(groups_, leaders));
    page.table("Ranking", ranked_rows(ranking_, groups_, groups_.size()));
    if (!ranking_.test) return;
    page.paragraph(
        "Friedman test: chi-squared " + with_digits(ranking_.test->chi_squared) + ", p " +
        p_value(ranking_.test->p) +
        ". The last column has Holm's adjustment over all pairs, since any could have come first.");
  }

  /// For the trials of one instance. `is_alone` if the overview has shown them already.
  void add_instance(html_page& page, bool is_alone) const {
    const study_charts charts{first_and_spread(groups_, 3)};
    if (!is_alone) {
      page.table("The first places", ranked_rows(ranking_, groups_, leaders / 2));
      page.plot(charts.convergence());
    }
    const chart energies = charts.against_temperature("Energy against temperature", {""},
                                                      [](const progress& at) { return at.energy; });
    if (std::ranges::all_of(energies.lines, [](auto& line) { return line.name.empty(); })) return;
    page.plot(energies);
    page.plot(charts.against_temperature(
        "Acceptance against temperature", {"%", true}, [](const progress& at) {
          return 100 * static_cast<double>(at.stage.accepted) / static_cast<double>(at.stage.steps);
        }));
  }

 private:
  static constexpr std::size_t leaders = 12;
  static constexpr std::size_t longest_name = 200;

  void add_verdict(html_page& page) const {
    if (!ranking_.test || !is_finite(ranking_.standings[0].gap.mean)) return;
    const auto adjusted = adjusted_pairwise(*ranking_.test)[0];
    const auto level =
        std::ranges::count_if(adjusted, [](double p) { return p >= significance; }) - 1;
    page.notice("Lowest mean gap: " + shortened(ranking_.standings[0].combination, longest_name),
                level == 0 ? "It differs from every other at 0.05."
                           : "These trials cannot tell it from " + std::to_string(level) +
                                 " of the others at 0.05. More seeds or instances might.",
                true);
  }

  void add_rank_diagram(html_page& page) const {
    if (!ranking_.test) return;
    std::vector<std::pair<double, std::string>> ranked;
    for (std::size_t i = 0; i < groups_.size(); ++i)
      ranked.emplace_back(ranking_.test->mean_ranks[i], groups_[i].name);
    std::ranges::sort(ranked);
    ranked = first_and_spread(ranked, leaders / 2);
    page.figure("Critical differences", rank_diagram(ranked, widest_tie(*ranking_.test)),
                "A bar joins those that these trials cannot tell apart at 0.05, after Holm's "
                "adjustment over all pairs.");
  }

  const std::vector<trial>& trials_;
  ranking ranking_;
  std::vector<group> groups_;  // In the order of the standings.
};

inline void add_failures(html_page& page, const std::vector<trial>& trials) {
  constexpr std::size_t most_shown = 10;
  rows failures{{"what it threw", "combination", "instance", "seed"}};
  std::size_t count = 0;
  std::set<std::string> seen;
  for (const trial& t : trials) {
    count += t.error.empty() ? 0U : 1U;
    if (!t.error.empty() && seen.size() < most_shown && seen.insert(t.error).second)
      failures.push_back(
          {shortened(t.error, 500), t.combination, t.instance, std::to_string(t.seed)});
  }
  if (count == 0) return;
  page.notice(
      std::to_string(count) + " of " + std::to_string(trials.size()) + " trials failed.",
      "A combination ranks below all that failed less often. The effects leave failures out.",
      false);
  page.table("The first trial with each error", failures);
}

/// Leaves the trials that `rank` counts, and says so if there were others.
inline void keep_complete_blocks(html_page& page, std::vector<trial>& trials) {
  const auto complete = complete_blocks(trials);
  const std::string all = std::to_string(trials.size());
  const auto left_out = std::erase_if(
      trials, [&](const trial& t) { return !complete.contains({t.instance, t.seed}); });
  if (left_out == 0) return;
  page.notice(std::to_string(left_out) + " of " + all + " trials are left out.",
              "Not every combination ran on their instances and seeds.", false);
}

inline void compare(html_page& page, std::vector<trial> trials) {
  constexpr std::size_t most_instances = 12;
  keep_complete_blocks(page, trials);
  if (trials.empty()) return page.paragraph("There are no trials.");
  std::map<std::string, std::vector<trial>> by_instance;
  for (const trial& t : trials) by_instance[t.instance].push_back(t);
  page.paragraph("Trials: " + std::to_string(trials.size()) +
                 ". Instances: " + std::to_string(by_instance.size()) +
                 ". A gap is the percentage above an instance's best known energy or, where none "
                 "was given, above the best in this study; where that is 0, it is the plain "
                 "difference. Intervals are at 95 %.");
  add_failures(page, trials);
  comparison{trials}.add_overview(page);
  for (std::size_t shown = 0; const auto& [name, own] : by_instance) {
    if (shown++ == most_instances)
      return page.paragraph("The other instances count only in the overview.");
    page.heading(name);
    comparison{own}.add_instance(page, by_instance.size() == 1);
  }
}

}  // namespace detail

/// Writes one self-contained HTML page that ranks the combinations and plots how they ran. Like
/// `rank`, it counts only the instances and seeds on which every combination ran.
inline void write_report(std::ostream& out, const std::vector<trial>& trials,
                         const std::string& title = "Policy comparison") {
  html_page page{title};
  detail::compare(page, trials);
  out << page.html();
}

}  // namespace anneal::study
