#include <anneal/study/ranking.hpp>

#include <map>

#include "study/plot.hpp"
#include "study/studies.hpp"

namespace bench {
namespace {

namespace study = anneal::study;
using examples::fixed;

std::string with_margin(const study::summary& s, double scale, int decimals) {
  return fixed(s.mean * scale, decimals) +
         (std::isnan(s.margin) ? "" : " ± " + fixed(s.margin * scale, decimals));
}

void add_table(report& page, const study::ranking& ranking, std::size_t most) {
  std::vector<row> rows{{"combination", "gap, %", "best", "worst", "ms", "mean rank",
                         "adjusted p against the first"}};
  const auto adjusted = study::adjusted_pairwise(ranking.test.value_or(study::friedman_test{}));
  for (std::size_t i = 0; i < std::min(most, ranking.standings.size()); ++i) {
    const auto& [name, gap, seconds] = ranking.standings[i];
    rows.push_back({std::to_string(i + 1) + ". " + name, with_margin(gap, 1, 2), fixed(gap.lowest),
                    fixed(gap.highest), with_margin(seconds, 1000, 1),
                    ranking.test ? fixed(ranking.test->mean_ranks[i], 1) : "",
                    ranking.test && i > 0 ? p_value(adjusted[0][i]) : ""});
  }
  page.table(most < ranking.standings.size() ? "The first " + std::to_string(most) : "Ranking",
             rows);
  if (ranking.test) {
    page.paragraph(
        "Friedman test: chi-squared " + fixed(ranking.test->chi_squared, 1) + ", p " +
        p_value(ranking.test->p) +
        ". The last column has Holm's adjustment over all pairs, since any could have come first.");
  }
}

/// Plots the three best combinations and three more, spread over the rest of the ranking.
void add_plots(report& page, const study::ranking& ranking,
               const std::vector<study::trial>& trials) {
  const std::size_t last = ranking.standings.size() - 1;
  std::map<std::size_t, std::string> shown;
  for (const std::size_t place :
       {std::size_t{0}, std::size_t{1}, std::size_t{2}, last / 4, last / 2, last}) {
    if (place <= last) shown[place] = ranking.standings[place].combination;
  }
  std::vector<series> gaps;
  std::vector<series> spreads;
  std::vector<series> energies;
  std::vector<series> acceptances;
  for (const auto& [place, name] : shown) {
    for (auto* plot : {&gaps, &spreads, &energies, &acceptances})
      plot->push_back({std::to_string(place + 1) + ". " + name});
    for (const auto& run : trials) {
      if (run.combination != name) continue;
      spreads.back().points.emplace_back(std::max(0.01, run.gap()), 0);
      if (run.seed != trials.front().seed) continue;
      for (const auto& [seconds, at] : run.history) {
        gaps.back().points.emplace_back(1000 * seconds, std::max(0.01, run.gap_of(at.best_energy)));
        energies.back().points.emplace_back(at.temperature, at.energy);
        acceptances.back().points.emplace_back(
            at.temperature,
            100.0 * static_cast<double>(at.stage.accepted) / static_cast<double>(at.stage.steps));
      }
    }
  }
  page.figure(line_plot("Gap against time, first seed", {"milliseconds"},
                        {"best gap, % (at least 0.01)", true}, gaps));
  page.figure(strip_plot("Spread across seeds", {"gap, % (at least 0.01)", true}, spreads));
  page.figure(line_plot("Energy against temperature, first seed", {"temperature", true},
                        {"energy", true}, energies));
  page.figure(line_plot("Acceptance against temperature, first seed", {"temperature", true},
                        {"accepted, %", true}, acceptances));
}

}  // namespace

report comparison_report(std::vector<study::trial> trials) {
  report page{"Policy comparison"};
  page.paragraph(
      "A gap is the percentage above the best known length or, where none was given, above the "
      "best in this study. Margins are 95 % confidence intervals.");
  std::map<std::string, std::vector<study::trial>> by_instance;
  for (const auto& run : trials) by_instance[run.instance].push_back(run);
  for (const auto& [name, runs] : by_instance) {
    const auto ranking = study::rank(runs);
    page.heading(name);
    add_table(page, ranking, 10);
    add_plots(page, ranking, runs);
  }
  page.heading("All instances");
  add_table(page, study::rank(trials), SIZE_MAX);
  page.trials = std::move(trials);
  return page;
}

}  // namespace bench
