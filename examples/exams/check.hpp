#pragma once

#include <cstdint>
#include <cstdlib>

#include "problem.hpp"

namespace exams {

struct verdict {
  std::int64_t broken_rules = 0, cost = 0;
};

/// Evaluates a timetable student by student, straight from the rules and without the model.
inline verdict check(const problem& p, const timetable& x) {
  verdict found;
  for (const int period : x) found.broken_rules += period < 0 || period >= p.periods;
  for (const auto& taken : p.students) {
    for (std::size_t i = 0; i < taken.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const int gap = std::abs(x[taken[i]] - x[taken[j]]);
        if (gap == 0) ++found.broken_rules;
        if (gap >= 1 && gap <= 5) found.cost += 32 >> gap;
      }
    }
  }
  return found;
}

}  // namespace exams
