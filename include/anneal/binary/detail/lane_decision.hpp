#pragma once

// How lanes decide on flips. A variable is a lane of all zeros or all ones.

#include <anneal/binary/detail/vectors.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace anneal::binary::detail {

/// Where lines of thresholds are to be found.
struct threshold_source {
  const void* first = nullptr;
  /// If not 0, each is at a random place up to this mask. Otherwise they are in order.
  std::uint32_t places = 0;
  std::uint64_t seed = 0;

  /// A hash, so that a place depends on its line's number and not on where a stretch began.
  [[nodiscard]] ANNEAL_IN_CALLER std::size_t random_place(std::uint64_t number) const {
    number = (number + seed) * 0x9e3779b97f4a7c15;
    return static_cast<std::size_t>((number ^ number >> 32) * 0x9e3779b97f4a7c15 >> 48 & places);
  }
};

/// A field is the delta of a flip from 0, and its opposite that of a flip from 1.
template <class Lane, class Bits>
ANNEAL_IN_CALLER void turn_into_delta(Bits& field, const Bits& value) {
  if constexpr (std::integral<Lane>) {
    field ^= value;
    field -= value;
  } else {
    field ^= value << 63;
  }
}

/// Sets `marks` to ones where the delta is at most the limit.
template <class Lane, std::size_t Bytes, class Bits>
ANNEAL_IN_CALLER void mark_at_most(Bits& marks, const Bits& delta, const void* limits) {
  vector<Lane, Bytes> asked, allowed;
  read(asked, &delta);
  read(allowed, limits);
  if constexpr (Bytes == 0) {
    marks = static_cast<Bits>(asked <= allowed ? -1 : 0);
  } else {
    const auto within = asked <= allowed;
    read(marks, &within);
  }
}

}  // namespace anneal::binary::detail
