#pragma once

#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace anneal::binary::detail {

/// Lists a variable's arcs with repeated ones added up, and those that come to nothing left out.
template <class Weight>
class neighbourhood {
 public:
  using arc = typename model<Weight>::arc;

  explicit neighbourhood(const model<Weight>& problem) : model_{problem}, places_{problem.size()} {}

  /// Good until the next call.
  std::span<const arc> of(variable i) {
    const std::span<const arc> given = model_.arcs(i);
    if (is_plain(given)) return given;
    merged_.clear();
    for (const arc& next : given) {
      std::uint32_t& place = places_[next.to];
      if (place < merged_.size() && merged_[place].to == next.to) {
        merged_[place].weight += next.weight;
      } else {
        place = static_cast<std::uint32_t>(merged_.size());
        merged_.push_back(next);
      }
    }
    std::erase_if(merged_, [](const arc& a) { return a.weight == 0; });
    return merged_;
  }

 private:
  /// Whether none is 0 or repeated, as is usual. Those need no copy.
  bool is_plain(std::span<const arc> arcs) {
    bool is_so = true;
    for (std::uint32_t k = 0; const arc& a : arcs) places_[a.to] = k++;
    for (std::uint32_t k = 0; const arc& a : arcs) is_so &= places_[a.to] == k++ && a.weight != 0;
    return is_so;
  }

  const model<Weight>& model_;
  anneal::detail::indexed<std::uint32_t> places_;  // In `merged_`, if they are still there.
  std::vector<arc> merged_;
};

/// Whether a flip of `i` costs the same with every value swapped, as in a cut.
template <class Weight>
bool is_as_in_cut(const model<Weight>& problem, variable i) {
  constexpr double rounding = 1e-12;
  const auto linear = static_cast<double>(problem.linear(i));
  double sum = 2 * linear;
  for (const auto& arc : problem.arcs(i)) sum += static_cast<double>(arc.weight);
  return std::abs(sum) <= rounding * std::abs(linear);
}

/// The greatest integer that divides every delta, or 0 for reals.
template <class Weight>
std::int64_t common_unit([[maybe_unused]] const model<Weight>& problem) {
  std::int64_t unit = 0;
  if constexpr (std::integral<Weight>) {
    for (variable i = 0; i < problem.size() && unit != 1; ++i) {
      unit = std::gcd(unit, problem.linear(i));
      for (const auto& arc : problem.arcs(i)) unit = std::gcd(unit, arc.weight);
    }
  }
  return unit;
}

/// The largest size that the delta of a flip can have, given the variable's merged arcs.
template <class Weight>
double largest_delta(Weight linear, std::span<const typename model<Weight>::arc> arcs) {
  auto lowest = static_cast<double>(linear);
  double highest = lowest;
  for (const auto& a : arcs) (a.weight < 0 ? lowest : highest) += static_cast<double>(a.weight);
  return (std::max)(-lowest, highest);
}

/// The same over all variables.
template <class Weight>
double largest_delta(const model<Weight>& problem) {
  neighbourhood<Weight> around{problem};
  double largest = 0;
  for (variable i = 0; i < problem.size(); ++i)
    largest = (std::max)(largest, largest_delta<Weight>(problem.linear(i), around.of(i)));
  return largest;
}

}  // namespace anneal::binary::detail
