#pragma once

#include <anneal/progress.hpp>
#include <anneal/random.hpp>
#include <anneal/tsp/detail/old_formats.hpp>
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
};

/// The same with its tours in the caller's numbering, which no later release can change.
struct stored_search {
  search_state& s;
  std::vector<std::vector<city>> tours{};  ///< The best, then the pool.
  std::vector<int> are_turned{};           ///< From their normal forms.

  void pack(const reduction& reduced) {
    tours.push_back(reduced.to_outer(s.best));
    for (const member& each : s.pool) {
      const auto order = each.current.order();
      tours.push_back(reduced.to_outer(order));
      are_turned.push_back(reduced.normal_form(order) != order ? 1 : 0);
    }
  }

  void unpack(const reduction& reduced) {
    anneal::detail::require(tours.size() == are_turned.size() + 1 && s.rounds >= 0 &&
                                s.now <= phase::polish &&
                                (s.now != phase::cross || tours.size() > 2),
                            "it holds too few tours");
    s.best = reduced.to_inner(std::move(tours[0]));
    s.shortest = reduced.inner().length_of(s.best);
    for (std::size_t i = 1; i < tours.size(); ++i) {
      auto order = reduced.to_inner(std::move(tours[i]));
      if (are_turned[i - 1] != 0) std::reverse(order.begin() + 1, order.end());
      s.pool.emplace_back(tour{reduced.inner(), std::move(order)});
    }
  }

  void serialize(auto& archive) {
    if (archive.migrate(*this)) return;
    archive(tours, s.rng, s.counts, s.now, s.phase_began, s.rounds, s.last_gain, are_turned);
  }
};

}  // namespace anneal::tsp::detail
