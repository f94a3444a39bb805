#pragma once

#include <anneal/errors.hpp>
#include <anneal/study/detail/racing.hpp>
#include <anneal/study/statistics.hpp>
#include <anneal/study/tuning.hpp>

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

namespace anneal::study {
namespace detail {

/// Runs the winner beside the defaults on blocks that no race has seen.
inline void confirm(tuning& tuned, run_ledger& ledger, std::size_t first_block, int pairs) {
  const auto results_of = [&](const settings& chosen) {
    std::vector<run_ledger::request> requests;
    for (std::size_t i = 0; std::cmp_less(i, pairs); ++i)
      requests.push_back({&chosen, first_block + i});
    return ledger.run(requests);
  };
  tuned.best_results = tuned.default_results = results_of(tuned.defaults);
  if (tuned.best != tuned.defaults) tuned.best_results = results_of(tuned.best);

  std::vector<std::vector<double>> blocks;
  for (std::size_t i = 0; i < tuned.best_results.size(); ++i)
    blocks.push_back({tuned.best_results[i], tuned.default_results[i]});
  const friedman_test test = friedman(blocks);
  tuned.p = test.mean_ranks[0] < test.mean_ranks[1] ? test.p / 2 : 1;
  tuned.defaults_are_as_good = tuned.p >= 0.05;
}

}  // namespace detail

/// Searches `parameters` for the settings under which `runner` gives the lowest results, by elitist
/// iterated racing, and confirms them beside the defaults on fresh seeds. Only ranks within one
/// instance and seed count, so instances may differ in scale.
///
/// Several threads call `runner` unless `how.threads` is 1. A run that throws counts as the worst;
/// if all do, this throws `std::runtime_error` with the first message.
inline tuning tune(const space& parameters, const target_runner& runner,
                   const tune_options& how = {}) {
  using anneal::detail::require;
  require(!parameters.empty(), "study::tune needs a parameter");
  require(how.runs >= 50, "tune_options.runs must be at least 50");
  require(how.instances > 0, "tune_options.instances must be positive");
  for (auto next = parameters.begin(); next != parameters.end(); ++next)
    next->validate({parameters.begin(), next});

  const int pairs = (std::max)(6, how.runs / 20);
  detail::run_ledger ledger{runner, how};
  detail::racing races{parameters, ledger, how.seed};
  tuning tuned{.best = races.search(how.runs - 2 * pairs).settings,
               .defaults = races.entrants().front().settings,
               .space = parameters};
  detail::confirm(tuned, ledger, races.blocks(), pairs);
  if (ledger.failures == ledger.runs)
    throw std::runtime_error("anneal: every run of study::tune failed; the first with " +
                             ledger.first_error);

  for (const auto& each : races.entrants())
    tuned.candidates.push_back({each.settings, each.race, static_cast<int>(each.results.size())});
  tuned.runs = ledger.runs;
  tuned.failures = ledger.failures;
  tuned.first_error = ledger.first_error;
  return tuned;
}

}  // namespace anneal::study
