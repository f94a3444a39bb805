#pragma once

#include <anneal/binary/detail/built_form.hpp>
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

/// Saves the samples of a model with `size` variables, or loads them into an empty list.
template <class Weight>
void transfer_samples(auto& archive, std::vector<sample<Weight>>& samples, variable size) {
  std::size_t count = samples.size();
  archive(count);
  for (std::size_t k = 0; k < count; ++k) {
    sample<Weight>& each = archive.loading ? samples.emplace_back() : samples[k];
    archive(each.values, each.energy, each.count);
    require_values(each.values, size);
  }
}

/// The best distinct assignments that have been offered, up to a number. Once one of them keeps
/// the hard rules, all do.
template <class Weight>
class sample_pool {
 public:
  sample_pool(model<Weight> problem, std::size_t capacity)
      : model_{std::move(problem)}, capacity_{capacity} {}

  /// `values()` is called only if `energy`, which may be a running sum, could get in.
  void offer(Weight energy, std::int64_t count, auto values) {
    if (has_room_for(energy)) insert({values(), energy, count}, std::integral<Weight>);
  }

  void merge(sample_pool&& other) {
    for (sample<Weight>& each : std::move(other).list()) insert(std::move(each), true);
  }

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  /// It must not be empty.
  [[nodiscard]] const std::vector<int>& best() const { return order_.begin()->second->first; }

  /// So many samples take about a millisecond, which is worth spending even after the deadline.
  [[nodiscard]] std::size_t assured() const {
    constexpr std::size_t most = 100;
    constexpr std::size_t terms_read = 1'000'000;
    const auto* const form = built_form<Weight>::of(model_);
    std::size_t terms = static_cast<std::size_t>(model_.size()) +
                        (form != nullptr ? form->objective : model_).arc_count();
    for (std::size_t k = 0; form != nullptr && k < form->rules.size(); ++k)
      terms += form->rules[k].sum.size();
    return (std::min)({capacity_, most, 1 + terms_read / terms});
  }

  /// Replicas crowd into the lowest states, so the next best are looked for one move from each that
  /// is held, lowest first. `moves` is a model or a `rule_layout`. It ends early if `is_late()`.
  void add_neighbours(const auto& moves, auto is_late) {
    const auto must_stop = [&] { return size() >= assured() && is_late(); };
    // Under rules a delta leaves out the penalties of the hard ones.
    constexpr bool is_exact =
        std::integral<Weight> && std::same_as<decltype(moves), const model<Weight>&>;
    std::set<std::vector<int>> done;
    for (auto next = order_.begin(); next != order_.end() && !must_stop();) {
      const Weight energy = next->first;
      const auto [around, is_new] = done.insert(next++->second->first);
      if (!is_new) continue;
      Weight lowest = energy;
      offer_neighbours(moves, *around, capacity_, must_stop, [&](Weight delta, auto values) {
        const Weight guess = is_feasible_ ? energy + delta : energy;
        if (!has_room_for(guess) || must_stop()) return false;
        lowest = (std::min)(lowest, guess);
        insert({values(), guess, 0}, is_exact);
        return true;
      });
      next = order_.lower_bound(lowest);
    }
  }

  /// Lowest first.
  [[nodiscard]] std::vector<sample<Weight>> list() && {
    std::vector<sample<Weight>> all;
    for (const auto& [energy, entry] : order_) {
      auto node = counts_.extract(entry);
      all.push_back({std::move(node.key()), energy, node.mapped()});
    }
    return all;
  }

  /// It loads into an empty pool.
  void serialize(auto& archive) {
    std::vector<sample<Weight>> all;
    for (const auto& [energy, entry] : order_) all.push_back({entry->first, energy, entry->second});
    transfer_samples(archive, all, model_.size());
    if (!archive.loading) return;
    for (sample<Weight>& each : all) insert(std::move(each), true);
  }

 private:
  using count_map = std::map<std::vector<int>, std::int64_t>;

  void insert(sample<Weight> added, bool is_exact) {
    const bool is_feasible = keeps_rules(model_, added.values, true);
    if (is_feasible_ && !is_feasible) return;
    if (is_feasible && !std::exchange(is_feasible_, true)) counts_.clear(), order_.clear();
    const auto [entry, is_new] = counts_.try_emplace(std::move(added.values), 0);
    entry->second += added.count;
    if (!is_new) return;
    // Among equals the earlier stay, so that one which is evicted does not come back and recount.
    order_.emplace(is_exact ? added.energy : model_.energy(entry->first), entry);
    if (order_.size() <= capacity_) return;
    counts_.erase(std::prev(order_.end())->second);
    order_.erase(std::prev(order_.end()));
  }

  [[nodiscard]] bool is_full() const { return order_.size() == capacity_; }

  [[nodiscard]] bool has_room_for(Weight energy) const {
    if (!is_full() || !is_feasible_) return true;
    const Weight worst = order_.rbegin()->first;
    if constexpr (std::floating_point<Weight>) return energy <= worst + 1e-9 * std::abs(worst);
    return energy <= worst;
  }

  model<Weight> model_;
  std::size_t capacity_;
  bool is_feasible_ = false;
  count_map counts_;
  std::multimap<Weight, typename count_map::iterator> order_;
};

}  // namespace anneal::binary::detail
