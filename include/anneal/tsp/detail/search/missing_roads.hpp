#pragma once

#include <anneal/tsp/problem.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace anneal::tsp::detail {

/// Throws if the roads plainly allow no route. A check that passes proves nothing.
inline void require_connected(const problem& given) {
  const instance& cities = given.cities;
  if (!inside::lacks_a_road(cities)) return;
  const auto refuse = [](const std::string& cause) {
    anneal::detail::fail<std::invalid_argument>("anneal: no tour avoids the missing roads: " +
                                                cause);
  };
  for (const auto& [a, b] : given.fixed_edges) {
    if (cities.is_forbidden(a, b))
      refuse("the fixed edge from " + given.name_of(a) + " is no road");
  }
  for (const bool outward : {true, false}) {
    std::vector<city> reached{0};
    std::vector<char> is_reached(static_cast<std::size_t>(cities.size()));
    is_reached[0] = 1;
    for (std::size_t i = 0; i < reached.size(); ++i) {
      int roads = 0;
      for (city c = 0; c < cities.size(); ++c) {
        const bool there = !cities.is_forbidden(reached[i], c);
        const bool back = !cities.is_forbidden(c, reached[i]);
        roads += c != reached[i] && (there || back) ? 1 : 0;
        const bool leads = given.open ? there || back : outward ? there : back;
        if (leads && std::exchange(is_reached.begin()[c], 1) == 0) reached.push_back(c);
      }
      if (roads == 1 && !given.open && cities.size() > 2)
        refuse(given.name_of(reached[i]) +
               " is a dead end, which --shortest-paths would let it leave");
    }
    if (std::ssize(reached) == cities.size()) continue;
    const auto lost = static_cast<city>(std::ranges::find(is_reached, 0) - is_reached.begin());
    refuse(given.name_of(outward ? lost : 0) + " cannot be reached from " +
           given.name_of(outward ? 0 : lost));
  }
}

}  // namespace anneal::tsp::detail
