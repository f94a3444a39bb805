#include "tsp/methods.hpp"

#include <anneal/parallel.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/lower_bound.hpp>
#include <anneal/tsp/solve.hpp>

#include <map>

#include "baselines/ccao.hpp"
#include "baselines/descent.hpp"
#include "paper/paper.hpp"
#include "tsp/classic.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;
using anneal::options;

tsp::solution as_order(const anneal::result<tsp::tour, tsp::length>& found) {
  return {.best = found.best.order(),
          .energy = static_cast<double>(found.energy) * found.best.instance().unit(),
          .reason = found.reason,
          .counts = found.counts,
          .save_error = found.save_error,
          .warnings = found.warnings};
}

tsp::solution run_chains(const auto& annealer, const tsp::tour& start, const options& limits,
                         const tsp::solver_options& how, anneal::trace& trace) {
  const anneal::independent chains{how.chains, how.threads};
  const anneal::on_stage report{[&](anneal::progress now) {
    now.best_energy *= start.instance().unit();
    if (how.on_progress) how.on_progress(now);
  }};
  return as_order(how.checkpoint
                      ? annealer.run(start, limits, chains, report, trace, *how.checkpoint)
                      : annealer.run(start, limits, chains, report, trace));
}

tsp::solution classic(const tsp::instance& cities, const options& given,
                      const tsp::solver_options& how, anneal::trace& trace) {
  options limits = given;
  if (!limits.time && !limits.steps)
    limits.steps = std::min<std::int64_t>(std::int64_t{20'000} * cities.size(), 200'000'000);
  const anneal::budget spending{limits};
  const auto start = tsp::greedy_tour(cities);
  const anneal::annealer annealer{classic_moves(cities), anneal::derived{classic_range(start)}};
  return run_chains(annealer, start, spending.left(), how, trace);
}

tsp::solution paper(const tsp::instance& cities, const options& limits,
                    const tsp::solver_options& how, anneal::trace& trace) {
  const anneal::budget spending{limits};
  anneal::default_engine rng{~limits.seed};
  const auto annealer = paper_annealer(cities);
  const auto start = tsp::random_tour(cities, rng);
  return run_chains(annealer, start, spending.left(), how, trace);
}

tsp::solution hull_and_insertion(const tsp::instance& cities, const options& limits,
                                 const tsp::solver_options& /*how*/, anneal::trace& /*trace*/) {
  return as_order(ccao(cities, limits));
}

template <class Scan, int Runs>
tsp::solution descents(const tsp::instance& cities, const options& limits,
                       const tsp::solver_options& /*how*/, anneal::trace& /*trace*/) {
  return as_order(descend_repeatedly<Scan>(cities, Runs, limits));
}

struct small_method {
  tsp::solution (*solve)(const tsp::instance&, const options&, const tsp::solver_options&,
                         anneal::trace&);
  bool anneals;  // The baselines run one chain and keep no checkpoint.
};

const std::map<std::string, small_method> small_methods{
    {"classic", {classic, true}},
    {"paper", {paper, true}},
    {"ccao", {hull_and_insertion, false}},
    {"or-opt", {descents<or_opt_scan, 1>, false}},
    {"2-opt", {descents<tsp::cyclic_two_opt, 15>, false}}};

}  // namespace

std::vector<std::string> tsp_methods() {
  std::vector<std::string> names{default_tsp_method};
  for (const auto& entry : small_methods) names.push_back(entry.first);
  return names;
}

tsp::solution solve_by(const std::string& method, const tsp::problem& given, const options& limits,
                       const tsp::solver_options& how, anneal::trace* trace) {
  if (method == default_tsp_method) {
    tsp::solver_options traced = how;
    traced.on_progress = [&](const anneal::progress& now) {
      if (how.on_progress) how.on_progress(now);
      if (trace != nullptr) trace->stage_ended(now);
    };
    return tsp::solve(given, limits, traced);
  }
  const auto [solve, anneals] = small_methods.at(method);
  for (const auto& [asked, what] : {std::pair{!given.cities.symmetric(), "asymmetric distances"},
                                    {!given.fixed_edges.empty(), "fixed edges"},
                                    {given.open, "an open path"},
                                    {!how.start.empty(), "--initial"},
                                    {!anneals && how.checkpoint, "--checkpoint"}}) {
    if (asked)
      throw std::invalid_argument("--method " + method + " does not handle " + what +
                                  "; --method anneal does");
  }
  const anneal::budget spending{limits};
  if (how.on_bound) {
    options third = limits;
    if (third.time) third.time = (*third.time + 2 * third.spent) / 3;
    how.on_bound(bound_of(given, third));
  }
  anneal::trace unread;
  auto found = solve(given.cities, spending.left(), how, trace != nullptr ? *trace : unread);
  given.require_roads(
      found.best, "--method " + method + " found no tour that avoids the missing roads: its best");
  std::ranges::rotate(found.best, std::ranges::find(found.best, given.first.value_or(0)));
  return found;
}

double bound_of(const tsp::problem& given, const options& limits) {
  return tsp::lower_bound(given, limits);
}

}  // namespace examples
