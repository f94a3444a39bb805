#pragma once

#include <anneal/progress.hpp>
#include <anneal/random.hpp>
#include <anneal/tsp/detail/search/population.hpp>
#include <anneal/tsp/detail/search/reduction.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

enum class phase : std::uint8_t { breed, cross, polish };

/// All that changes as a search goes on.
struct search_state {
  std::vector<city> best{};  ///< In normal form.
  length shortest = 0;
  std::vector<member> pool{};
  default_engine rng{};
  anneal::counts counts{};
  phase now = phase::breed;
  double phase_began = 0;      ///< As a fraction of the budget.
  std::int64_t rounds = 0;     ///< Of this phase.
  std::int64_t last_gain = 0;  ///< The step count when the best tour last improved.

  /// Tours are stored in the caller's numbering, which no later release can change.
  void transfer(auto& archive, const reduction& reduced) {
    std::vector<std::vector<city>> tours;  // The best, then the pool.
    std::vector<int> are_turned;           // From their normal forms.
    if (!archive.loading) tours.push_back(reduced.to_outer(best));
    for (const member& each : pool) {
      const auto order = each.current.order();
      tours.push_back(reduced.to_outer(order));
      are_turned.push_back(reduced.normal_form(order) != order ? 1 : 0);
    }
    archive(tours, rng, counts, now, phase_began, rounds);
    if (archive.version < 2) {
      std::int64_t idle = 0;
      archive(idle, last_gain);
      // It had no best apart from its pool, whose first was the shortest.
      if (!tours.empty() && now != phase::polish && (now == phase::cross || rounds > 0))
        tours.push_back(tours[0]);
      are_turned.resize(tours.empty() ? 0 : tours.size() - 1);
    } else {
      archive(last_gain, are_turned);
    }
    if (!archive.loading) return;

    anneal::detail::require(tours.size() == are_turned.size() + 1 && rounds >= 0 &&
                                now <= phase::polish && (now != phase::cross || tours.size() > 2),
                            "it holds too few tours");
    best = reduced.to_inner(std::move(tours[0]));
    shortest = reduced.inner().length_of(best);
    for (std::size_t i = 1; i < tours.size(); ++i) {
      auto order = reduced.to_inner(std::move(tours[i]));
      if (are_turned[i - 1] != 0) std::reverse(order.begin() + 1, order.end());
      pool.emplace_back(tour{reduced.inner(), std::move(order)});
    }
  }
};

}  // namespace anneal::tsp::detail
