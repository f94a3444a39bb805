// Tables 9 to 11, and the paper's five topics for future work.

#include "study/paper_lab.hpp"

namespace bench {
namespace {

namespace tsp = anneal::tsp;
using anneal::epoch_match;
using examples::fixed;

solver with_equilibrium(const anneal::temperature_list& list, auto rule) {
  return [=](const tsp::instance& cities, std::uint64_t seed) {
    anneal::default_engine rng{seed};
    return paper_run{anneal::annealer{tsp::two_opt{}, list, rule}, tsp::random_tour(cities, rng),
                     rng}
        .energies.back();
  };
}

template <class Rule>
solver with_acceptance(const anneal::temperature_list& list, Rule rule) {
  return paper_method<tsp::two_opt, Rule>{list, {}, 0, rule};
}

void add_future_work(const lab& krolak, const anneal::temperature_list& by_trial,
                     const column& paper) {
  const auto& cities = krolak.cases[0].start.instance();
  const double arc = examples::longest_arc(cities);
  const anneal::temperature_list narrow{anneal::geometric{arc / 30, arc / 400}, 25};
  krolak.page.heading("The topics for future work");
  krolak.tabulate("Cooling by a fixed percentage",
                  {paper,
                   krolak.measure("25 percentage steps from the paper's start",
                                  paper_method<>{examples::twenty_five_temperatures(cities)}),
                   krolak.measure("25 percentage steps from 1/30 to 1/400 of the longest arc",
                                  paper_method<>{narrow})});
  krolak.tabulate(
      "Other equilibrium rules",
      {paper,
       krolak.measure("40,000 proposals",
                      with_equilibrium(by_trial, anneal::fixed_proposals{40'000})),
       krolak.measure("1,000 accepted or 50,000 attempted",
                      with_equilibrium(by_trial, anneal::accepted_or_attempted{1000, 50'000}))});
  krolak.tabulate(
      "Other acceptance densities, and going uphill only near a local minimum",
      {paper,
       krolak.measure("Barker, which may refuse a small gain",
                      with_acceptance(by_trial, anneal::barker{})),
       krolak.measure("threshold accepting",
                      with_acceptance(by_trial, anneal::threshold_accepting{})),
       krolak.measure("Tsallis, q = 1.2", with_acceptance(by_trial, anneal::tsallis{1.2})),
       krolak.measure("uphill after 500 proposals without a gain",
                      with_acceptance(by_trial, anneal::uphill_when_stuck{500})),
       krolak.measure("uphill after 5,000 proposals without a gain",
                      with_acceptance(by_trial, anneal::uphill_when_stuck{5000}))});
}

}  // namespace

void add_krolak_instances(const lab& krolak) {
  anneal::default_engine rng;
  const auto& first = krolak.cases[0].start.instance();
  const auto list =
      schedule_by_trial(tsp::random_tour(first, rng), examples::start_temperature(first));

  std::vector<column> rules;
  for (const double percent : {25.0, 10.0, 5.0, 1.0, 0.5}) {
    rules.push_back(krolak.measure("eps " + fixed(percent, 1) + " %",
                                   paper_method<>{list, {.tolerance = percent / 100}}));
  }
  const column paper = rules[1];
  const column strict =
      krolak.measure("eps 1, absolute", paper_method<>{list, {.tolerance = 1, .relative = false}});
  auto shown = rules;
  shown.push_back(strict);
  krolak.tabulate("Table 9: the relative equilibrium test", shown);

  const epoch_match accepted{.max_epochs = 1};
  const epoch_match attempted{.accepted_only = false, .max_epochs = 1};
  // So few swaps cannot make up for the few cold temperatures that subdividing leaves.
  const auto steady = examples::twenty_five_temperatures(first);
  const column single = krolak.measure("one epoch", paper_method<>{steady, accepted});
  krolak.tabulate(
      "Table 10: 50 swaps at each temperature, under each reading",
      {single,
       krolak.measure("one epoch, cyclic scan",
                      paper_method<tsp::cyclic_two_opt>{steady, accepted}),
       krolak.measure("one epoch, best exchange",
                      paper_method<tsp::best_two_opt>{steady, attempted}),
       krolak.measure("one epoch of attempted random swaps", paper_method<>{steady, attempted}),
       krolak.measure("one epoch, subdivided schedule", paper_method<>{list, accepted})});
  auto with_single = rules;
  with_single.push_back(single);
  krolak.page.table("Tests of Tables 9 and 10",
                    {{"differences in", "p", "pairs"},
                     friedman_row("quality, among eps", rules, &column::gaps),
                     friedman_row("time, among eps", rules, &column::milliseconds),
                     friedman_row("quality, with one epoch", with_single, &column::gaps),
                     friedman_row("time, with one epoch", with_single, &column::milliseconds)});

  const column ccao = krolak.measure_method("CCAO", "ccao");
  const column two_opt = krolak.measure_method("2-opt, 15 runs", "2-opt");
  const std::string ours = examples::default_tsp_method;
  krolak.tabulate(
      "Table 11: CCAO, and the default method at equal time",
      {ccao, krolak.measure_method("default method, in CCAO's time", ours, &ccao), two_opt,
       krolak.measure_method("default method, in 2-opt's time", ours, &two_opt),
       krolak.measure_method("anneal-tsp --method paper", "paper")});
  add_future_work(krolak, list, paper);
}

void add_larger_instances(report& page, int seeds, int max_cities) {
  lab larger{page, {}, seeds};
  for (const tsp::city size : {200, 500, 1000}) {
    if (size <= max_cities) larger.cases.push_back(random_case(size));
  }
  if (larger.cases.empty()) return;
  const column paper = larger.measure_method("the paper's annealer, n / 2 swaps", "paper");
  const auto unchanged =
      paper_method<>{examples::twenty_five_temperatures(larger.cases[0].start.instance())};
  page.heading("Larger problems");
  larger.tabulate("Random instances",
                  {larger.measure("the paper's annealer, 50 swaps", unchanged), paper,
                   larger.measure_method("CCAO", "ccao"),
                   larger.measure_method("2-opt, in the paper's time", "2-opt", &paper),
                   larger.measure_method("default method, in the paper's time",
                                         examples::default_tsp_method, &paper)});
}

}  // namespace bench
