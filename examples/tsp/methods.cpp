#include "tsp/methods.hpp"

#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/solve.hpp>

#include "baselines/ccao.hpp"
#include "baselines/descent.hpp"
#include "common/progress_bar.hpp"
#include "common/time_left.hpp"
#include "paper/paper.hpp"
#include "tsp/classic.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;

tsp_result as_order(const anneal::result<tsp::tour, tsp::length>& found) {
  return {found.best.order(), found.energy, found.reason, found.counts};
}

tsp_result large_steps(const tsp::instance& cities, const anneal::options& limits) {
  progress_bar bar;
  return tsp::solve(cities, limits,
                    {.on_progress = [&](const anneal::progress& now) { bar.stage_ended(now); }});
}

tsp_result classic(const tsp::instance& cities, anneal::options limits) {
  if (!limits.time && !limits.steps) {
    limits.steps = std::min<std::int64_t>(std::int64_t{20'000} * cities.size(), 200'000'000);
  }
  const time_left clock{limits};
  const auto start = tsp::greedy_tour(cities);
  const anneal::annealer annealer{classic_moves(cities), classic_range(start)};
  return as_order(annealer.run(start, clock(), progress_bar{}));
}

tsp_result paper(const tsp::instance& cities, anneal::options limits) {
  anneal::default_engine rng{limits.seed};
  const time_left clock{std::move(limits)};
  const auto annealer = paper_annealer(cities);
  const auto start = tsp::random_tour(cities, rng);
  return as_order(annealer.run(start, clock(), rng, progress_bar{}));
}

template <class Scan, int Runs>
tsp_result descents(const tsp::instance& cities, anneal::options limits) {
  return as_order(descend_repeatedly<Scan>(cities, Runs, std::move(limits)));
}

}  // namespace

const std::map<std::string, tsp_method>& tsp_methods() {
  static const std::map<std::string, tsp_method> methods{
      {"anneal", large_steps},
      {"classic", classic},
      {"paper", paper},
      {"ccao",
       [](const auto& cities, const auto& limits) { return as_order(ccao(cities, limits)); }},
      {"or-opt", descents<or_opt_scan, 1>},
      {"2-opt", descents<tsp::cyclic_two_opt, 15>}};
  return methods;
}

}  // namespace examples
