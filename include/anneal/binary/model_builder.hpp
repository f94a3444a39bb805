#pragma once

#include <anneal/binary/detail/built_form.hpp>
#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/subset_sum.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::binary {

/// Adds linear constraints to a model, each as a penalty times the square of what it is off by
/// (Glover, Kochenberger and Du, 2019). One that nothing can keep throws `std::invalid_argument`,
/// unless its factors make too many different sums to tell.
///
/// By default the penalty is twice the most that one flip can change the objective. From half of
/// that on a constraint is hard: `solve` puts keeping it before the energy. With less it is soft,
/// and is broken where that lowers the energy.
template <class Weight>
class model_builder {
 public:
  using penalty = std::optional<Weight>;

  explicit model_builder(model<Weight> objective)
      : objective_{std::move(objective)},
        size_{objective_.size()},
        largest_delta_{detail::largest_delta(objective_)} {}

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

  /// Both ends are included.
  std::size_t between(const std::vector<multiple>& sum, std::int64_t lowest, std::int64_t highest,
                      penalty price = {}) {
    return add(sum, lowest, highest, price);
  }

  /// Where all constraints are kept and the slack is right, its energy is the objective's. `solve`
  /// and `energy` never multiply the penalties out. Whatever reads the model's terms does, and
  /// throws `std::invalid_argument` if they would overflow, or round the objective away.
  [[nodiscard]] model<Weight> build() const {
    return detail::built_form<Weight>::as_model(objective_, rules_, size_);
  }

  /// The numbers of the constraints that an assignment of the built model breaks.
  [[nodiscard]] std::vector<std::size_t> broken(const std::vector<int>& values) const {
    detail::require_values(values, size_);
    std::vector<std::size_t> numbers;
    for (std::size_t k = 0; k < rules_.size(); ++k) {
      if (!rules_[k].is_kept_by(values)) numbers.push_back(k);
    }
    return numbers;
  }

 private:
  [[nodiscard]] Weight usual_penalty() const {
    return largest_delta_ > 0 ? static_cast<Weight>(std::fmin(2 * largest_delta_, 0x1p62)) : 1;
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
    detail::rule<Weight> added{.price = price.value_or(usual_penalty())};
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
      added.slack.push_back({size_++, -(std::min)(bit, room)});

    // A search pays for soft constraints as it goes, so their sum must not overflow.
    added.is_hard = !price || static_cast<double>(*price) >= largest_delta_ ||
                    !detail::fits<Weight>(soft_magnitude_ + added.magnitude());
    if (!added.is_hard) soft_magnitude_ += added.magnitude();
    rules_.push_back(std::move(added));
    return rules_.size() - 1;
  }

  model<Weight> objective_;
  variable size_;
  double largest_delta_;
  double soft_magnitude_ = 0;
  std::vector<detail::rule<Weight>> rules_;
};

}  // namespace anneal::binary
