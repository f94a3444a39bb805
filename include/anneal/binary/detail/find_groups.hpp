#pragma once

// A one-hot group or a fixed count leaves a clique of heavy and nearly equal weights in a bare
// model. It must stand out from the other weights of its variables: by being heavier, or else by
// having one weight throughout that they seldom have.

#include <anneal/binary/detail/descent.hpp>
#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/residual.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Peels cliques off a residual, around a sample of its variables first.
template <class Weight>
class group_finder {
 public:
  explicit group_finder(residual<Weight>& left) : left_{left}, first_{left.rules().size()} {}

  /// Takes the groups out of the residual, each with the count that local minima give it.
  void run() {
    for (const bool is_even : {true, false}) {
      spare_reads_ = least_reads + static_cast<std::int64_t>(left_.whole().arc_count());
      for (std::size_t layer = 1; layer <= most_groups; ++layer) {
        if (layer == 1 || left_.rules().size() > first_) search(layer, is_even);
      }
    }
    std::vector<rule<Weight>> groups;
    for (std::size_t k = first_; k < left_.rules().size(); ++k) {
      const rule<Weight>& group = left_.rules()[k];
      const auto jury = std::span{group.sum}.last((std::min)(group.sum.size(), jurors));
      const auto stands = [&](const multiple& member) { return stands_out(k, member.of); };
      if (2 * std::ranges::count_if(jury, stands) > std::ssize(jury)) groups.push_back(group);
    }
    left_.keep_only(first_);
    const auto crowded = std::ranges::count_if(groups_with_, [](int count) { return count > 2; });
    // The moves keep only rows and columns, so flips in lanes do better on the likes of a sudoku.
    if (groups.empty() || 2 * crowded > std::ssize(groups_with_)) return;
    find_counts(groups);
    for (rule<Weight>& group : groups) left_.take_out(std::move(group));
  }

 private:
  using arc = typename model<Weight>::arc;

  /// That a variable may be in. A sudoku has four.
  static constexpr std::size_t most_groups = 4;
  /// A search ends after this many failures, so a model without groups costs next to nothing.
  static constexpr int patience = 16;
  /// Each success allows this many more.
  static constexpr int reward = 4;
  /// Failures may read each arc once, and so many more.
  static constexpr std::int64_t least_reads = 100'000;
  /// So many members are asked whether a group stands out.
  static constexpr std::size_t jurors = 7;
  /// The objective may take this share off the weights of a clique.
  static constexpr double tolerance = 0.5;
  /// Any heavy edge is a clique of two, so that must be this many times as heavy as the rest.
  static constexpr double pair_margin = 4;
  /// A smaller clique may have one weight throughout by chance.
  static constexpr std::size_t least_even = 5;
  /// A cut has many small cliques by chance. Its only true groups are halves of large sets.
  static constexpr std::size_t least_in_cut = 16;

  /// Looks around each variable that has fewer groups than `layer`.
  void search(std::size_t layer, bool is_even) {
    constexpr std::int64_t prime = 7919;  // Strides give a fair sample from the start.
    const variable size = left_.whole().size();
    const std::int64_t stride = size % prime == 0 ? 1 : prime;
    groups_with_.resize(static_cast<std::size_t>(size));
    for (std::int64_t k = 0, credit = patience; k < size && credit > 0 && spare_reads_ > 0; ++k) {
      const auto i = static_cast<variable>(k * stride % size);
      if (groups_with_[i] < layer && !left_.arcs(i).empty())
        credit += peel(i, is_even) ? reward : -1;
    }
  }

  /// Takes out cliques of `i` until they stand out from what is left, or else none.
  bool peel(variable i, bool is_even) {
    const std::size_t before = left_.rules().size();
    std::int64_t members = 0;
    const std::size_t least = is_as_in_cut(left_.whole(), i) ? least_in_cut
                              : is_even                      ? least_even
                              : groups_with_[i] > 0          ? 3
                                                             : 2;
    for (std::size_t count = groups_with_[i]; count < most_groups; ++count) {
      rule<Weight> clique = clique_of(i, is_even);
      const std::size_t size = clique.sum.size();
      members += std::ssize(clique.sum);
      if (size < least || clique.price <= 0 || !left_.take_out(std::move(clique))) break;
      is_even_.resize(left_.rules().size());
      is_even_.back() = is_even;
      if (stands_out(is_even_.size() - 1, i)) {
        for (std::size_t k = before; k < left_.rules().size(); ++k) {
          for (const multiple& member : left_.rules()[k].sum) ++groups_with_[member.of];
        }
        return true;
      }
      if (size == 2) break;
    }
    left_.keep_only(before);
    spare_reads_ -= members * std::ssize(left_.whole().arcs(i));
    return false;
  }

  /// Grows by the variable whose lightest weight to the members is the heaviest. An even clique
  /// has only the commonest of the weights of `i`.
  rule<Weight> clique_of(variable i, bool is_even) {
    rule<Weight> clique{.sum = {{i}}};
    const auto own = left_.arcs(i);
    std::vector<arc> candidates(own.begin(), own.end());
    const Weight even = is_even ? commonest_weight(candidates) : 0;
    if (is_even) std::erase_if(candidates, [&](const arc& a) { return a.weight != even; });
    std::vector<Weight> weights;
    links_.resize(groups_with_.size());
    while (!candidates.empty()) {
      const arc next = (std::ranges::max)(candidates, {}, &arc::weight);
      if (next.weight <= 0) break;
      clique.sum.push_back({next.to});
      weights.push_back(next.weight);
      for (const arc& a : candidates) links_[a.to] = 0;
      for (const arc& a : left_.arcs(next.to))
        links_[a.to] = is_even && a.weight != even ? 0 : a.weight;
      for (arc& a : candidates) a.weight = (std::min)(a.weight, links_[a.to]);
      std::erase_if(candidates, [&](const arc& a) {
        return static_cast<double>(a.weight) < (1 - tolerance) * static_cast<double>(weights[0]);
      });
    }
    if (!weights.empty()) clique.price = weights[weights.size() / 2] / 2;
    return clique;
  }

  /// Of those that could be twice a price.
  static Weight commonest_weight(const std::vector<arc>& arcs) {
    std::map<Weight, int, std::greater<>> counts{{0, 0}};
    for (const arc& a : arcs)
      counts[a.weight] +=
          a.weight > 0 && (std::floating_point<Weight> || a.weight / 2 * 2 == a.weight) ? 1 : 0;
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
        ->first;
  }

  bool stands_out(std::size_t index, variable member) {
    const rule<Weight>& group = left_.rules()[index];
    const auto arcs = left_.arcs(member);
    const Weight weight = 2 * group.price;
    if (is_even_[index])
      return 2 * std::ranges::count(arcs, weight, &arc::weight) < std::ssize(group.sum) - 1;
    const double margin = group.sum.size() == 2 ? pair_margin : 1;
    return std::ranges::all_of(arcs, [&](const arc& a) {
      return margin * std::abs(static_cast<double>(a.weight)) < static_cast<double>(weight);
    });
  }

  /// The linear terms mix the counts with the objective, but descents keep strong constraints.
  void find_counts(std::vector<rule<Weight>>& groups) {
    const variable size = left_.whole().size();
    const model<Weight> rest = first_ == 0 ? left_.whole() : left_.finish(size);
    default_engine rng;
    std::array<std::vector<int>, 3> minima;
    for (auto& values : minima) values = descended(rest, any_values(size, rng));
    for (rule<Weight>& group : groups) {
      std::array<std::int64_t, 3> counts{};
      std::ranges::transform(minima, counts.begin(),
                             [&](const auto& values) { return total_of(group.sum, values); });
      std::ranges::sort(counts);
      group.lowest = group.highest = (std::max)(counts[1], std::int64_t{1});
    }
  }

  residual<Weight>& left_;
  std::size_t first_;  // The rules before it are not groups.
  anneal::detail::indexed<std::uint8_t> groups_with_;
  std::int64_t spare_reads_ = 0;
  std::vector<bool> is_even_;  // Of each rule.
  anneal::detail::indexed<Weight> links_;
};

}  // namespace anneal::binary::detail
