#pragma once

#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/subset_sum.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::binary {

/// A part of a linear constraint.
struct multiple {
  variable of;
  std::int64_t factor = 1;
};

/// Adds linear constraints to a model, each as a penalty times the square of what it is off by
/// (Glover, Kochenberger and Du, 2019). One that nothing can keep throws `std::invalid_argument`,
/// unless its factors make too many different sums to tell.
///
/// By default the penalty is twice the most that one flip can change the objective. That usually
/// suffices, but is no proof: ask `broken`.
template <class Weight>
class model_builder {
 public:
  using penalty = std::optional<Weight>;

  explicit model_builder(model<Weight> objective)
      : objective_{std::move(objective)}, size_{objective_.size()} {
    detail::neighbourhood<Weight> around{objective_};
    double largest = 0;
    for (variable i = 0; i < size_; ++i)
      largest =
          (std::max)(largest, detail::largest_delta<Weight>(objective_.linear(i), around.of(i)));
    usual_ = largest > 0 ? static_cast<Weight>(std::fmin(2 * largest, 0x1p62)) : 1;
  }

  /// Exactly one of them is 1. Each of these returns the constraint's number, from 0.
  std::size_t one_hot(const std::vector<variable>& variables, penalty price = {}) {
    std::vector<multiple> sum;
    for (const variable i : variables) sum.push_back({i});
    return equal(sum, 1, price);
  }

  std::size_t equal(const std::vector<multiple>& sum, std::int64_t value, penalty price = {}) {
    return add(sum, value, value, price);
  }

  /// An inequality adds a few slack variables after all the others, unless it allows just two
  /// values.
  std::size_t at_most(const std::vector<multiple>& sum, std::int64_t bound, penalty price = {}) {
    return add(sum, INT64_MIN, bound, price);
  }
  std::size_t at_least(const std::vector<multiple>& sum, std::int64_t bound, penalty price = {}) {
    return add(sum, bound, INT64_MAX, price);
  }

  /// Where all constraints are kept and the slack is right, its energy is the objective's. Throws
  /// `std::invalid_argument` if the penalties would overflow, or round the objective away.
  [[nodiscard]] model<Weight> build() const {
    detail::term_list<Weight> terms{size_, objective_.arc_count() / 2};
    terms.offset = terms.admit(objective_.offset());
    for (variable i = 0; i < objective_.size(); ++i) {
      terms.add(i, i, terms.admit(objective_.linear(i)));
      for (const auto& [weight, to] : objective_.arcs(i)) {
        if (to > i) terms.add(i, to, terms.admit(weight));
      }
    }
    for (const rule& each : rules_) each.add_to(terms);
    model<Weight> built = terms.finish();
    if constexpr (std::floating_point<Weight>) {
      anneal::detail::require(!rounds_objective_away(),
                              "the penalties are so large that rounding would lose the objective: "
                              "use smaller factors or penalties, or integer weights");
      built.unexpanded_ = std::make_shared<typename model<Weight>::formula>(
          [copy = *this](const std::vector<int>& values) { return copy.energy(values); });
    }
    return built;
  }

  /// The numbers of the constraints that an assignment of the built model breaks.
  [[nodiscard]] std::vector<std::size_t> broken(const std::vector<int>& values) const {
    detail::require_values(values, size_);
    std::vector<std::size_t> numbers;
    for (std::size_t k = 0; k < rules_.size(); ++k) {
      std::int64_t total = 0;
      for (const auto& [i, factor] : rules_[k].sum)
        total += i < objective_.size() ? factor * values.begin()[i] : 0;
      if (total < rules_[k].lowest || total > rules_[k].highest) numbers.push_back(k);
    }
    return numbers;
  }

 private:
  struct rule {
    std::vector<multiple> sum;  // Less its slack, which takes up all that is above `lowest`.
    std::int64_t lowest;
    std::int64_t highest;
    Weight price;  // 0 if it is always kept.

    [[nodiscard]] std::int64_t other() const { return highest == lowest + 1 ? highest : lowest; }

    /// (sum - lowest) (sum - other), which is 0 at both and at least 1 at any other integer.
    [[nodiscard]] Weight cost(const std::vector<int>& values) const {
      std::int64_t total = 0;
      for (const auto& [i, factor] : sum) total += factor * values.begin()[i];
      return price * static_cast<Weight>(total - lowest) * static_cast<Weight>(total - other());
    }

    /// About how large the terms are that must cancel for the cost to be 0.
    [[nodiscard]] double cancelling() const {
      std::int64_t negative = 0;
      std::int64_t positive = 0;
      for (const auto& part : sum) (part.factor < 0 ? negative : positive) += part.factor;
      // Factors of one sign count only as far as those of the other can make up for them.
      const auto reach = static_cast<double>((std::min)(positive - lowest, -negative) +
                                             (std::max)(lowest, std::int64_t{0}));
      return 2 * static_cast<double>(price) * reach * reach;
    }

    /// The cost, multiplied out.
    void add_to(detail::term_list<Weight>& terms) const {
      if (price == 0) return;
      const auto priced = [&](std::int64_t a, std::int64_t b) {
        terms.admit(static_cast<double>(price) * static_cast<double>(a) * static_cast<double>(b));
        return price * static_cast<Weight>(a) * static_cast<Weight>(b);
      };
      terms.offset += priced(lowest, other());
      for (auto next = sum.begin(); next != sum.end(); ++next) {
        terms.add(next->of, next->of, priced(next->factor, next->factor - lowest - other()));
        for (auto before = sum.begin(); before != next; ++before)
          terms.add(before->of, next->of, priced(2 * before->factor, next->factor));
      }
    }
  };

  [[nodiscard]] Weight energy(const std::vector<int>& values) const {
    Weight total = objective_.energy({values.begin(), values.begin() + objective_.size()});
    for (const rule& each : rules_) total += each.cost(values);
    return total;
  }

  /// A search prices its flips by the terms, so it is blind to what their rounding hides.
  [[nodiscard]] bool rounds_objective_away() const {
    constexpr double tolerance = 0.01;  // Of the objective's median weight.
    std::vector<double> weights;
    for (variable i = 0; i < objective_.size(); ++i) {
      weights.push_back(std::abs(objective_.linear(i)));
      for (const auto& [weight, to] : objective_.arcs(i)) {
        if (to > i) weights.push_back(std::abs(weight));
      }
    }
    std::erase(weights, 0.0);
    if (weights.empty()) return false;
    const auto median = weights.begin() + std::ssize(weights) / 2;
    std::ranges::nth_element(weights, median);

    // A flip meets only the constraints that its variable is in.
    anneal::detail::indexed<double> met{size_};
    for (const rule& each : rules_) {
      const double size = each.cancelling();
      for (const multiple& part : each.sum) met[part.of] += size;
    }
    const double largest = (std::ranges::max)(met);
    const double spacing = largest - std::nextafter(largest, 0.0);
    const auto is_exact = [&](double number) { return std::fmod(number, spacing) == 0; };
    return spacing > tolerance * *median && !(std::ranges::all_of(weights, is_exact) &&
                                              std::ranges::all_of(rules_, is_exact, &rule::price));
  }

  std::size_t add(const std::vector<multiple>& sum, std::int64_t lowest, std::int64_t highest,
                  penalty price) {
    using anneal::detail::require;
    require(price.value_or(1) > 0, "a constraint's penalty must be positive");
    std::map<variable, std::int64_t> factors;
    double magnitude = 0;
    for (const auto& [i, factor] : sum) {
      require(i >= 0 && i < objective_.size(),
              "a constraint names a variable that the objective lacks");
      require((magnitude += std::abs(static_cast<double>(factor))) < 0x1p53,
              "a constraint's factors are too large");
      factors[i] += factor;
    }
    rule added{{}, 0, 0, price.value_or(usual_)};
    std::vector<std::int64_t> sizes;
    for (const auto& [i, factor] : factors) {
      sizes.push_back(std::abs(factor));
      added.sum.push_back({i, factor});
      (factor < 0 ? added.lowest : added.highest) += factor;
    }
    if (lowest <= added.lowest && highest >= added.highest) added.price = 0;
    const std::int64_t least = added.lowest;
    added.lowest = (std::max)(least, lowest);
    added.highest = (std::min)(added.highest, highest);
    require(added.lowest <= added.highest &&
                detail::may_sum_to(std::move(sizes), added.lowest - least, added.highest - least),
            "no assignment can keep this constraint");

    // Powers of two, and a last one that brings their sum to just the room that there is.
    std::int64_t room = added.highest - added.lowest;
    if (room == 1 || added.price == 0) room = 0;
    for (std::int64_t bit = 1; room > 0; room -= bit, bit *= 2)
      added.sum.push_back({size_++, -(std::min)(bit, room)});
    rules_.push_back(std::move(added));
    return rules_.size() - 1;
  }

  model<Weight> objective_;
  variable size_;
  Weight usual_ = 1;
  std::vector<rule> rules_;
};

}  // namespace anneal::binary
