// Number partitioning into several heaps. The energy is the difference between the largest and the
// smallest.

#include <algorithm>

#include "suite.hpp"

namespace {

constexpr std::size_t numbers = 100;
constexpr std::size_t heaps = 5;
using choice = std::array<std::uint8_t, numbers>;

struct spread {
  std::array<std::int64_t, numbers> values{};

  spread() {
    anneal::default_engine rng{6};
    for (auto& value : values) value = anneal::uniform_index(rng, 1'000'000);
  }

  std::int64_t operator()(const choice& heap_of) const {
    std::array<std::int64_t, heaps> sums{};
    for (std::size_t i = 0; i < numbers; ++i) sums[heap_of[i]] += values[i];
    return std::ranges::max(sums) - std::ranges::min(sums);
  }
};

void move_one(choice& heap_of, anneal::default_engine& rng) {
  const std::size_t number = anneal::uniform_index(rng, numbers);
  heap_of[number] = anneal::uniform_index(rng, std::uint8_t{heaps});
}

}  // namespace

suite::cases suite::partitioning() {
  const anneal::mix moves{anneal::weighted{1, &move_one},
                          anneal::weighted{3, anneal::swap_items{}}};
  const auto start = [](anneal::default_engine&) { return choice{}; };
  return {make_case("100 into 5", 3000, {0, 1}, {10'000}, start, spread{}, moves),
          make_case("100 into 5", 500'000, {0, 1}, {1500}, start, spread{}, moves)};
}
