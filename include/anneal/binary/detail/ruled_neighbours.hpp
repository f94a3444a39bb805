#pragma once

// The assignments next to one that a search under rules has found.

#include <anneal/binary/detail/descent.hpp>
#include <anneal/binary/detail/exchange.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// The local minimum of the model's energy that single flips lead to, each with the best slack.
/// Once the hard rules are kept, they stay so.
template <class Weight>
std::vector<int> descended(const rule_layout<Weight>& layout, const std::vector<int>& values) {
  ruled_assignment x{layout, values};
  const auto is_untouchable = layout.untouchable();
  sweep_until_still(x.size(), [&](variable i) {
    if (is_untouchable[i] == 1) return false;
    const std::int64_t sign = x.is_on(i) ? -1 : 1;
    double rises = 0;  // In reals, since a hard rule's penalty may overflow.
    double falls = 0;
    for (const auto& [factor, index] : layout.rules_with(i, false)) {
      const rule<Weight>& each = layout.rules[index];
      rises += each.template least_penalty<double>(x.total(index) + sign * factor);
      falls += each.template least_penalty<double>(x.total(index));
    }
    const Weight own = static_cast<Weight>(sign) * x.fields()[i];
    constexpr double rounding = 0x1p-48;
    const bool is_lower =
        rises == falls ? is_fall(own, layout.objective, i)
                       : static_cast<double>(own) + (rises - falls) < -rounding * (rises + falls);
    if (is_lower) x.flip(i);
    return is_lower;
  });
  return x.values();
}

/// Calls `offer(delta, values_of)` for the `count` lowest exchanges that break hard rules no
/// further, lowest first, while it says yes. The search for them ends early if `is_late()`.
template <class Weight>
void offer_neighbours(const rule_layout<Weight>& layout, const std::vector<int>& values,
                      std::size_t count, auto is_late, auto offer) {
  using move = exchange<Weight>;
  const ruled_assignment x{layout, values};
  move pricing{layout};
  std::vector<typename move::proposal> lowest;
  const auto trim = [&] {
    const auto key = [](const auto& p) {
      return std::tuple{p.delta, p.which.first, p.which.row_mate, p.which.column_mate};
    };
    std::ranges::sort(lowest, {}, key);
    lowest.erase(std::ranges::unique(lowest, {}, key).begin(), lowest.end());
    if (lowest.size() > count) lowest.resize(count);
  };
  const auto consider = [&](const typename move::flips& which) {
    if (which.corner != none && which.corner < which.first) return;  // It came up from there.
    const auto made = pricing.priced(x, which, anneal::detail::infinity);
    if (made.violation_delta <= 0) lowest.push_back(made);
    if (lowest.size() / 2 > count) trim();
  };
  const auto for_each_mate = [&](std::int32_t line, auto visit) {
    visit(none);
    for (std::int32_t k = 0; line != none && k < x.ones_in(line); ++k) visit(x.one_of(line, k));
  };
  for (const variable first : layout.free) {
    if (is_late()) break;
    if (x.is_on(first)) {
      consider({first});
      continue;
    }
    const std::int32_t column = layout.grid.lines_of[first][1];
    for_each_mate(layout.grid.lines_of[first][0], [&](variable row_mate) {
      const bool is_even = row_mate != none && layout.grid.lines_of[row_mate][1] == column;
      for_each_mate(is_even ? none : column, [&](variable column_mate) {
        consider(move::closed(x, first, row_mate, column_mate));
      });
    });
  }
  trim();
  for (const auto& made : lowest) {
    const auto values_of = [&] {
      std::vector<int> changed = values;
      made.which.for_each([&](variable i) { changed.begin()[i] ^= 1; });
      return layout.completed(std::move(changed));
    };
    if (!offer(made.delta, values_of)) return;
  }
}

}  // namespace anneal::binary::detail
