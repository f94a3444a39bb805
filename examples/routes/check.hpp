#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem.hpp"

namespace routes {

struct verdict {
  std::int64_t broken_rules = 0, cost = 0;
};

/// Evaluates a plan straight from the rules, without the model.
inline verdict check(const problem& p, const plan& x) {
  verdict found;
  std::vector<int> visits(p.places.size());
  for (route stops : x) {
    std::int64_t load = 0, time = p.places[0].opens;
    for (const std::size_t customer : stops) load += p.places[customer].demand;
    found.broken_rules += load > p.capacity;
    stops.push_back(0);
    for (std::size_t from = 0; const std::size_t to : stops) {
      ++visits[to];
      found.cost += p.distance(from, to);
      time = std::max(time + p.distance(from, to), p.places[to].opens);
      found.broken_rules += time > p.places[to].closes;
      time += p.service_time;
      from = to;
    }
  }
  for (std::size_t i = 1; i < visits.size(); ++i) found.broken_rules += visits[i] != 1;
  found.broken_rules += p.vehicles != 0 && x.size() > p.vehicles;
  return found;
}

}  // namespace routes
