#include <anneal/anneal.hpp>
#include <anneal/study.hpp>
#include <anneal/tsp.hpp>

#include <iostream>

int main() {
  namespace tsp = anneal::tsp;
  namespace study = anneal::study;
  anneal::default_engine rng;
  std::vector<tsp::point> points(80);
  for (auto& p : points) p = {1000 * anneal::uniform_real(rng), 1000 * anneal::uniform_real(rng)};
  const tsp::tour start{tsp::instance{points, tsp::metric::euc}};

  // [compare]
  using study::list, study::named;
  const std::vector<study::instance<tsp::tour>> instances{{"random80", start}};
  const auto jobs = study::combine(
      instances, list{named{"2-opt", tsp::two_opt{}}},
      list{named{"metropolis", anneal::metropolis{}}, named{"greedy", anneal::greedy{}}},
      list{named{"wide", anneal::geometric{1000, 1}}, named{"narrow", anneal::geometric{50, 5}}});
  const auto trials = study::run(jobs, {.steps = 200'000}, /*seeds=*/8);
  const auto ranking = study::rank(trials);
  for (const auto& [name, gap, seconds] : ranking.standings) {
    std::cout << name << ": " << gap.mean << " +- " << gap.margin << " %\n";
  }
  std::cout << "Friedman p = " << ranking.test->p << '\n';
  // [compare]
  return ranking.standings[0].combination.find("metropolis") != std::string::npos ? 0 : 1;
}
