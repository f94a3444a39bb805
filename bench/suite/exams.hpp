#pragma once

// The exam timetable of examples/exams, priced by hand.

#include "exams/model.hpp"
#include "suite.hpp"

namespace suite::sittings {

using namespace ::exams;
using ::exams::timetable;

inline auto plain(const problem& p) {
  return [pairs = overlaps(p), by_gap = penalties(p)](const timetable& x) {
    std::int64_t total = 0;
    for (const auto& [a, b, students] : pairs)
      total += std::int64_t{students} * by_gap[static_cast<std::size_t>(std::abs(x[a] - x[b]))];
    return total;
  };
}

/// Finds the chain of `kempe_swap` and prices it, in one pass over its exams' rivals. Exams that
/// clash move together, so it neither makes nor mends a clash.
class priced_kempe_swap {
 public:
  struct proposal {
    int period_sum;
    std::int64_t delta;
  };

  explicit priced_kempe_swap(const problem& p)
      : periods_{p.periods}, by_gap_{penalties(p)}, rivals_(p.exams), is_in_chain_(p.exams) {
    for (const auto& [a, b, students] : overlaps(p))
      rivals_[a].emplace_back(b, students), rivals_[b].emplace_back(a, students);
  }

  proposal propose(const timetable& x, auto& rng) {
    for (const std::size_t exam : chain_) is_in_chain_[exam] = 0;
    chain_.assign(1, anneal::uniform_index(rng, rivals_.size()));
    const int first = x[chain_[0]], second = anneal::uniform_index(rng, periods_);
    proposal made{first + second, 0};
    if (first == second) return made;
    is_in_chain_[chain_[0]] = 1;
    for (std::size_t k = 0; k < chain_.size(); ++k) {
      const int from = x[chain_[k]], to = made.period_sum - from;
      for (const auto& [rival, students] : rivals_[chain_[k]]) {
        if (x[rival] != to && x[rival] != from) {
          made.delta +=
              std::int64_t{students} * (penalty(x[rival] - to) - penalty(x[rival] - from));
        } else if (std::exchange(is_in_chain_[rival], 1) == 0) {
          chain_.push_back(rival);  // It moves too, so the two stay as far apart.
        }
      }
    }
    return made;
  }

  void apply(timetable& x, const proposal& made) {
    for (const std::size_t exam : chain_) x[exam] = made.period_sum - x[exam];
  }

 private:
  [[nodiscard]] int penalty(int gap) const {
    return by_gap_[static_cast<std::size_t>(std::abs(gap))];
  }

  int periods_;
  std::vector<int> by_gap_;
  std::vector<std::vector<std::pair<std::uint32_t, int>>> rivals_;  // With the students shared.
  std::vector<int> is_in_chain_;
  std::vector<std::size_t> chain_;
};

}  // namespace suite::sittings
