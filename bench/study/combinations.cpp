#include <anneal/anneal.hpp>
#include <anneal/tsp/greedy_tour.hpp>

#include <functional>

#include "study/studies.hpp"
#include "tsp/classic.hpp"

namespace bench {
namespace {

namespace tsp = anneal::tsp;
using anneal::study::list;
using anneal::study::named;
using anneal::study::per_instance;

// Curves and equilibrium rules are asked once a stage, so hiding their types costs no speed, and it
// saves compiling the loop for each.
struct any_equilibrium {
  std::function<std::int64_t(const anneal::progress&)> remaining;
};

template <class Curve>
auto in_mean_edges() {
  return per_instance{[](const tsp::tour& start) -> std::function<double(double)> {
    const auto range = examples::classic_range(tsp::greedy_tour(start.instance()));
    return Curve{range.start, range.end};
  }};
}

any_equilibrium erased(auto rule) {
  return {[rule](const anneal::progress& now) mutable { return rule.remaining(now); }};
}

}  // namespace

std::vector<anneal::study::job> shipped_combinations(const std::vector<tsp_case>& cases) {
  const list moves{named{"2-opt", tsp::two_opt{}},
                   named{"neighbours", per_instance{[](const tsp::tour& start) {
                           return examples::classic_moves(start.instance());
                         }}}};
  auto jobs = anneal::study::combine(
      cases, moves,
      list{named{"metropolis", anneal::metropolis{}}, named{"barker", anneal::barker{}},
           named{"threshold", anneal::threshold_accepting{}},
           named{"tsallis", anneal::tsallis{.q = 1.2}}},
      list{named{"automatic", anneal::automatic{}},
           named{"geometric", in_mean_edges<anneal::geometric>()},
           named{"linear", in_mean_edges<anneal::linear>()},
           named{"logarithmic", in_mean_edges<anneal::logarithmic>()},
           named{"lundy-mees", in_mean_edges<anneal::lundy_mees>()}},
      list{named{"even", erased(anneal::even_share{})},
           named{"epochs", erased(anneal::epoch_match{.patience = 20})}});
  // These two ignore the temperature, so one schedule is enough.
  for (auto& job : anneal::study::combine(cases, moves,
                                          list{named{"late acceptance", anneal::late_acceptance{}},
                                               named{"greedy", anneal::greedy{}}})) {
    jobs.push_back(std::move(job));
  }
  return jobs;
}

anneal::study::space classic_space() {
  using anneal::study::parameter;
  return {
      parameter::integer("neighbours", 3, 20, examples::classic_neighbours),
      parameter::logarithmic("or-opt moves to a 2-opt move", 0.1, 20, examples::classic_or_opts),
      parameter::categorical("cooling", {"geometric", "linear", "lundy-mees"}),
      parameter::logarithmic("start, in mean edges", 0.1, 5, examples::classic_edges.start),
      parameter::logarithmic("end, in mean edges", 0.002, 0.1, examples::classic_edges.end)};
}

anneal::study::target_runner classic_runner(const std::vector<tsp_case>& cases,
                                            const anneal::options& limits) {
  std::vector<tsp::tour> starts;
  for (const tsp_case& each : cases) starts.push_back(tsp::greedy_tour(each.start.instance()));
  return [=](const anneal::study::settings& s, std::size_t instance, std::uint64_t seed) {
    const tsp::tour& start = starts[instance];
    const auto [hot, cold] = examples::classic_range(
        start, {s.real("start, in mean edges"), s.real("end, in mean edges")});
    std::function<double(double)> curve = anneal::geometric{hot, cold};
    if (s.choice("cooling") == "linear") curve = anneal::linear{hot, cold};
    if (s.choice("cooling") == "lundy-mees") curve = anneal::lundy_mees{hot, cold};
    const auto moves =
        examples::classic_moves(start.instance(), static_cast<int>(s.integer("neighbours")),
                                s.real("or-opt moves to a 2-opt move"));
    anneal::options own = limits;
    own.seed = seed;
    const auto found = anneal::annealer{moves, curve}.run(start, own);
    return static_cast<double>(found.energy) * start.instance().unit();
  };
}

}  // namespace bench
