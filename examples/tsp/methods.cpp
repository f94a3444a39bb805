#include "tsp/methods.hpp"

#include <anneal/tsp/greedy_tour.hpp>

#include <chrono>

#include "common/progress_bar.hpp"
#include "tsp/classic.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;

tsp_result classic(const tsp::instance& cities, anneal::options limits) {
  const auto began = std::chrono::steady_clock::now();
  const auto start = tsp::greedy_tour(cities);
  const auto annealer = classic_annealer(start);
  if (limits.time) {
    *limits.time -=
        std::min<anneal::seconds>(*limits.time, std::chrono::steady_clock::now() - began);
  } else if (!limits.steps) {
    limits.steps = std::min<std::int64_t>(std::int64_t{20'000} * cities.size(), 200'000'000);
  }
  const auto found = annealer.run(start, limits, progress_bar{});
  return {found.best.order(), found.energy, found.reason, found.counts};
}

}  // namespace

const std::map<std::string, tsp_method>& tsp_methods() {
  static const std::map<std::string, tsp_method> methods{{"classic", classic}};
  return methods;
}

}  // namespace examples
