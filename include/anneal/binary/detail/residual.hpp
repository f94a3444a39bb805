#pragma once

#include <anneal/binary/detail/rule.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// What is left of a model when the penalties of some rules are taken out. With them it has the
/// model's energy, whichever rules they are, so a wrong guess at one spoils no energy.
template <class Weight>
class residual {
 public:
  using arc = typename model<Weight>::arc;

  explicit residual(const model<Weight>& whole) : whole_{whole}, places_{whole.size()} {}

  [[nodiscard]] const model<Weight>& whole() const { return whole_; }
  [[nodiscard]] const std::vector<rule<Weight>>& rules() const { return rules_; }

  /// Says no, and does nothing, if the sums could overflow. `lowest` must be the only root.
  bool take_out(rule<Weight> guess) {
    const double magnitude = magnitudes_.back() + guess.magnitude();
    if (!fits<Weight>(magnitude / 4)) return false;
    magnitudes_.push_back(magnitude);
    memberships_.resize(places_.size());
    for (const auto& [i, factor] : guess.parts())
      memberships_[i].push_back({rules_.size(), factor});
    rules_.push_back(std::move(guess));
    return true;
  }

  /// Puts back all but the first `count` rules.
  void keep_only(std::size_t count) {
    for (; rules_.size() > count; rules_.pop_back(), magnitudes_.pop_back()) {
      for (const multiple& part : rules_.back().parts()) memberships_[part.of].pop_back();
    }
  }

  [[nodiscard]] std::size_t rules_with(variable i) const { return memberships_of(i).size(); }

  [[nodiscard]] Weight linear(variable i) const {
    sum left{whole_.linear(i)};
    for (const auto& [index, factor] : memberships_of(i)) {
      const rule<Weight>& of = rules_[index];
      left.add(-of.price * static_cast<Weight>(factor) *
               static_cast<Weight>(factor - 2 * of.lowest));
    }
    return left.value();
  }

  /// Those that are not 0, each once. Good until the next call.
  std::span<arc> arcs(variable i) {
    arcs_.clear(), sums_.clear();
    const auto add = [&](variable to, Weight weight) {
      std::uint32_t& place = places_[to];
      if (place < arcs_.size() && arcs_[place].to == to) return sums_[place].add(weight);
      place = static_cast<std::uint32_t>(arcs_.size());
      arcs_.push_back({0, to}), sums_.emplace_back(weight);
    };
    for (const auto& [weight, to] : whole_.arcs(i)) add(to, weight);
    for (const auto& [index, own] : memberships_of(i)) {
      const rule<Weight>& of = rules_[index];
      for (const auto* parts : {&of.sum, &of.slack}) {
        for (const auto& [to, factor] : *parts) {
          if (to != i)
            add(to, -2 * of.price * static_cast<Weight>(own) * static_cast<Weight>(factor));
        }
      }
    }
    for (std::size_t k = 0; k < arcs_.size(); ++k) arcs_[k].weight = sums_[k].value();
    std::erase_if(arcs_, [](const arc& a) { return a.weight == 0; });
    return arcs_;
  }

  /// As a model of at least as many variables, in which each has its arcs once and in falling
  /// order of their other ends.
  model<Weight> finish(variable size) {
    term_list<Weight> terms{size, whole_.arc_count() / 2};
    terms.offset = whole_.offset();
    for (const rule<Weight>& each : rules_) terms.offset -= each.penalty(0);
    // A model lists a variable's arcs in the reverse order of the terms.
    for (variable i = 0; i < whole_.size(); ++i) {
      terms.add(i, i, linear(i));
      const auto own = arcs(i);
      const std::span later{own.begin(), std::remove_if(own.begin(), own.end(),
                                                        [&](const arc& a) { return a.to < i; })};
      std::ranges::sort(later, {}, &arc::to);
      for (const auto& [weight, to] : later) terms.add(i, to, weight);
    }
    return terms.finish();
  }

 private:
  struct membership {
    std::size_t index;
    std::int64_t factor;
  };

  /// Comes to 0 if no more than rounding is left of it.
  class sum {
   public:
    explicit sum(Weight first) : total_{first}, size_{std::abs(first)} {}
    void add(Weight term) { total_ += term, size_ = (std::max)(size_, std::abs(term)); }
    [[nodiscard]] Weight value() const {
      return std::abs(total_) <= 2 * std::numeric_limits<Weight>::epsilon() * size_ ? 0 : total_;
    }

   private:
    Weight total_;
    Weight size_;
  };

  [[nodiscard]] std::span<const membership> memberships_of(variable i) const {
    if (memberships_.empty()) return {};
    return memberships_[i];
  }

  const model<Weight>& whole_;
  std::vector<rule<Weight>> rules_;
  std::vector<double> magnitudes_{0};                             // Of the first so many rules.
  anneal::detail::indexed<std::vector<membership>> memberships_;  // Empty until there is a rule.
  anneal::detail::indexed<std::uint32_t> places_;  // In `arcs_`, if they are still there.
  std::vector<arc> arcs_;
  std::vector<sum> sums_;
};

}  // namespace anneal::binary::detail
