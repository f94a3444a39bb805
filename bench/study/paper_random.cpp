// Tables 1 to 8 and Figures 2 to 8, on generated instances of the paper's ten sizes.

#include <anneal/study/statistics.hpp>

#include <array>
#include <map>
#include <span>

#include "baselines/descent.hpp"
#include "study/paper_lab.hpp"

namespace bench {
namespace {

namespace tsp = anneal::tsp;
using examples::fixed;

constexpr std::array<double, 10> sizes{25, 32, 40, 50, 55, 60, 70, 75, 80, 85};
constexpr std::array epoch_lengths{50, 25, 15, 5};
constexpr std::array<std::pair<const char*, double>, 3> conditions{
    {{"base", 0}, {"+1", paper_unit}, {"-1", -paper_unit}}};

/// A column for each epoch length, under each condition.
using grid = std::vector<std::vector<column>>;

std::vector<column> across_conditions(const grid& runs, std::size_t epoch) {
  std::vector<column> columns;
  for (std::size_t c = 0; c < conditions.size(); ++c)
    columns.emplace_back(runs[c][epoch]).name = conditions[c].first;
  return columns;
}

void plot(report& page, const std::string& title, const std::vector<column>& columns,
          std::vector<double> column::* measure) {
  std::vector<anneal::chart::series> lines;
  for (const column& c : columns) {
    lines.push_back({c.name});
    for (std::size_t i = 0; i < c.gaps.size(); ++i)
      lines.back().points.push_back({static_cast<double>(sizes[i]), (c.*measure)[i]});
  }
  page.plot({title,
             {"cities"},
             {measure == &column::gaps ? "% above best known" : "milliseconds"},
             lines});
}

row fit_row(const std::string& name, const column& c) {
  const auto fit =
      anneal::study::fit_power_law(std::span{sizes}.first(c.gaps.size()), c.milliseconds);
  return {name, fixed(fit.r_squared), fixed(1e6 * fit.factor, 1), fixed(fit.exponent)};
}
const row fit_headings{"time = a n^b", "r squared", "a, ns", "b"};

void add_table_1(report& page, const grid& runs, const grid& restarts) {
  std::vector<row> rows{{"cities", "swaps", "base %", "ms", "+1 %", "ms", "-1 %", "ms",
                         "best restart %", "condition", "ms"}};
  for (std::size_t i = 0; i < runs[0][0].gaps.size(); ++i) {
    for (std::size_t e = 0; e < epoch_lengths.size(); ++e) {
      row& cells = rows.emplace_back(row{fixed(sizes[i], 0), std::to_string(epoch_lengths[e])});
      for (const auto& c : across_conditions(runs, e))
        cells.insert(cells.end(), {fixed(c.gaps[i]), fixed(c.milliseconds[i])});
      const auto best = std::ranges::min(across_conditions(restarts, e), {},
                                         [&](const column& c) { return c.gaps[i]; });
      cells.insert(cells.end(), {fixed(best.gaps[i]), best.name, fixed(best.milliseconds[i])});
    }
  }
  page.table("Table 1: results", rows);
}

void add_analysis(report& page, const grid& runs, const grid& restarts) {
  std::vector<row> fits{fit_headings};
  for (std::size_t c = 0; c < conditions.size(); ++c) {
    const std::string name = conditions[c].first;
    plot(page, "Figure " + std::to_string(2 + c) + ": running time, " + name, runs[c],
         &column::milliseconds);
    plot(page, "Figure " + std::to_string(5 + c) + ": quality, " + name, runs[c], &column::gaps);
    for (const column& epoch : runs[c]) fits.push_back(fit_row(name + ", " + epoch.name, epoch));
  }
  plot(page, "Figure 8: quality among conditions, 50 swaps", across_conditions(runs, 0),
       &column::gaps);
  page.table("Tables 2 to 4: power laws", fits);

  for (const auto measure : {&column::gaps, &column::milliseconds}) {
    std::vector<row> tests{{"differences among", "p", "pairs"}};
    for (std::size_t c = 0; c < conditions.size(); ++c) {
      tests.push_back(
          friedman_row(std::string{"epoch lengths, "} + conditions[c].first, runs[c], measure));
    }
    for (std::size_t e = 0; e < epoch_lengths.size(); ++e) {
      tests.push_back(
          friedman_row("conditions, " + runs[0][e].name, across_conditions(runs, e), measure));
    }
    for (std::size_t e = 0; e < epoch_lengths.size(); ++e) {
      tests.push_back(friedman_row("base and its restart, " + runs[0][e].name,
                                   {runs[0][e], restarts[0][e]}, measure));
    }
    page.table(
        measure == &column::gaps ? "Table 6: tests of quality" : "Table 7: tests of running time",
        tests);
  }
}

/// Returns the base condition at 50 swaps.
template <class Move>
column add_reading(const lab& random, const std::string& reading) {
  const auto& largest = random.cases.back().start;
  const auto first = schedule_by_trial(largest, examples::start_temperature(largest.instance()));
  anneal::default_engine rng;
  const auto cooled = paper_method<>{first}.from(largest, rng).best;
  const auto second = schedule_by_trial(cooled, examples::restart_temperature(cooled));

  grid runs(conditions.size());
  grid restarts(conditions.size());
  for (std::size_t c = 0; c < conditions.size(); ++c) {
    for (const int swaps : epoch_lengths) {
      const auto [condition, shift] = conditions[c];
      const anneal::epoch_match strict{.swaps = swaps,
                                       .accepted_only = std::is_same_v<Move, tsp::two_opt>,
                                       .tolerance = paper_unit,
                                       .relative = false};
      const std::string group = reading + " / " + condition + " / ";
      const std::string name = std::to_string(swaps) + " swaps";
      std::map<std::pair<tsp::city, std::uint64_t>, tsp::tour> found;
      runs[c].push_back(random.measure(
          name,
          [&](const tsp::instance& cities, std::uint64_t seed) {
            anneal::default_engine own{seed};
            const auto run =
                paper_method<Move>{first, strict, shift}.from(tsp::random_tour(cities, own), own);
            found.emplace(std::pair{cities.size(), seed}, run.best);
            return run.energies.back();
          },
          group));
      restarts[c].push_back(random.measure(
          "restart, " + name,
          [&](const tsp::instance& cities, std::uint64_t seed) {
            anneal::default_engine own{~seed};
            return paper_method<Move>{second, strict, shift}
                .from(found.at({cities.size(), seed}), own)
                .energies.back();
          },
          group));
    }
  }
  random.page.heading("Random instances, reading a swap as " + reading);
  add_table_1(random.page, runs, restarts);
  auto summary = runs[0];
  summary.insert(summary.end(), restarts[0].begin(), restarts[0].end());
  random.tabulate("The base condition and its restarts", summary);
  add_analysis(random.page, runs, restarts);
  runs[0][0].name = "annealing, " + reading;
  return runs[0][0];
}

}  // namespace

void add_random_instances(report& page, int seeds, int max_cities) {
  lab random{page, {}, seeds};
  for (const double size : sizes) {
    if (size <= max_cities) random.cases.push_back(random_case(static_cast<tsp::city>(size)));
  }
  const auto annealed = {add_reading<tsp::two_opt>(random, "an accepted random exchange"),
                         add_reading<tsp::best_two_opt>(random, "the best exchange")};

  page.heading("Random instances: the baselines");
  const column ccao = random.measure_method("CCAO", "ccao");
  random.tabulate("Table 5: CCAO",
                  {ccao, random.measure_method("default method, in CCAO's time",
                                               examples::default_tsp_method, &ccao)});
  page.table("CCAO's running time", {fit_headings, fit_row("CCAO", ccao)});

  std::vector<column> columns;
  for (const int runs : {5, 10, 15}) {
    columns.push_back(random.measure(
        "2-opt, " + std::to_string(runs) + " runs", [&](const auto& cities, std::uint64_t seed) {
          return static_cast<double>(
              examples::descend_repeatedly<tsp::cyclic_two_opt>(cities, runs, {.seed = seed})
                  .energy);
        }));
  }
  columns.push_back(random.measure_method("default method, in the time of 15 runs",
                                          examples::default_tsp_method, &columns.back()));
  for (const column& rival : annealed) {
    columns.push_back(rival);
    columns.push_back(
        random.measure_method("2-opt, in the time of " + rival.name, "2-opt", &rival));
  }
  random.tabulate("Table 8: repeated 2-opt", columns);
}

}  // namespace bench
