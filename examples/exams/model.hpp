#pragma once

// The rules as sums, and the moves.

#include <anneal/terms.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <utility>
#include <vector>

#include "problem.hpp"

namespace exams {

/// Two exams, and how many students take both.
struct overlap {
  std::uint32_t a, b;
  int students;
};

inline std::vector<overlap> overlaps(const problem& p) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, int> counts;
  for (const auto& taken : p.students) {
    for (std::size_t i = 0; i < taken.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) ++counts[{taken[j], taken[i]}];
    }
  }
  std::vector<overlap> all;
  for (const auto& [pair, students] : counts) all.push_back({pair.first, pair.second, students});
  return all;
}

/// The hard rule: no student has two exams at once.
inline auto clashes(const problem& p) {
  const auto pairs = overlaps(p);
  const auto clash = [pairs](const auto& x, std::size_t k) {
    return int{x[pairs[k].a] == x[pairs[k].b]};
  };
  return anneal::sum_over(pairs.size(), clash).named("clashes");
}

/// What a student pays for two exams, by how many periods apart they are.
inline std::vector<int> penalties(const problem& p) {
  std::vector by_gap{0, 16, 8, 4, 2, 1};
  by_gap.resize(static_cast<std::size_t>(p.periods));
  return by_gap;
}

/// The soft rule, in total over the students, so that it stays an exact integer.
inline auto closeness(const problem& p) {
  const auto pairs = overlaps(p);
  const auto paid = [pairs, by_gap = penalties(p)](const auto& x, std::size_t k) {
    const auto [a, b, students] = pairs[k];
    return students * by_gap[static_cast<std::size_t>(std::abs(x[a] - x[b]))];
  };
  return anneal::sum_over(pairs.size(), paid).named("closeness");
}

/// Moves an exam to another period, the exams that it would clash with there to the period that it
/// left, and so on: a Kempe chain. The timetable must have no clashes, and then it gets none.
class kempe_swap {
 public:
  explicit kempe_swap(const problem& p) : periods_{p.periods}, rivals_(p.exams) {
    for (const auto& [a, b, students] : overlaps(p)) {
      rivals_[a].push_back(b);
      rivals_[b].push_back(a);
    }
  }

  void operator()(auto& x, auto& rng) const {
    const std::size_t exam = anneal::uniform_index(rng, rivals_.size());
    const int period = anneal::uniform_index(rng, periods_);
    send(x, exam, period);
  }

 private:
  void send(auto& x, std::size_t exam, int to) const {
    const int from = std::exchange(x[exam], to);
    for (const std::size_t rival : rivals_[exam]) {
      // An element that is only read through a const view needs no comparing afterwards.
      if (std::as_const(x)[rival] == to) send(x, rival, from);
    }
  }

  int periods_;
  std::vector<std::vector<std::uint32_t>> rivals_;
};

/// Reverses or rotates a stretch of whole periods, which also makes no clash. Swaps of two periods
/// can reach such an order only through much worse ones.
inline auto reorder_periods(const problem& p) {
  return [periods = p.periods](auto& x, auto& rng) {
    const int a = anneal::uniform_index(rng, periods), b = anneal::uniform_index(rng, periods);
    const int first = std::min(a, b), last = std::max(a, b), length = last - first + 1;
    const bool reverses = anneal::uniform_index(rng, 2) == 0;
    const int shift = anneal::uniform_index(rng, length);
    for (int& period : x) {
      if (period < first || period > last) continue;
      period = first + (reverses ? last - period : (period - first + shift) % length);
    }
  };
}

}  // namespace exams
