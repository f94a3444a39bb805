#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/tsp/metric.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::indexed;

/// A cyclic order as an array and its inverse. A reversal takes time linear in the shorter side.
class array_order {
 public:
  explicit array_order(std::vector<city> order)
      : size_{static_cast<city>(order.size())}, city_at_{std::move(order)}, position_{size_} {
    for (city i = 0; i < size_; ++i) position_[city_at_[i]] = i;
  }

  /// The city after `c`, or the one before it.
  [[nodiscard]] BOOST_FORCEINLINE city beside(city c, bool forward) const {
    const city i = position_[c] + (forward != reversed_ ? 1 : -1);
    if (static_cast<unsigned>(i) < static_cast<unsigned>(size_)) [[likely]] {
      return city_at_[i];
    }
    return city_at_[i < 0 ? size_ - 1 : 0];
  }

  /// A number that rises along the tour, from some starting point.
  [[nodiscard]] std::int64_t place(city c) const {
    return reversed_ ? -position_[c] : position_[c];
  }

  /// Reverses the forward path from `first` to `last`.
  void reverse(city first, city last) {
    city i = position_[reversed_ ? last : first];
    city j = position_[reversed_ ? first : last];
    city count = j - i + 1 + (j < i ? size_ : 0);
    if (2 * count > size_) {
      // Reversing the rest, and then the sense of the whole, comes to the same.
      i = std::exchange(j, i - 1) + 1;
      count = size_ - count;
      reversed_ = !reversed_;
    }
    for (city swaps = count / 2; swaps > 0;) {
      if (i == size_) i = 0;
      if (j < 0) j = size_ - 1;
      const city run = (std::min)({swaps, size_ - i, j + 1});
      for (const city end = i + run; i < end; ++i, --j) {
        const city a = city_at_[i];
        const city b = city_at_[j];
        city_at_[i] = b;
        city_at_[j] = a;
        position_[b] = i;
        position_[a] = j;
      }
      swaps -= run;
    }
  }

 private:
  city size_;
  bool reversed_ = false;
  indexed<city> city_at_;
  indexed<city> position_;
};

}  // namespace anneal::tsp::detail
