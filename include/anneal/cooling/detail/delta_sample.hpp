#pragma once

#include <anneal/cooling/detail/automatic_tuning.hpp>
#include <anneal/detail/base/config.hpp>
#include <anneal/detail/numeric/finite.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

namespace anneal::detail {

/// Learns the size of a problem's deltas from some of its proposals, taken or not.
///
/// Forbidden states may be priced at any height, and be most of what is proposed, but a run seldom
/// falls from one. So a rise counts only if it is within reach of the first falls, of the least
/// rise, or of the temperature.
class delta_sample {
 public:
  [[nodiscard]] bool wants_more() const { return is_open_; }
  [[nodiscard]] bool has_seen_rise() const { return least_rise_ < infinity; }

  /// A temperature above 0 at which next to none of the rises seen would be taken.
  [[nodiscard]] double too_cold() const {
    return std::fmax(has_seen_rise() ? least_rise_ / 5 : 0, (std::numeric_limits<double>::min)());
  }

  /// A large rise among the recent ones, or 0 if there were never enough to say.
  [[nodiscard]] double large_rise() const { return large_rise_; }

  /// A size that is known to matter.
  [[nodiscard]] double scale() const {
    return std::fmax(falls_.large(), has_seen_rise() ? least_rise_ : too_cold());
  }

  BOOST_NOINLINE void add(double delta) {
    if (delta < 0 && is_finite(delta)) falls_.add(-delta);
    if (delta > 0) least_rise_ = std::fmin(least_rise_, delta);
    if (delta > 0 && delta < ceiling_) rises_.add(delta);
    is_open_ = !(rises_.is_full() && falls_.is_full());
  }

  /// Takes stock after a stage, and asks for more.
  ANNEAL_DETAIL_COLD void renew(double temperature) {
    if (rises_.count >= capacity / 3) large_rise_ = std::exchange(rises_, {}).large();
    ceiling_ = tuning::reach * std::fmax(scale(), temperature);
    is_open_ = true;
  }

  void close() { is_open_ = false; }

  void serialize(auto& archive) {
    archive(falls_.sorted, falls_.count, rises_.sorted, rises_.count, least_rise_, large_rise_,
            ceiling_, is_open_);
  }

 private:
  static constexpr std::uint32_t capacity = 32;

  struct sizes {
    std::array<double, capacity> sorted{};
    std::uint32_t count = 0;

    [[nodiscard]] bool is_full() const { return count >= capacity; }
    [[nodiscard]] double large() const {
      return count > 0 ? sorted[static_cast<std::size_t>(tuning::quantile * (count - 1))] : 0;
    }
    void add(double size) {
      if (is_full()) return;
      std::size_t place = count++;
      for (; place > 0 && sorted[place - 1] > size; --place) sorted[place] = sorted[place - 1];
      sorted[place] = size;
    }
  };

  sizes falls_;  // The first of the run.
  sizes rises_;  // The first since stock was taken.
  double least_rise_ = infinity;
  double large_rise_ = 0;
  double ceiling_ = 0;
  bool is_open_ = true;
};

}  // namespace anneal::detail
