#pragma once

#include <anneal/options.hpp>
#include <anneal/study/combine.hpp>
#include <anneal/study/tuning.hpp>
#include <anneal/tsp/tour.hpp>

#include <string>
#include <vector>

#include "study/report.hpp"

namespace bench {

using tsp_case = anneal::study::instance<anneal::tsp::tour>;

/// Every combination of the shipped policies, on each of `cases`.
std::vector<anneal::study::job> shipped_combinations(const std::vector<tsp_case>& cases);

/// The settings of `anneal-tsp --method classic`, and a run of `limits` under them.
anneal::study::space classic_space();
anneal::study::target_runner classic_runner(const std::vector<tsp_case>& cases,
                                            const anneal::options& limits);

/// The experiments of Skiscim and Golden (1983). `krolak` holds kroA100 to kroE100, or nothing.
/// No instance of more than `max_cities` is generated; the tests need two, so it is at least 32.
report paper_report(const std::vector<tsp_case>& krolak, int seeds, int max_cities);

}  // namespace bench
