#include "suite/bin_packing.hpp"

#include "harness.hpp"

namespace terms::bin_packing {

using namespace suite::triplets;
using places = std::array<std::size_t, items>;

const auto sizes = [] {
  anneal::default_engine rng;
  return packing{rng}.size;
}();

// [plain]
int plain(const places& x) {
  std::array<int, bins> loads{};
  for (std::size_t i = 0; i < items; ++i) loads[x[i]] += sizes[i];
  int total = 0;
  for (const int load : loads) total += packing::overflow(load);
  return total;
}

// [sums]
const auto sums = anneal::sum_over_groups(
    items, bins, [](const auto& x, std::size_t i) { return std::pair{x[i], sizes[i]}; },
    [](std::size_t, int load) { return packing::overflow(load); });

// [both]
const auto send = [](auto& x, auto& rng) {
  const std::size_t i = anneal::uniform_index(rng, items);
  const std::size_t j = anneal::uniform_index(rng, items);
  const std::size_t from = std::exchange(x[i], std::size_t{x[j]});
  if (anneal::uniform_index(rng, 4) > 0) x[j] = from;
};
// [end]

test_case make() {
  const auto by_hand = [](auto& rng) { return packing{rng}; };
  const auto start = [](auto& rng) { return packing{rng}.bin; };
  return {1'000'000, make_form(start, plain, send), make_form(start, sums, send, plain),
          make_form(by_hand, &packing::energy, shift_or_swap{})};
}

const registration added{"bin packing", make};

}  // namespace terms::bin_packing
