#pragma once

#include <algorithm>
#include <functional>

namespace anneal::detail {

/// A stable sort for short ranges. libstdc++ 12's own draws a deprecation warning from Clang.
void sort_few(auto& items, auto key) {
  for (auto next = items.begin(); next != items.end(); ++next) {
    std::rotate(std::ranges::upper_bound(items.begin(), next, std::invoke(key, *next), {}, key),
                next, next + 1);
  }
}

}  // namespace anneal::detail
