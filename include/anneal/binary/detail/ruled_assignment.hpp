#pragma once

#include <anneal/binary/detail/rule_layout.hpp>
#include <anneal/constrained.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A state of a search that knows the rules. It has no slack: it keeps the objective's fields, each
/// rule's total, and for each line of the grid a list of its members that are 1.
template <class Weight>
class ruled_assignment {
  template <class T>
  using indexed = anneal::detail::indexed<T>;

 public:
  /// The layout must outlive it.
  ruled_assignment(const rule_layout<Weight>& laid_out, const std::vector<int>& given)
      : layout_{&laid_out},
        values_{laid_out.size()},
        fields_{laid_out.fields_at_zero},
        totals_{std::ssize(laid_out.rules)},
        ones_{std::ssize(laid_out.grid.lines)},
        lists_{std::ssize(laid_out.grid.members)},
        places_{laid_out.size()} {
    for (const auto& gauge : laid_out.gauges) broken_soft_ += is_broken_soft(gauge, 0);
    for (variable i = 0; i < size(); ++i) {
      if (given.begin()[i] == 1 && laid_out.roles[i] != role::slack) flip(i);
    }
  }

  [[nodiscard]] const rule_layout<Weight>& layout() const { return *layout_; }
  [[nodiscard]] variable size() const { return layout_->size(); }
  [[nodiscard]] bool is_on(variable i) const { return values_[i] != 0; }
  [[nodiscard]] const local_fields<Weight>& fields() const { return fields_; }
  [[nodiscard]] std::int64_t total(std::int32_t rule_index) const { return totals_[rule_index]; }
  [[nodiscard]] bool pays_a_penalty() const { return broken_soft_ > 0; }

  /// How many of a line's members are 1, and the `k`th of those.
  [[nodiscard]] std::int32_t ones_in(std::int32_t line) const { return ones_[line]; }
  [[nodiscard]] variable one_of(std::int32_t line, std::int32_t k) const {
    return lists_[layout_->grid.lines[line].begin + k];
  }

  /// With the slack filled in.
  [[nodiscard]] std::vector<int> values() const {
    return layout_->completed({values_.begin(), values_.end()});
  }

  /// The objective and the penalties of the soft rules, summed afresh.
  [[nodiscard]] Weight cost() const {
    const std::vector<int> all(values_.begin(), values_.end());
    Weight sum = layout_->objective.energy(all);
    for (const rule<Weight>& each : layout_->rules)
      sum += each.is_hard ? 0 : each.least_penalty(total_of(each.sum, all));
    return sum;
  }

  /// Of the hard rules.
  [[nodiscard]] std::int64_t violation() const {
    std::int64_t sum = 0;
    for (std::int32_t index = 0; const auto& gauge : layout_->gauges) {
      const std::int64_t amount = gauge.violation(totals_[index++]);
      sum += gauge.scale > 0 ? amount : 0;
    }
    return sum;
  }

  void flip(variable i) {
    const bool turns_on = (values_[i] ^= 1) != 0;
    fields_.follow_flip(i, turns_on);
    for (const auto& [factor, index] : layout_->rules_with(i, false)) {
      const auto& gauge = layout_->gauges[index];
      broken_soft_ -= is_broken_soft(gauge, totals_[index]);
      totals_[index] += turns_on ? factor : -factor;
      broken_soft_ += is_broken_soft(gauge, totals_[index]);
    }
    for (const std::size_t side : {0U, 1U}) {
      const std::int32_t line = layout_->grid.lines_of[i][side];
      if (line == none) continue;
      const std::int32_t begin = layout_->grid.lines[line].begin;
      // It joins the end of the list, or the last of the list takes its place.
      const variable moved = turns_on ? i : lists_[begin + --ones_[line]];
      const std::int32_t place = turns_on ? begin + ones_[line]++ : places_[i][side];
      lists_[place] = moved;
      places_[moved][side] = place;
    }
  }

  void serialize(auto& archive) {
    const auto sizes = [&] {
      return std::array{values_.size(), totals_.size(), ones_.size(), lists_.size(),
                        places_.size()};
    };
    const auto before = sizes();
    archive(values_, fields_, totals_, broken_soft_, ones_, lists_, places_);
    anneal::detail::require(sizes() == before, "its state has other constraints");
  }

 private:
  static int is_broken_soft(const auto& gauge, std::int64_t sum) {
    return gauge.scale == 0 && (sum < gauge.lowest || sum > gauge.highest) ? 1 : 0;
  }

  const rule_layout<Weight>* layout_;
  indexed<int> values_;
  local_fields<Weight> fields_;
  indexed<std::int64_t> totals_;
  int broken_soft_ = 0;
  indexed<std::int32_t> ones_;
  indexed<variable> lists_;
  indexed<std::array<std::int32_t, 2>> places_;  // In `lists_`, of those that are 1.
};

struct cost_of {
  auto operator()(const auto& x) const { return x.cost(); }
};
struct violation_of {
  std::int64_t operator()(const auto& x) const { return x.violation(); }
};

/// The energy function of a `ruled_assignment`, whose hard rules get a weight that adapts.
using ruled_energy = constrained<cost_of, violation_of>;

}  // namespace anneal::binary::detail
