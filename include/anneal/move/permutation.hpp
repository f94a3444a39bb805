#pragma once

#include <anneal/concepts.hpp>
#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <limits>
#include <utility>

namespace anneal {

// Moves on any random-access range, each at two different positions drawn uniformly.

namespace detail {

template <class Move>
struct at_two_positions {
  void operator()(std::ranges::random_access_range auto& items, random_engine auto& rng) const {
    if (std::ssize(items) < 2) return;
    const auto [i, j] = draw(items, rng);
    Move::make(items, i, j);
  }

  static std::pair<std::ptrdiff_t, std::ptrdiff_t> draw(const auto& items,
                                                        random_engine auto& rng) {
    const std::ptrdiff_t i = uniform_index(rng, std::ssize(items));
    const std::ptrdiff_t j = uniform_index(rng, std::ssize(items) - 1);
    return {i, j < i ? j : j + 1};
  }
};

}  // namespace detail

/// Swaps the items at i and j.
struct swap_items : detail::at_two_positions<swap_items> {
  static void make(auto& items, std::ptrdiff_t i, std::ptrdiff_t j) {
    std::iter_swap(std::begin(items) + i, std::begin(items) + j);
  }
};

/// Takes out the item at i and puts it back so that it is at j.
struct insert_item : detail::at_two_positions<insert_item> {
  static void make(auto& items, std::ptrdiff_t i, std::ptrdiff_t j) {
    const auto first = std::begin(items);
    std::rotate(first + (std::min)(i, j), first + (i < j ? i + 1 : i),
                first + (std::max)(i, j) + 1);
  }
};

/// Reverses the items between i and j, both included.
struct reverse_items : detail::at_two_positions<reverse_items> {
  static void make(auto& items, std::ptrdiff_t i, std::ptrdiff_t j) {
    std::reverse(std::begin(items) + (std::min)(i, j), std::begin(items) + (std::max)(i, j) + 1);
  }
};

/// One of the three moves above, with `price(items, i, j)` giving its delta before it is made.
template <class Move, class Price>
class priced {
 public:
  template <class Delta>
  struct proposal {
    std::ptrdiff_t i;
    std::ptrdiff_t j;
    Delta delta;
  };

  priced(Move /*move*/, Price price) : price_(std::move(price)) {}

  auto propose(const auto& items, random_engine auto& rng) const {
    using delta = decltype(price_(items, std::ptrdiff_t{}, std::ptrdiff_t{}));
    if (std::ssize(items) < 2) return proposal<delta>{0, 0, infeasible<delta>};
    const auto [i, j] = Move::draw(items, rng);
    return proposal<delta>{i, j, price_(items, i, j)};
  }

  static void apply(auto& items, const auto& chosen) { Move::make(items, chosen.i, chosen.j); }

 private:
  Price price_;
};

/// Moves a block of up to `longest` items past up to `farthest` others, keeping its order. Every
/// item passed changes its place, so `farthest` bounds the time of a step.
struct insert_block {
  int longest = 3;
  int farthest = (std::numeric_limits<int>::max)();

  void operator()(std::ranges::random_access_range auto& items, random_engine auto& rng) const {
    const std::ptrdiff_t size = std::ssize(items);
    if (size < 2) return;
    const auto length = 1 + uniform_index(rng, std::min<std::ptrdiff_t>(longest, size - 1));
    const auto passed = 1 + uniform_index(rng, std::min<std::ptrdiff_t>(farthest, size - length));
    const auto first = std::begin(items) + uniform_index(rng, size - length - passed + 1);
    const bool is_forwards = uniform_index(rng, 2) == 0;
    std::rotate(first, first + (is_forwards ? length : passed), first + length + passed);
  }

  void validate() const {
    detail::require(longest > 0, "insert_block.longest must be positive");
    detail::require(farthest > 0, "insert_block.farthest must be positive");
  }

  void serialize(auto& archive) { archive.expect("move than insert_block", longest, farthest); }
};

}  // namespace anneal
