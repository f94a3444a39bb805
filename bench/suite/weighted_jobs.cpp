// One machine, and jobs whose weights span three orders of magnitude. The energy is the weighted
// sum of their completion times, whose minimum Smith's rule (1956) gives.

#include <algorithm>
#include <cmath>

#include "suite.hpp"

namespace {

struct backlog {
  struct job {
    double time, weight;
  };
  std::vector<job> jobs;

  explicit backlog(std::size_t count) : jobs(count) {
    anneal::default_engine rng{2};
    for (auto& [time, weight] : jobs) {
      time = 1 + anneal::uniform_index(rng, 100);
      weight = std::round(std::pow(1000, anneal::uniform_real(rng)));
    }
    std::ranges::sort(jobs, {}, [](const job& j) { return j.time / j.weight; });
  }

  double operator()(const std::vector<int>& order) const {
    double now = 0, total = 0;
    for (const int next : order) {
      const auto [time, weight] = jobs[static_cast<std::size_t>(next)];
      total += weight * (now += time);
    }
    return total;
  }
};

suite::test_case backlog_case(std::size_t count, std::int64_t steps, double middle) {
  const backlog waiting{count};
  std::vector<int> best(count);
  std::iota(best.begin(), best.end(), 0);
  return suite::make_case(std::to_string(count) + " jobs", steps, suite::near_to(waiting(best)),
                          {middle}, suite::permutations(count), waiting, anneal::swap_items{});
}

}  // namespace

suite::cases suite::weighted_jobs() {
  return {backlog_case(30, 1000, 100), backlog_case(60, 4000, 100)};
}
