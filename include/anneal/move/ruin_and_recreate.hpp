#pragma once

#include <anneal/detail/base/hooks.hpp>
#include <anneal/errors.hpp>
#include <anneal/move/lists.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

namespace anneal {

/// Takes part of a state apart and builds it again, as one mutation. `ruin(x, rng)` returns
/// anything that says what it removed, and `recreate(x, removed, rng)` puts that back. A ruin that
/// returns a reference to its own buffer need not allocate. This breaks detailed balance.
template <class Ruin, class Recreate>
class ruin_and_recreate {
 public:
  ruin_and_recreate(Ruin ruin, Recreate recreate)
      : ruin_(std::move(ruin)), recreate_(std::move(recreate)) {
    detail::validate(ruin_);
    detail::validate(recreate_);
  }

  // The constraint lets a sum see whether both parts take its view.
  template <class State, random_engine Engine>
    requires requires(Ruin& ruin, Recreate& recreate, State& x, Engine& rng) {
      recreate(x, ruin(x, rng), rng);
    }
  void operator()(State& x, Engine& rng) {
    recreate_(x, ruin_(x, rng), rng);
  }

  void serialize(auto& archive) {
    detail::serialize_policy(archive, ruin_);
    detail::serialize_policy(archive, recreate_);
  }

 private:
  Ruin ruin_;
  Recreate recreate_;
};

/// A ruin for a container of lists of `Item`. It draws a list `count` times, and each time removes
/// a block of up to `longest` items.
template <class Item>
class remove_blocks {
 public:
  struct removed {
    std::vector<Item> items;         ///< In random order.
    std::vector<std::size_t> lists;  ///< The index of each list drawn, once, even if it was empty.
  };

  explicit remove_blocks(int count = 3, int longest = 5) : count_{count}, longest_{longest} {
    detail::require(count > 0, "remove_blocks.count must be positive");
    detail::require(longest > 0, "remove_blocks.longest must be positive");
  }

  removed& operator()(std::ranges::random_access_range auto& x, random_engine auto& rng) {
    auto& [items, lists] = removed_;
    items.clear();
    lists.clear();
    for (int k = 0; k < count_ && std::size(x) > 0; ++k) {
      const std::size_t index = uniform_index(rng, std::size(x));
      if (std::find(lists.begin(), lists.end(), index) == lists.end()) lists.push_back(index);
      auto& list = x[index];
      if (list.empty()) continue;
      const auto length =
          1 + uniform_index(rng, std::min<std::ptrdiff_t>(longest_, std::ssize(list)));
      const auto block = detail::any_block(list, length, rng);
      detail::splice(list, block, block + length, items, items.end());
    }
    // std::shuffle gives another order under each standard library.
    for (auto left = std::ssize(items); left > 1; --left)
      std::iter_swap(items.begin() + left - 1, items.begin() + uniform_index(rng, left));
    return removed_;
  }

  void serialize(auto& archive) { archive.expect("ruin than remove_blocks", count_, longest_); }

 private:
  int count_;
  int longest_;
  removed removed_;
};

/// A recreate for a container of lists. It puts each of `removed.items` in turn at the cheapest
/// place in the lists whose indices are `removed.lists`. `price(index, list, position, item)` is
/// the cost of putting `item` before `list[position]`, or at the end if that is the list's size.
template <class Price>
class insert_cheapest {
 public:
  explicit insert_cheapest(Price price) : price_(std::move(price)) {}

  void operator()(std::ranges::random_access_range auto& x, auto&& removed,
                  random_engine auto& /*rng*/) const {
    for (auto& item : removed.items) {
      const auto [index, position] = cheapest(x, removed.lists, item);
      auto& list = x[index];
      list.insert(list.begin() + static_cast<std::ptrdiff_t>(position), std::move(item));
    }
  }

 private:
  auto cheapest(const auto& x, const auto& lists, const auto& item) const {
    detail::require(!std::empty(lists), "insert_cheapest needs an index in removed.lists");
    std::pair<std::size_t, std::size_t> best;
    std::optional<decltype(+price_(best.first, x[0], best.second, item))> lowest;
    for (const auto each : lists) {
      const auto index = static_cast<std::size_t>(each);
      const auto& list = x[index];
      for (std::size_t position = 0; position <= list.size(); ++position) {
        const auto price = price_(index, list, position, item);
        if (!lowest || price < *lowest) lowest = price, best = {index, position};
      }
    }
    return best;
  }

  Price price_;
};

}  // namespace anneal
