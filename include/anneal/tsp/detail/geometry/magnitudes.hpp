#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace anneal::tsp::detail {

/// Looks over the distances of a matrix, and tells those that are real from those that only stand
/// for a missing road.
class magnitudes {
 public:
  bool are_whole = true;

  void add(double distance) {
    anneal::detail::require(!anneal::detail::is_nan(distance) && distance > -largest_real,
                            "a distance is NaN or minus infinity");
    if (is_largest_of_a_type(distance)) {
      mark_ = (std::min)({mark_, distance, largest_real});
      return;
    }
    const double size = std::abs(distance);
    are_whole = are_whole && size == std::floor(size);
    if (size == 0) return;
    range& same = by_exponent_[static_cast<std::size_t>(std::bit_cast<std::uint64_t>(size) >> 52)];
    same = {(std::min)(same.least, distance), (std::max)(same.most, size)};
  }

  /// Once all are added. A few huge values, far above all the rest, are marks too. Below 1e15 they
  /// are so only among fractions, which they would round away; whole numbers stay exact beside
  /// them.
  void settle() {
    double lowest_huge = 0;
    for (; !by_exponent_.empty(); by_exponent_.pop_back()) {
      const auto [least, most] = by_exponent_.back();
      if (most == 0) continue;
      longest_ = (std::max)(longest_, most);
      if (lowest_huge > far_above * most) {
        huge_from_ = lowest_huge;
        longest_ = most;
      }
      if (least != most || most < (are_whole ? 1e15 : 1e9 - 1)) break;
      lowest_huge = most;
    }
    mark_ = (std::min)(mark_, huge_from_);
    by_exponent_ = std::vector<range>{};  // It is kept to price distances, and needs these no more.
  }

  [[nodiscard]] bool is_no_road(double distance) const {
    return distance >= huge_from_ || is_largest_of_a_type(distance);
  }
  [[nodiscard]] bool lack_a_road() const { return mark_ < none; }
  [[nodiscard]] double least_mark() const { return mark_; }
  [[nodiscard]] double longest() const { return longest_; }

 private:
  static constexpr double none = 1.7e308;
  static constexpr double largest_real = 1.6e308;
  static constexpr double far_above = 1000;

  struct range {
    double least = none;
    double most = 0;
  };

  static bool is_largest_of_a_type(double distance) {
    return distance == INT32_MAX || distance == UINT32_MAX || distance == 0x1p63 ||
           distance == 0x1p64 || distance == 0x1.fffffep127 || distance >= largest_real;
  }

  std::vector<range> by_exponent_{2048};
  double huge_from_ = none;
  double mark_ = none;
  double longest_ = 0;
};

}  // namespace anneal::tsp::detail
