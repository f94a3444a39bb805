#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "problem.hpp"

namespace courses {

struct verdict {
  std::int64_t broken_rules = 0, cost = 0;
};

/// Evaluates a timetable straight from the rules, without the model.
inline verdict check(const problem& p, const timetable& x) {
  verdict found;
  std::set<std::pair<std::size_t, std::size_t>> busy_rooms;
  std::set<std::pair<std::string, std::size_t>> busy_teachers;
  for (const course& c : p.courses) {
    std::set<std::size_t> days, rooms;
    for (std::size_t i = c.first; i < c.first + c.lectures; ++i) {
      found.broken_rules += !busy_rooms.emplace(x[i].room, x[i].period).second;
      found.broken_rules += !busy_teachers.emplace(c.teacher, x[i].period).second;
      found.broken_rules += c.is_barred[x[i].period];
      found.cost += std::max(0, c.students - p.rooms[x[i].room].seats);
      days.insert(x[i].period / p.periods_a_day);
      rooms.insert(x[i].room);
    }
    found.cost += std::int64_t{5} * std::max(0, c.least_days - static_cast<int>(days.size()));
    found.cost += std::ssize(rooms) - 1;
  }
  for (const auto& members : p.curricula) {
    std::vector<int> held(p.periods());
    for (const std::size_t c : members) {
      for (std::size_t k = 0; k < p.courses[c].lectures; ++k)
        found.broken_rules += ++held[x[p.courses[c].first + k].period] > 1;
    }
    for (std::size_t t = 0; t < held.size(); ++t) {
      const bool has_before = t % p.periods_a_day != 0 && held[t - 1] > 0;
      const bool has_after = (t + 1) % p.periods_a_day != 0 && held[t + 1] > 0;
      if (!has_before && !has_after) found.cost += std::int64_t{2} * held[t];
    }
  }
  return found;
}

}  // namespace courses
