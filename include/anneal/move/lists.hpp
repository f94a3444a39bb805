#pragma once

// Moves on a container of lists, such as routes. Each draws two lists uniformly, which may be the
// same one, and changes nothing if they are too short for what it drew. The lists need random
// access, `insert` and `erase`.

#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace anneal {
namespace detail {

auto& any_list(auto& lists, random_engine auto& rng) {
  return std::begin(lists)[uniform_index(rng, std::ssize(lists))];
}

/// A uniform place for a block of this length, which must fit. Length 0 gives a place to cut.
auto any_block(auto& list, std::ptrdiff_t length, random_engine auto& rng) {
  return list.begin() + uniform_index(rng, std::ssize(list) - length + 1);
}

/// Moves the items from `first` to `last` out of one list, to before `place` in another.
void splice(auto& from, auto first, auto last, auto& to, auto place) {
  to.insert(place, std::make_move_iterator(first), std::make_move_iterator(last));
  from.erase(first, last);
}

/// Swaps the `m` items at `i` in one list with the `n` items at `j` in another.
void swap_blocks(auto& a, auto i, std::ptrdiff_t m, auto& b, auto j, std::ptrdiff_t n) {
  std::swap_ranges(i, i + (std::min)(m, n), j);
  if (m > n) detail::splice(a, i + n, i + m, b, j + n);
  if (n > m) detail::splice(b, j + m, j + n, a, i + m);
}

}  // namespace detail

/// Moves an item, or a block of up to `longest`, to another place in its own list or in another.
struct move_between {
  int longest = 1;

  void operator()(std::ranges::random_access_range auto& lists, random_engine auto& rng) const {
    if (std::ssize(lists) == 0) return;
    auto& from = detail::any_list(lists, rng);
    const int length = 1 + uniform_index(rng, longest);
    if (std::ssize(from) < length) return;
    auto& to = detail::any_list(lists, rng);
    const auto block = detail::any_block(from, length, rng);
    if (&from != &to)
      return detail::splice(from, block, block + length, to, detail::any_block(to, 0, rng));
    const auto place = detail::any_block(from, length, rng);
    if (place < block) {
      std::rotate(place, block, block + length);
    } else {
      std::rotate(block, block + length, place + length);
    }
  }

  void validate() const { detail::require(longest > 0, "move_between.longest must be positive"); }
  void serialize(auto& archive) { archive.expect("move than move_between", longest); }
};

/// Swaps two items, or two blocks of up to `longest` each, between two lists or within one.
struct swap_between {
  int longest = 1;

  void operator()(std::ranges::random_access_range auto& lists, random_engine auto& rng) const {
    if (std::ssize(lists) == 0) return;
    auto& a = detail::any_list(lists, rng);
    auto& b = detail::any_list(lists, rng);
    const int m = 1 + uniform_index(rng, longest);
    const int n = 1 + uniform_index(rng, longest);
    if (std::ssize(a) < m || std::ssize(b) < n) return;
    if (&a == &b) return swap_within(a, m, n, rng);
    const auto i = detail::any_block(a, m, rng);
    detail::swap_blocks(a, i, m, b, detail::any_block(b, n, rng), n);
  }

  void validate() const { detail::require(longest > 0, "swap_between.longest must be positive"); }
  void serialize(auto& archive) { archive.expect("move than swap_between", longest); }

 private:
  static void swap_within(auto& list, std::ptrdiff_t m, std::ptrdiff_t n, random_engine auto& rng) {
    if (std::ssize(list) < m + n) return;
    const auto p = detail::any_block(list, m + n, rng);
    const auto q = detail::any_block(list, m + n, rng);
    const auto i = (std::min)(p, q), j = (std::max)(p, q) + m;
    // After the common length is swapped, the rest of the longer block has to join its start.
    std::swap_ranges(i, i + (std::min)(m, n), j);
    if (m > n) std::rotate(i + n, i + m, j + n);
    if (n > m) std::rotate(i + m, j + m, j + n);
  }
};

/// Cuts two lists and swaps what follows the cuts (2-opt*), which can also join two lists or split
/// one. Two cuts in one list reverse what lies between them (2-opt). This breaks detailed balance.
struct swap_tails {
  void operator()(std::ranges::random_access_range auto& lists, random_engine auto& rng) const {
    if (std::ssize(lists) == 0) return;
    auto& a = detail::any_list(lists, rng);
    auto& b = detail::any_list(lists, rng);
    const auto i = detail::any_block(a, 0, rng);
    const auto j = detail::any_block(b, 0, rng);
    if (&a == &b) return std::reverse((std::min)(i, j), (std::max)(i, j));
    detail::swap_blocks(a, i, a.end() - i, b, j, b.end() - j);
  }
};

}  // namespace anneal
