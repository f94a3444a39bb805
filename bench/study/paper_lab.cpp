#include "study/paper_lab.hpp"

#include <anneal/study/statistics.hpp>

namespace bench {

using examples::fixed;

column lab::measure(const std::string& name, const solver& solve, const std::string& group) const {
  column means{name};
  for (const auto& given : cases) {
    std::vector<double> gaps;
    std::vector<double> times;
    for (std::uint64_t seed = 0; std::cmp_less(seed, seeds); ++seed) {
      const auto start = std::chrono::steady_clock::now();
      const double length = solve(given.start.instance(), seed);
      const anneal::seconds spent = std::chrono::steady_clock::now() - start;
      page.trials.push_back(
          {group + name, given.name, seed, length, given.best_known.value(), spent.count()});
      gaps.push_back(page.trials.back().gap());
      times.push_back(1000 * spent.count());
    }
    means.gaps.push_back(mean(gaps));
    means.milliseconds.push_back(mean(times));
  }
  return means;
}

column lab::measure_method(const std::string& name, const std::string& method,
                           const column* rival) const {
  std::size_t calls = 0;
  return measure(name, [&](const auto& cities, std::uint64_t seed) {
    anneal::options limits{.seed = seed};
    const std::size_t instance = calls++ / static_cast<std::size_t>(seeds);
    if (rival != nullptr) limits.time = anneal::seconds{rival->milliseconds[instance] / 1000};
    return examples::solve_by(method, cities, limits).energy;
  });
}

void lab::tabulate(const std::string& title, const std::vector<column>& columns) const {
  std::vector<row> rows{{"% above best known"}};
  for (const auto& given : cases) rows[0].push_back(given.name);
  rows[0].insert(rows[0].end(), {"mean", "mean ms"});
  for (const auto& [name, gaps, milliseconds] : columns) {
    row& cells = rows.emplace_back(row{name});
    for (const double gap : gaps) cells.push_back(fixed(gap));
    cells.insert(cells.end(), {fixed(mean(gaps)), fixed(mean(milliseconds))});
  }
  page.table(title, rows);
}

row friedman_row(const std::string& name, const std::vector<column>& columns,
                 std::vector<double> column::* measure) {
  std::vector<std::vector<double>> blocks(columns[0].gaps.size());
  for (const column& treatment : columns) {
    for (std::size_t i = 0; i < blocks.size(); ++i) blocks[i].push_back((treatment.*measure)[i]);
  }
  const auto test = anneal::study::friedman(blocks);
  const auto adjusted = anneal::study::adjusted_pairwise(test);
  std::string pairs;
  for (std::size_t a = 0; a < columns.size(); ++a) {
    for (std::size_t b = 0; b < columns.size(); ++b) {
      if (test.p_by_f < 0.05 && adjusted[a][b] < 0.05 && test.mean_ranks[a] < test.mean_ranks[b]) {
        pairs += (pairs.empty() ? "" : "; ") + columns[a].name + " < " + columns[b].name;
      }
    }
  }
  return {name, p_value(test.p_by_f), pairs};
}

tsp_case random_case(anneal::tsp::city size) {
  anneal::default_engine rng{static_cast<std::uint64_t>(size)};
  std::vector<anneal::tsp::point> points(static_cast<std::size_t>(size));
  for (auto& p : points)
    p = {50 * paper_unit * anneal::uniform_real(rng), 40 * paper_unit * anneal::uniform_real(rng)};
  const anneal::tsp::instance cities{points, anneal::tsp::metric::euc};
  const auto best = examples::solve_by(examples::default_tsp_method, cities, {}).energy;
  return {"n" + std::to_string(size), anneal::tsp::random_tour(cities, rng), best};
}

report paper_report(const std::vector<tsp_case>& krolak, int seeds, int max_cities) {
  report page{"Skiscim and Golden (1983), redone"};
  page.paragraph("Each figure is the mean of " + std::to_string(seeds) +
                 " seeds. Friedman tests have a block for each instance; \"a < b\" marks a pair "
                 "that differs at 0.05 after Holm's adjustment.");
  add_random_instances(page, seeds, max_cities);
  page.heading("The five 100-city problems of Krolak, Felts and Marble");
  if (krolak.empty()) {
    page.paragraph("Left out: give --data a folder with kroA100.tsp to kroE100.tsp.");
  } else {
    add_krolak_instances({page, krolak, seeds});
  }
  add_larger_instances(page, seeds, max_cities);
  return page;
}

}  // namespace bench
