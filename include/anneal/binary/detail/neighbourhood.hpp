#pragma once

#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cstdint>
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
    merged_.clear();
    for (const arc& next : model_.arcs(i)) {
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
  const model<Weight>& model_;
  anneal::detail::indexed<std::uint32_t> places_;  // In `merged_`, if they are still there.
  std::vector<arc> merged_;
};

/// The largest size that the delta of a flip can have, given the variable's merged arcs.
template <class Weight>
double largest_delta(Weight linear, std::span<const typename model<Weight>::arc> arcs) {
  auto lowest = static_cast<double>(linear);
  double highest = lowest;
  for (const auto& a : arcs) (a.weight < 0 ? lowest : highest) += static_cast<double>(a.weight);
  return (std::max)(-lowest, highest);
}

}  // namespace anneal::binary::detail
