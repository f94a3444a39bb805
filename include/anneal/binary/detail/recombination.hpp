#pragma once

#include <anneal/binary/detail/built_form.hpp>
#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/model.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// An assignment that takes what is better in others. Where two differ falls into connected parts
/// (Houdayer, 2001), and each part can be had without the rest. A built model has no terms at hand
/// to show the parts, so there it takes the better whole, and one that keeps the hard rules first.
template <class Weight>
class recombination {
 public:
  recombination(const model<Weight>& problem, std::vector<int> start)
      : model_{problem}, values_{std::move(start)}, energy_{problem.energy(values_)} {
    for (variable i = 0; i < model_.size() && has_sides_; ++i) has_sides_ = is_as_in_cut(model_, i);
  }

  [[nodiscard]] const std::vector<int>& values() const { return values_; }
  [[nodiscard]] Weight energy() const { return energy_; }
  [[nodiscard]] bool is_feasible() const { return is_feasible_; }
  [[nodiscard]] std::pair<bool, Weight> rank() const { return {!is_feasible_, energy_}; }

  /// The result is no worse than either.
  void take_from(const std::vector<int>& other, Weight other_energy) {
    anneal::detail::indexed<int> donor{other};
    const bool is_other_feasible = keeps_rules(model_, other, true);
    if (std::pair{!is_other_feasible, other_energy} < rank()) {
      std::swap(donor, values_);
      energy_ = other_energy;
      is_feasible_ = is_other_feasible;
    }
    if (is_built_) return;
    std::int64_t differing = 0;
    for (variable i = 0; i < model_.size(); ++i) differing += donor[i] ^= values_[i];
    const int mark = has_sides_ && 2 * differing > model_.size() ? 0 : 1;
    for (variable i = 0; i < model_.size(); ++i) {
      if (donor[i] == mark) try_part(i, mark, donor);
    }
  }

  void serialize(auto& archive) {
    archive(values_, energy_);
    require_values(values_, model_.size());
    is_feasible_ = keeps_rules(model_, values_, true);
  }

 private:
  void try_part(variable seed, int mark, anneal::detail::indexed<int>& marks) {
    constexpr int reached = 2;
    Weight delta = 0;
    part_.assign(1, seed);
    marks[seed] = reached;
    for (std::size_t k = 0; k < part_.size();) {
      const variable i = part_[k++];
      Weight field = model_.linear(i);
      for (const auto& [weight, to] : model_.arcs(i)) {
        field += weight * static_cast<Weight>(values_[to]);
        if (marks[to] != mark) continue;
        marks[to] = reached;
        part_.push_back(to);
      }
      delta += (values_[i] ^= 1) == 1 ? field : -field;
    }
    if (delta < 0) return void(energy_ += delta);
    for (const variable i : part_) values_[i] ^= 1;
  }

  const model<Weight>& model_;
  anneal::detail::indexed<int> values_;
  Weight energy_;
  bool is_feasible_ = keeps_rules(model_, values_, true);
  bool is_built_ = has_penalties(model_);
  bool has_sides_ = !is_built_;  // Like a cut, it is the same with every value swapped.
  std::vector<variable> part_;
};

}  // namespace anneal::binary::detail
