#pragma once

#include <anneal/binary/assignment.hpp>
#include <anneal/binary/solver_options.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// The best distinct assignments that have been offered, up to a number.
template <class Weight>
class sample_pool {
 public:
  sample_pool(model<Weight> problem, std::size_t capacity)
      : model_{std::move(problem)}, capacity_{capacity} {}

  /// `values()` is called only if `energy`, which may be a running sum, could get in.
  void offer(Weight energy, std::int64_t count, auto values) {
    if (!has_room_for(energy)) return;
    const auto [entry, is_new] = counts_.try_emplace(values(), 0);
    entry->second += count;
    if (!is_new) return;
    // Among equals the earlier stay, so that one which is evicted does not come back and recount.
    order_.emplace(std::integral<Weight> ? energy : model_.energy(entry->first), entry);
    if (order_.size() <= capacity_) return;
    counts_.erase(std::prev(order_.end())->second);
    order_.erase(std::prev(order_.end()));
  }

  /// Replicas crowd into the lowest states, so the next best are looked for one flip from each that
  /// is held, lowest first. `may_stop()` is asked between them once the pool is full.
  void add_neighbours(auto may_stop) {
    std::set<std::vector<int>> done;
    for (auto next = order_.begin(); next != order_.end() && !(is_full() && may_stop());) {
      const Weight energy = next->first;
      const auto [around, is_new] = done.insert(next++->second->first);
      if (!is_new) continue;
      const assignment x{model_, *around};
      std::vector<std::pair<Weight, variable>> flips;
      for (variable i = 0; i < x.size(); ++i) flips.emplace_back(energy + x.flip_delta(i), i);
      std::ranges::sort(flips);
      flips.resize((std::min)(flips.size(), capacity_));
      for (const auto& flipped : flips) {
        offer(flipped.first, 0, [&] {
          std::vector<int> values = x.values();
          values.begin()[flipped.second] ^= 1;
          return values;
        });
      }
      next = order_.lower_bound((std::min)(energy, flips[0].first));
    }
  }

  /// Lowest first.
  [[nodiscard]] std::vector<sample<Weight>> list() const {
    std::vector<sample<Weight>> all;
    for (const auto& [energy, entry] : order_) all.push_back({entry->first, energy, entry->second});
    return all;
  }

 private:
  using count_map = std::map<std::vector<int>, std::int64_t>;

  [[nodiscard]] bool is_full() const { return order_.size() == capacity_; }

  [[nodiscard]] bool has_room_for(Weight energy) const {
    if (!is_full()) return true;
    const Weight worst = order_.rbegin()->first;
    if constexpr (std::floating_point<Weight>) return energy <= worst + 1e-9 * std::abs(worst);
    return energy <= worst;
  }

  model<Weight> model_;
  std::size_t capacity_;
  count_map counts_;
  std::multimap<Weight, typename count_map::iterator> order_;
};

}  // namespace anneal::binary::detail
