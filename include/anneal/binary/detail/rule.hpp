#pragma once

#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anneal::binary::detail {

inline std::int64_t total_of(const std::vector<multiple>& sum, const std::vector<int>& values) {
  std::int64_t total = 0;
  for (const auto& [i, factor] : sum) total += factor * values.begin()[i];
  return total;
}

/// How far `total` is outside a range.
constexpr std::int64_t distance_from(std::int64_t lowest, std::int64_t highest,
                                     std::int64_t total) {
  return (std::max)(lowest - total, std::int64_t{0}) + (std::max)(total - highest, std::int64_t{0});
}

/// A linear constraint, with the penalty that stands for it in the energy: `price` times
/// (t - lowest) (t - other()), where t is the total of `sum` and `slack`. That is 0 at both roots,
/// and at least `price` at any other integer.
template <class Weight>
struct rule {
  std::vector<multiple> sum{};
  /// Their factors are negative, and each is at most one more in size than all before it. So they
  /// can take up whatever `sum` has above `lowest`, as far as `highest`.
  std::vector<multiple> slack{};
  std::int64_t lowest = 0;
  std::int64_t highest = 0;
  Weight price = 0;      ///< 0 if it is always kept.
  bool is_hard = false;  ///< Keeping it comes before the energy.

  [[nodiscard]] std::int64_t other() const {
    return slack.empty() && highest == lowest + 1 ? highest : lowest;
  }

  [[nodiscard]] bool is_kept_by(const std::vector<int>& values) const {
    return distance_from(lowest, highest, total_of(sum, values)) == 0;
  }

  /// The penalty at the total `t`, as a `Number`.
  template <class Number = Weight>
  [[nodiscard]] Number penalty(std::int64_t t) const {
    return static_cast<Number>(price) * static_cast<Number>(t - lowest) *
           static_cast<Number>(t - other());
  }

  /// The penalty where `sum` comes to `total`, and the slack is the best for that.
  template <class Number = Weight>
  [[nodiscard]] Number least_penalty(std::int64_t total) const {
    return penalty<Number>(total - (slack.empty() ? 0 : taken_up(total)));
  }

  void fill_slack(std::vector<int>& values) const {
    if (slack.empty()) return;
    std::int64_t left = taken_up(total_of(sum, values));
    std::int64_t before = highest - lowest;
    for (std::size_t k = slack.size(); k-- > 0;) {
      const auto [bit, factor] = slack[k];
      before += factor;
      values.begin()[bit] = left > before ? 1 : 0;
      left += left > before ? factor : 0;
    }
  }

  /// `sum`, and then `slack`.
  [[nodiscard]] std::vector<multiple> parts() const {
    std::vector<multiple> all = sum;
    all.insert(all.end(), slack.begin(), slack.end());
    return all;
  }

  /// Bounds the penalty, and the sum of the sizes of its terms.
  [[nodiscard]] double magnitude() const {
    double reach = std::abs(static_cast<double>(lowest)) + 1;
    for (const multiple& part : parts()) reach += std::abs(static_cast<double>(part.factor));
    return static_cast<double>(price) * reach * reach;
  }

 private:
  [[nodiscard]] std::int64_t taken_up(std::int64_t total) const {
    return std::clamp(total, lowest, highest) - lowest;
  }
};

}  // namespace anneal::binary::detail
