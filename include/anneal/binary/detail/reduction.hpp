#pragma once

#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A smaller model with the same least energy, and the way back from it.
///
/// A variable whose best value does not depend on the others takes that value. One with up to three
/// neighbours takes whichever is best given theirs, if its energy is then still quadratic in them:
/// always for two, and for three in any model without fields, such as a cut.
template <class Weight>
class reduction {
 public:
  explicit reduction(const model<Weight>& whole)
      : size_{whole.size()}, core_{whole}, names_{whole.size()} {
    std::iota(names_.begin(), names_.end(), 0);
  }

  /// Empty if no variable is left.
  [[nodiscard]] const std::optional<model<Weight>>& core() const { return core_; }

  /// Comes before any `shrink`.
  void hold(const std::vector<std::pair<variable, int>>& fixed) {
    if (fixed.empty()) return;
    fates fate{size_, stays};
    for (const auto& [i, value] : fixed) fate[i] = value == 1 ? is_one : is_zero;
    rebuild(fate);
  }

  /// Removes some variables, no two of them neighbours. Says whether that was worth its time.
  bool shrink() {
    if (!core_) return false;
    fates fate{core_->size(), stays};
    std::int64_t removed = 0;
    neighbourhood<Weight> around{*core_};
    for (variable i = 0; i < core_->size(); ++i) {
      const auto arcs = around.of(i);
      fate[i] = fate_of(core_->linear(i), arcs);
      if (fate[i] == follows &&
          std::ranges::any_of(arcs, [&](const arc& a) { return fate[a.to] == follows; }))
        fate[i] = stays;
      removed += fate[i] == stays ? 0 : 1;
    }
    if (removed * worthwhile_part < core_->size()) return false;
    rebuild(fate);
    return true;
  }

  [[nodiscard]] std::vector<int> to_core(const std::vector<int>& whole) const {
    std::vector<int> values;
    for (const variable name : names_) values.push_back(whole.begin()[name]);
    return values;
  }

  [[nodiscard]] std::vector<int> to_whole(const std::vector<int>& core) const {
    std::vector<int> whole(static_cast<std::size_t>(size_));
    const auto values = whole.begin();
    for (std::size_t i = 0; i < core.size(); ++i) values[names_.data()[i]] = core[i];
    for (auto next = removed_.rbegin(); next != removed_.rend(); ++next) {
      unsigned corner = 0;
      for (unsigned k = 0; k < most_neighbours; ++k)
        corner |= static_cast<unsigned>(values[next->neighbours[k]]) << k;
      values[next->name] = next->ones >> corner & 1;
    }
    return whole;
  }

 private:
  template <class T>
  using indexed = anneal::detail::indexed<T>;
  using arc = typename model<Weight>::arc;

  static constexpr unsigned most_neighbours = 3;
  static constexpr unsigned corners = 1U << most_neighbours;
  static constexpr std::int64_t worthwhile_part = 100;

  enum fate_kind : std::uint8_t { stays, is_zero, is_one, follows };
  using fates = indexed<fate_kind>;

  struct removal {
    variable name;
    std::array<variable, most_neighbours> neighbours;
    std::uint8_t ones;  // Bit c is its value when its neighbours' values spell c.
  };

  /// The least energy of a variable's terms, as a polynomial in its neighbours: the term at c is
  /// that of the neighbours whose bits c has.
  struct best_response {
    std::array<Weight, corners> terms{};
    std::uint8_t ones = 0;

    best_response(Weight linear, std::span<const arc> arcs) {
      for (unsigned c = 0; c < corners; ++c) {
        Weight field = linear;
        for (unsigned k = 0; k < arcs.size(); ++k) field += (c >> k & 1) != 0 ? arcs[k].weight : 0;
        terms[c] = (std::min)(field, Weight{0});
        ones |= static_cast<std::uint8_t>(field < 0 ? 1U << c : 0);
      }
      for (unsigned bit = 1; bit < corners; bit *= 2) {
        for (unsigned c = 0; c < corners; ++c) terms[c] -= (c & bit) != 0 ? terms[c ^ bit] : 0;
      }
    }
  };

  static fate_kind fate_of(Weight linear, std::span<const arc> arcs) {
    Weight lowest = linear;
    Weight highest = linear;
    for (const arc& a : arcs) (a.weight < 0 ? lowest : highest) += a.weight;
    if (lowest >= 0) return is_zero;
    if (highest <= 0) return is_one;
    if (arcs.size() > most_neighbours) return stays;
    // For reals, what is left of a sum that should be 0 is within its rounding.
    const double rounding =
        std::integral<Weight> ? 0 : 1e-15 * static_cast<double>(highest - lowest);
    return std::abs(static_cast<double>(best_response{linear, arcs}.terms.back())) <= rounding
               ? follows
               : stays;
  }

  void rebuild(const fates& fate) {
    indexed<variable> renamed{core_->size()};
    indexed<variable> kept;
    for (variable i = 0; i < core_->size(); ++i) {
      renamed[i] = static_cast<variable>(kept.size());
      if (fate[i] == stays) kept.push_back(names_[i]);
    }
    term_list<Weight> terms{(std::max)(static_cast<variable>(kept.size()), 1),
                            core_->arc_count() / 2};
    terms.offset = core_->offset();
    // A term in `u` and `v`, or only one of them, or with -1 for both in neither.
    const auto add = [&](variable u, variable v, Weight weight) {
      for (variable* end : {&u, &v}) {
        if (*end >= 0 && fate[*end] == is_zero) return;
        *end = *end < 0 || fate[*end] == is_one ? -1 : renamed[*end];
      }
      if (u < 0 && v < 0) return void(terms.offset += weight);
      if (weight != 0) terms.add(u < 0 ? v : u, v < 0 ? u : v, weight);
    };
    neighbourhood<Weight> around{*core_};
    for (variable i = 0; i < core_->size(); ++i) {
      const auto arcs = around.of(i);
      if (fate[i] == follows) {
        add_response(i, arcs, add);
        continue;
      }
      add(i, i, core_->linear(i));
      for (const auto& [weight, to] : arcs) {
        if (to > i && fate[to] != follows) add(i, to, weight);
      }
    }
    // They go last, to come back first: a variable that follows may have them for neighbours.
    for (variable i = 0; i < core_->size(); ++i) {
      if (fate[i] == is_one) removed_.push_back({names_[i], {}, UINT8_MAX});
    }
    core_.reset();
    if (!kept.empty()) core_ = terms.finish();
    names_ = std::move(kept);
  }

  void add_response(variable i, std::span<const arc> arcs, auto add) {
    const best_response response{core_->linear(i), arcs};
    removal& gone = removed_.emplace_back(removal{names_[i], {}, response.ones});
    add(-1, -1, response.terms[0]);
    for (unsigned k = 0; k < arcs.size(); ++k) {
      gone.neighbours[k] = names_[arcs[k].to];
      for (unsigned j = 0; j <= k; ++j)
        add(arcs[j].to, arcs[k].to, response.terms[1U << j | 1U << k]);
    }
  }

  variable size_;
  std::optional<model<Weight>> core_;
  indexed<variable> names_;  // Of the core's variables, in the whole model.
  std::vector<removal> removed_;
};

}  // namespace anneal::binary::detail
