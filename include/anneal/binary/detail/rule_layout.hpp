#pragma once

#include <anneal/binary/detail/constrained_model.hpp>
#include <anneal/binary/detail/grid.hpp>
#include <anneal/binary/detail/local_fields.hpp>
#include <anneal/detail/containers/indexed.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A constrained model, laid out for a search in which some variables are held. It is made once,
/// and shared by all states.
template <class Weight>
class rule_layout {
  template <class T>
  using indexed = anneal::detail::indexed<T>;

 public:
  struct membership {
    std::int64_t factor;
    std::int32_t index;  ///< Of the rule.
  };

  /// A rule's range, and how to measure a total outside it.
  struct gauge {
    std::int64_t lowest;
    std::int64_t highest;
    double scale;  ///< 0 for a soft rule.

    /// In parts of the rule's mean factor, so that one weight can serve all rules.
    [[nodiscard]] std::int64_t violation(std::int64_t total) const {
      const std::int64_t distance = distance_from(lowest, highest, total);
      return static_cast<std::int64_t>(scale * static_cast<double>(distance)) +
             (distance > 0 ? 1 : 0);
    }
  };

  model<Weight> whole;
  model<Weight> objective;
  indexed<rule<Weight>> rules;
  indexed<gauge> gauges;
  indexed<role> roles;
  std::vector<variable> free;  ///< The variables that the search changes.
  detail::grid grid;
  local_fields<Weight> fields_at_zero;
  Weight least_weight = 0;         ///< Of a product of two variables, or 0 if that is less.
  Weight most_weight_in_line = 0;  ///< Of two that share a line, or 0 if that is more.
  bool has_only_counts = true;     ///< Every rule is a line of the grid, and a count.

  rule_layout(const model<Weight>& problem, constrained_model<Weight> parts,
              const std::vector<std::pair<variable, int>>& fixed)
      : whole{problem},
        objective{std::move(parts.objective)},
        rules{std::move(parts.rules)},
        roles{problem.size(), role::free},
        fields_at_zero{objective},
        fixed_{fixed},
        recovered_{parts.recovered} {
    for (const auto& [i, value] : fixed) roles[i] = value == 1 ? role::one : role::zero;
    mark_slack();
    for (int pass = 0; pass < most_propagations && propagate();) ++pass;
    for (variable i = 0; i < size(); ++i) {
      if (roles[i] == role::free) free.push_back(i);
    }
    grid = {rules, roles};
    index_rules();
    bound_weights();
  }

  [[nodiscard]] variable size() const { return whole.size(); }

  /// The rules that `i` is in, but for the counts of the grid if `skips_counts`.
  [[nodiscard]] std::span<const membership> rules_with(variable i, bool skips_counts) const {
    const std::int64_t place = 2 * std::int64_t{i};
    return {memberships_.data() + starts_[place + (skips_counts ? 1 : 0)],
            memberships_.data() + starts_[place + 2]};
  }

  /// With the caller's fixed values, and the best slack.
  [[nodiscard]] std::vector<int> completed(std::vector<int> values) const {
    for (const auto& [i, value] : fixed_) values.begin()[i] = value;
    for (const rule<Weight>& each : rules) each.fill_slack(values);
    return values;
  }

  /// The same, but changed as little as may be into a state from which a search can begin.
  [[nodiscard]] std::vector<int> conformed(std::vector<int> values, default_engine& rng) const {
    for (variable i = 0; i < size(); ++i) {
      if (roles[i] == role::zero || roles[i] == role::one)
        values.begin()[i] = roles[i] == role::one ? 1 : 0;
    }
    grid.conform(values, rng);
    return completed(std::move(values));
  }

  /// The same with each soft rule of unequal factors made hard, if there is one. However low its
  /// price, the square of a large miss is a wall, which only a weight that adapts lets one cross.
  [[nodiscard]] std::optional<rule_layout> hardened() const {
    std::optional<rule_layout> copy;
    for (std::int32_t index = 0; index < std::ssize(rules); ++index) {
      const auto& sum = rules[index].sum;
      const auto differs = [&](const multiple& part) { return part.factor != sum[0].factor; };
      if (rules[index].is_hard || grid.is_count(index) || std::ranges::none_of(sum, differs))
        continue;
      if (!copy) copy = *this;
      copy->rules[index].is_hard = true;
      copy->gauges[index] = gauge_of(copy->rules[index]);
    }
    return copy;
  }

  /// Whether each variable is one that the caller has fixed, or slack.
  [[nodiscard]] indexed<std::uint8_t> untouchable() const {
    indexed<std::uint8_t> marks{size()};
    for (variable i = 0; i < size(); ++i) marks[i] = roles[i] == role::slack ? 1 : 0;
    for (const auto& held : fixed_) marks[held.first] = 1;
    return marks;
  }

  [[nodiscard]] std::string description() const {
    const auto counted = [](std::size_t count, const std::string& noun) {
      return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
    };
    const std::size_t rows = grid.counts_on(0);
    const std::size_t columns = grid.counts_on(1);
    const std::size_t others = rules.size() - rows - columns;
    std::string text;
    if (columns > 0) {
      text += counted(rows, "row") + " and " + counted(columns, "column") + " kept by the moves";
    } else if (rows > 0) {
      text += counted(rows, "group") + " kept by the moves";
    }
    if (others > 0) text += (rows > 0 ? " and " : "") + counted(others, "constraint") + " measured";
    if (recovered_ == rules.size()) return text + ", as found in the weights";
    if (recovered_ > 0) text += ", " + std::to_string(recovered_) + " of them found in the weights";
    return text;
  }

 private:
  /// A long chain of implications would take a pass for each link, and the search can follow it.
  static constexpr int most_propagations = 8;
  /// A mean factor counts as this much violation, so that a small miss counts for little.
  static constexpr double resolution = 0x1p20;

  /// Slack that is held, or that another rule names, is no longer slack but part of an equality.
  void mark_slack() {
    indexed<std::uint8_t> is_named{size()};
    for (const rule<Weight>& each : rules) {
      for (const multiple& part : each.sum) is_named[part.of] = 1;
    }
    for (rule<Weight>& each : rules) {
      const auto is_taken = [&](const multiple& bit) {
        return roles[bit.of] != role::free || is_named[bit.of] == 1;
      };
      if (std::ranges::any_of(each.slack, is_taken)) {
        each.sum = each.parts();
        each.slack.clear();
        each.highest = each.lowest;
      }
      std::erase_if(each.sum, [](const multiple& part) { return part.factor == 0; });
      for (const multiple& bit : each.slack) roles[bit.of] = role::slack;
    }
  }

  /// Holds each variable that a hard rule leaves only one value. Says whether there was any.
  bool propagate() {
    bool has_held = false;
    for (const rule<Weight>& each : rules) {
      std::int64_t least = 0;
      std::int64_t most = 0;
      for (const auto& [i, factor] : each.sum) {
        if (roles[i] == role::one) least += factor, most += factor;
        if (roles[i] == role::free) (factor < 0 ? least : most) += factor;
      }
      if (!each.is_hard || least > each.highest || most < each.lowest) continue;
      for (const auto& [i, factor] : each.sum) {
        const bool cannot_add = least + std::abs(factor) > each.highest;
        const bool cannot_lack = most - std::abs(factor) < each.lowest;
        if (roles[i] != role::free || cannot_add == cannot_lack) continue;
        roles[i] = cannot_add == (factor < 0) ? role::one : role::zero;
        has_held = true;
      }
    }
    return has_held;
  }

  static gauge gauge_of(const rule<Weight>& given) {
    double sizes = 0;
    for (const multiple& part : given.sum) sizes += std::abs(static_cast<double>(part.factor));
    const double mean = sizes > 0 ? sizes / static_cast<double>(given.sum.size()) : 1;
    return {given.lowest, given.highest, given.is_hard ? resolution / mean : 0};
  }

  void index_rules() {
    starts_ = indexed<std::size_t>{2 * std::int64_t{size()} + 1};
    const auto for_each_part = [&](auto visit) {
      for (std::int32_t index = 0; index < std::ssize(rules); ++index) {
        for (const auto& [i, factor] : rules[index].sum)
          visit(starts_[2 * std::int64_t{i} + (grid.is_count(index) ? 0 : 1)],
                membership{factor, index});
      }
    };
    for_each_part([](std::size_t& count, membership) { ++count; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    memberships_.resize(starts_.back());
    for_each_part([&](std::size_t& end, membership added) { memberships_[--end] = added; });

    for (std::int32_t index = 0; const rule<Weight>& each : rules) {
      gauges.push_back(gauge_of(each));
      has_only_counts = grid.is_count(index++) && has_only_counts;
    }
  }

  void bound_weights() {
    for (const variable i : free) {
      for (const auto& [weight, to] : objective.arcs(i)) {
        least_weight = (std::min)(least_weight, weight);
        if (weight > most_weight_in_line && grid.share_a_line(i, to)) most_weight_in_line = weight;
      }
    }
  }

  std::vector<std::pair<variable, int>> fixed_;
  std::size_t recovered_;
  indexed<std::size_t> starts_;  // For each variable, of its counts and of its other rules.
  std::vector<membership> memberships_;
};

}  // namespace anneal::binary::detail
