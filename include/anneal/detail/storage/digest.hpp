#pragma once

#include <bit>
#include <cstdint>

namespace anneal::detail {

/// A 64-bit hash that is the same on every platform, to tell one problem from another.
struct digest {
  std::uint64_t value = 0;

  void add(double number) {
    value = (value ^ std::bit_cast<std::uint64_t>(number)) * 0x9e3779b97f4a7c15 + 1;
    value ^= value >> 29;
  }
};

}  // namespace anneal::detail
