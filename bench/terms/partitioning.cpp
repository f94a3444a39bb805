#include "suite/partitioning.hpp"

#include "harness.hpp"

namespace terms::partitioning {

using namespace suite::heaping;
using totals = std::array<std::int64_t, heaps>;

const spread plain;

std::int64_t range_of(const totals& t) { return std::ranges::max(t) - std::ranges::min(t); }

// [sums]
/// The cost needs all the heaps at once, so they are one group with an array for its total.
const auto share = [](const auto& x, std::size_t i) {
  totals amount{};
  amount[x[i]] = plain.values[i];
  return std::pair{0, amount};
};
const auto sums = anneal::sum_over_groups(numbers, 1, share, [](std::size_t, const totals& t) {
  return std::ranges::max(t) - std::ranges::min(t);
});
// [end]

struct weighed {
  choice heap_of{};
  totals total{std::accumulate(plain.values.begin(), plain.values.end(), std::int64_t{0})};

  [[nodiscard]] std::int64_t energy() const { return range_of(total); }
};

/// Sends a number to any heap, or else swaps it with another.
template <bool Swaps>
struct transfer {
  struct proposal {
    std::size_t number, other;
    std::uint8_t to;
    totals after;
    std::int64_t delta;
  };

  static proposal propose(const weighed& w, auto& rng) {
    const std::size_t i = anneal::uniform_index(rng, numbers);
    std::size_t j = anneal::uniform_index(rng, Swaps ? numbers - 1 : heaps);
    if (Swaps && j >= i) ++j;
    const auto to = static_cast<std::uint8_t>(Swaps ? w.heap_of[j] : j);
    const std::int64_t carried = plain.values[i] - (Swaps ? plain.values[j] : 0);
    totals after = w.total;
    after[w.heap_of[i]] -= carried;
    after[to] += carried;
    return {i, j, to, after, range_of(after) - w.energy()};
  }

  static void apply(weighed& w, const proposal& p) {
    const std::uint8_t from = std::exchange(w.heap_of[p.number], p.to);
    if (Swaps) w.heap_of[p.other] = from;
    w.total = p.after;
  }
};

test_case make() {
  const auto by_hand = [](auto&) { return weighed{}; };
  const auto start = [](auto&) { return choice{}; };
  const anneal::mix priced{anneal::weighted{1, transfer<false>{}},
                           anneal::weighted{3, transfer<true>{}}};
  return {500'000, make_form(start, plain, moves), make_form(start, sums, moves, plain),
          make_form(by_hand, &weighed::energy, priced)};
}

const registration added{"partitioning", make};

}  // namespace terms::partitioning
