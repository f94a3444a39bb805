#pragma once

#include <anneal/binary/model.hpp>
#include <anneal/detail/text/document.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <string>
#include <variant>
#include <vector>

namespace anneal::binary::detail {

using namespace anneal::detail::parsing;

/// A graph's edges or a QUBO's terms, as its file gives them.
struct entries {
  using whole_list = std::vector<edge<std::int64_t>>;

  std::optional<std::int64_t> announced_size{};
  std::variant<whole_list, std::vector<edge<double>>> all{};  ///< Integers, while all weights are.
  std::int64_t count = 0;
  std::int64_t lowest = INT32_MAX;
  std::int64_t highest = -1;
  std::string_view at_lowest{}, at_highest{};
  double magnitude = 0;
  bool have_weights = true;
  std::vector<std::string> names{};

  void add(variable u, variable v, double weight, std::string_view where) {
    if ((std::min)(u, v) < lowest) lowest = (std::min)(u, v), at_lowest = where;
    if ((std::max)(u, v) > highest) highest = (std::max)(u, v), at_highest = where;
    ++count;
    magnitude += std::abs(weight);
    const auto whole = static_cast<std::int64_t>(std::abs(weight) < 0x1p53 ? weight : 0);
    if (auto* list = std::get_if<whole_list>(&all); list && static_cast<double>(whole) == weight) {
      list->push_back({u, v, whole});
    } else {
      as_reals().push_back({u, v, weight});
    }
  }

  std::vector<edge<double>>& as_reals() {
    if (const auto* list = std::get_if<whole_list>(&all)) {
      std::vector<edge<double>> reals;
      reals.reserve(list->capacity());
      for (const auto& [u, v, weight] : *list) reals.push_back({u, v, static_cast<double>(weight)});
      all = std::move(reals);
    }
    return std::get<1>(all);
  }

  /// Numbers the items from 0 instead of `first`, and returns how many there are. That may not be
  /// far beyond what the entries need, or a short file could ask for any amount of memory.
  variable renumber(const document& file, std::int64_t first, const std::string& item) {
    const std::int64_t size = announced_size.value_or(highest + 1 - first);
    if (size < 1 || size > (std::min<std::int64_t>)(1'000'000 + 2 * count, 100'000'000))
      file.fail(at_highest,
                "the size must be from 1 to 100,000,000, with at most a million unused");
    if (lowest < first || highest >= first + size)
      file.fail(lowest < first ? at_lowest : at_highest,
                item + " " + std::to_string(lowest < first ? lowest : highest) + " is not from " +
                    std::to_string(first) + " to " + std::to_string(first + size - 1));
    if (magnitude > 1e300) file.fail({}, "the weights are so large that the energy could overflow");
    const auto shift = [by = static_cast<variable>(first)](auto& list) {
      for (auto& each : list) each.u -= by, each.v -= by;
    };
    if (first > 0) std::visit(shift, all);
    return static_cast<variable>(size);
  }
};

/// The pairs that have a weight other than 0 in both orders.
struct mirrors {
  /// Weights that differ by this share are one weight, rounded twice. A float has about 7 digits.
  static constexpr double last_digit = 1e-6;

  std::int64_t equal = 0;
  std::int64_t unequal = 0;
  bool are_all = true;          ///< No pair has one in a single order.
  std::vector<bool> is_repeat;  ///< For each entry, whether it mirrors one above the diagonal.

  template <class Weight>
  mirrors(const std::vector<edge<Weight>>& list, variable size) {
    if (std::ranges::none_of(list, [](const auto& each) { return each.u > each.v; }) ||
        std::ranges::none_of(list, [](const auto& each) { return each.u < each.v; }))
      return;
    // A counting sort by the lesser end brings each pair's entries together.
    anneal::detail::indexed<std::size_t> begin{size + 1};
    for (const auto& each : list) ++begin[(std::min)(each.u, each.v)];
    std::partial_sum(begin.begin(), begin.end(), begin.begin());
    std::vector<std::size_t> sorted(list.size());
    for (std::size_t k = 0; k < list.size(); ++k)
      sorted[--begin[(std::min)(list[k].u, list[k].v)]] = k;
    is_repeat.resize(list.size());
    anneal::detail::indexed<std::array<double, 2>> ways{size};  // For each greater end.
    const auto ways_of = [&](std::size_t k) -> auto& {
      return ways[(std::max)(list[k].u, list[k].v)];
    };
    for (variable lesser = 0; lesser < size; ++lesser) {
      const std::span group{sorted.data() + begin[lesser], sorted.data() + begin[lesser + 1]};
      for (const std::size_t k : group)
        ways_of(k)[list[k].u > list[k].v] += static_cast<double>(list[k].weight);
      ways[lesser] = {};
      for (const std::size_t k : group)
        is_repeat[k] = list[k].u > list[k].v && (ways_of(k)[0] != 0 || ways_of(k)[1] == 0);
      for (const std::size_t k : group) {
        const auto [there, back] = std::exchange(ways_of(k), {});
        const double slack = std::integral<Weight> ? 0 : last_digit * std::abs(there);
        if (there != 0 && back != 0) ++(std::abs(there - back) <= slack ? equal : unequal);
        are_all = are_all && (there == 0) == (back == 0);
      }
    }
  }
};

}  // namespace anneal::binary::detail
