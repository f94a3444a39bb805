#pragma once

#include <anneal/budget.hpp>
#include <anneal/options.hpp>
#include <anneal/tsp/detail/bound/relaxation.hpp>
#include <anneal/tsp/detail/search/reduction.hpp>
#include <anneal/tsp/greedy_tour.hpp>

namespace anneal::tsp {

/// A length that no route is shorter than (Held and Karp, 1971), usually within 1 or 2 % of the
/// optimum. Of `limits` only `time` and `stop` apply; they weaken the bound but it stays true.
inline double lower_bound(const problem& given, const options& limits = {}) {
  const budget spending = anneal::detail::deadline_of(budget{limits});
  detail::thread_pool alone{1};
  // Where distances are rounded, a tour may gain by parting duplicates, so here they stay apart.
  const detail::reduction reduced{given, alone, /*merge_duplicates=*/false};
  const instance& cities = reduced.inner();
  detail::relaxation relaxed{cities, /*thorough=*/true, alone,
                             [&] { return spending.exhausted().has_value(); }};
  const auto order = relaxed.greedy_tour();
  if (cities.size() < 4) return reduced.outer_length(cities.length_of(order));
  relaxed.connect(order);
  return reduced.outer_length(relaxed.prove(spending));
}

}  // namespace anneal::tsp
