#include "tsp/methods.hpp"

#include <anneal/parallel.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/solve.hpp>

#include "baselines/ccao.hpp"
#include "baselines/descent.hpp"
#include "common/time_left.hpp"
#include "paper/paper.hpp"
#include "tsp/classic.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;
using anneal::options;

tsp::solution as_order(const anneal::result<tsp::tour, tsp::length>& found) {
  return {found.best.order(), found.energy, found.reason, found.counts};
}

tsp::solution run_chains(const auto& annealer, const tsp::tour& start, const options& limits,
                         const tsp::solver_options& how) {
  const anneal::independent chains{how.chains, how.threads};
  const anneal::on_stage report{[&](const anneal::progress& now) {
    if (how.on_progress) how.on_progress(now);
  }};
  return as_order(how.checkpoint ? annealer.run(start, limits, chains, report, *how.checkpoint)
                                 : annealer.run(start, limits, chains, report));
}

tsp::solution classic(const tsp::instance& cities, options limits, const tsp::solver_options& how) {
  if (!limits.time && !limits.steps)
    limits.steps = std::min<std::int64_t>(std::int64_t{20'000} * cities.size(), 200'000'000);
  const time_left clock{limits};
  const auto start = tsp::greedy_tour(cities);
  const anneal::annealer annealer{classic_moves(cities), classic_range(start)};
  return run_chains(annealer, start, clock(), how);
}

tsp::solution paper(const tsp::instance& cities, const options& limits,
                    const tsp::solver_options& how) {
  const time_left clock{limits};
  anneal::default_engine rng{~limits.seed};
  const auto annealer = paper_annealer(cities);
  const auto start = tsp::random_tour(cities, rng);
  return run_chains(annealer, start, clock(), how);
}

tsp::solution hull_and_insertion(const tsp::instance& cities, const options& limits,
                                 const tsp::solver_options& /*how*/) {
  return as_order(ccao(cities, limits));
}

template <class Scan, int Runs>
tsp::solution descents(const tsp::instance& cities, const options& limits,
                       const tsp::solver_options& /*how*/) {
  return as_order(descend_repeatedly<Scan>(cities, Runs, limits));
}

}  // namespace

const std::map<std::string, tsp_method>& tsp_methods() {
  static const std::map<std::string, tsp_method> methods{
      {"anneal", {tsp::solve}},
      {"classic", {classic}},
      {"paper", {paper}},
      {"ccao", {hull_and_insertion, false}},
      {"or-opt", {descents<or_opt_scan, 1>, false}},
      {"2-opt", {descents<tsp::cyclic_two_opt, 15>, false}}};
  return methods;
}

}  // namespace examples
