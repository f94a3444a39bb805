#pragma once

#include <anneal/terms/sum.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <tuple>
#include <vector>

namespace anneal {

/// One term of `sum_over`, or one group of `sum_over_groups`.
struct term_cost {
  std::size_t index = 0;
  double cost = 0;  ///< Scaled as its part is. It is infinite if it forbids the state.
};

/// What one part of a sum costs. A part is one call of `sum_over` or `sum_over_groups`, or one
/// plain function.
struct part_cost {
  std::string name;  ///< Its own, or "part 1" and so on.
  double total = 0;
  std::size_t nonzero = 0;             ///< How many of its terms are not 0.
  std::vector<term_cost> costliest{};  ///< Of those, the highest first.
};

/// Shows which rules a state breaks, and where: each part of a sum in order, with at most `most` of
/// its terms. It costs two full evaluations.
template <class... Parts, class State>
std::vector<part_cost> breakdown(const sum<Parts...>& whole, const State& x, std::size_t most = 5) {
  std::vector<part_cost> all;
  const auto add = [&](const auto& part) {
    detail::part_adder<double> total;
    total.add(part, part.tally_of(x));
    std::vector<term_cost> terms;
    part.source.for_each_value(x, [&](std::size_t k, auto value) {
      const double cost =
          detail::is_forbidding(value) ? detail::infinity : part.template weighed<double>(value);
      if (cost != 0) terms.push_back({k, cost});
    });
    const std::size_t nonzero = terms.size();
    std::ranges::sort(terms, {}, [](const term_cost& t) { return std::pair{-t.cost, t.index}; });
    terms.resize((std::min)(most, nonzero));
    all.push_back(
        {detail::name_of_part(part.name, all.size()), total.value(), nonzero, std::move(terms)});
  };
  std::apply([&](const auto&... part) { (add(part), ...); }, detail::backstage::parts_of(whole));
  return all;
}

}  // namespace anneal
