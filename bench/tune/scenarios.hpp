#pragma once

// Three families of bench/suite, each with an annealer to tune for it.

#include <anneal/study/tuning.hpp>

#include <map>
#include <span>

#include "suite/flow_shop.hpp"
#include "suite/job_shop.hpp"
#include "suite/weighted_jobs.hpp"

namespace bench {

using order = std::vector<int>;

struct problem {
  std::function<order(anneal::default_engine&)> start;
  std::function<double(const order&)> energy;
  std::int64_t steps;
};

inline problem flow_shop(std::uint64_t instance) {
  anneal::default_engine rng{instance};
  suite::flow_line line;
  for (auto& job : line.times) {
    for (int& time : job) time = 1 + anneal::uniform_index(rng, 99);
  }
  return {suite::permutations(line.times.size()), line, 2000};
}

inline problem job_shop(std::uint64_t instance) {
  anneal::default_engine rng{instance};
  suite::workshop shop{.jobs = 10, .machines = 8, .operations = {}};
  for (std::size_t job = 0; job < shop.jobs; ++job) {
    for (const int machine : suite::permutations(shop.machines)(rng))
      shop.operations.push_back(
          {static_cast<std::size_t>(machine), 1 + anneal::uniform_index(rng, 99)});
  }
  return {shop.any_sequence(), shop, 4000};
}

inline problem weighted_jobs(std::uint64_t instance) {
  return {suite::permutations(200), suite::backlog{200, instance}, 2000};
}

inline const std::map<std::string, problem (*)(std::uint64_t)> scenarios{
    {"flow-shop", flow_shop}, {"job-shop", job_shop}, {"weighted-jobs", weighted_jobs}};

/// What a user might try who did not trust the defaults. bench/tune/peers.py has the same.
inline anneal::study::space annealer_space() {
  using anneal::study::parameter;
  return {parameter::categorical("rule", {"metropolis", "threshold", "tsallis"}),
          parameter::real("q", 0.5, 1.9, 1.2).only_if("rule", {"tsallis"}),
          parameter::categorical("curve", {"geometric", "linear", "lundy_mees"}),
          parameter::logarithmic("start", 0.01, 1e5, 100),
          parameter::logarithmic("fall", 1, 1e4, 100),
          parameter::real("swap", 0.01, 1, 0.5),
          parameter::real("insert", 0.01, 1, 0.5),
          parameter::real("reverse", 0.01, 1, 0.5),
          parameter::integer("reach", 1, 60, 60)};
}

/// Applies one of the library's moves within a window of the order.
template <class Move>
struct within {
  std::size_t reach;

  void operator()(order& items, anneal::default_engine& rng) const {
    const std::size_t size = std::min(reach + 1, items.size());
    std::span window{items.data() + anneal::uniform_index(rng, items.size() - size + 1), size};
    Move{}(window, rng);
  }
};

struct any_rule {
  std::string name;
  anneal::tsallis generalised;

  double threshold(double temperature, auto& rng) const {
    return name == "threshold" ? temperature : generalised.threshold(temperature, rng);
  }
};

inline double run(const problem& given, const anneal::study::settings& s, std::uint64_t seed) {
  using namespace anneal;
  const auto reach = static_cast<std::size_t>(s.integer("reach"));
  const mix moves{weighted{s.real("swap"), within<swap_items>{reach}},
                  weighted{s.real("insert"), within<insert_item>{reach}},
                  weighted{s.real("reverse"), within<reverse_items>{reach}}};
  const any_rule rule{s.choice("rule"), {.q = s.has("q") ? s.real("q") : 1}};
  const double start = s.real("start"), end = start / s.real("fall");
  std::function<double(double)> curve = geometric{start, end};
  if (s.choice("curve") == "linear") curve = linear{start, end};
  if (s.choice("curve") == "lundy_mees") curve = lundy_mees{start, end};
  default_engine rng{seed, 1};
  return annealer{moves, rule, curve, even_share{100}}
      .run(given.start(rng), given.energy, {.steps = given.steps, .seed = seed})
      .energy;
}

}  // namespace bench
