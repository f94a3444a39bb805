#include "suite/low_autocorrelation.hpp"

#include "edges.hpp"
#include "harness.hpp"

namespace terms::low_autocorrelation {

using namespace suite::signs;
using signs = std::array<int, length>;

// [plain]
int plain(const signs& x) {
  std::array<int, length> correlation{};
  for (std::size_t i = 0; i < length; ++i) {
    for (std::size_t j = 0; j < i; ++j) correlation[i - j] += x[i] * x[j];
  }
  return std::inner_product(correlation.begin(), correlation.end(), correlation.begin(), 0);
}

// [sums]
const edge_list pairs = all_pairs(length);
const auto product = [](const auto& x, std::size_t k) {
  return std::pair{pairs[k].v - pairs[k].u, x[pairs[k].u] * x[pairs[k].v]};
};
const auto sums = anneal::sum_over_groups(pairs.size(), length, product,
                                          [](std::size_t, int c) { return c * c; });

// [both]
const auto flip = [](auto& x, auto& rng) { x[anneal::uniform_index(rng, length)] *= -1; };
// [end]

test_case make() {
  const auto by_hand = [](auto& rng) { return sequence{rng}; };
  const auto start = [](auto& rng) { return sequence{rng}.signs; };
  return {300'000, make_form(start, plain, flip), make_form(start, sums, flip, plain),
          make_form(by_hand, &sequence::energy, &flip_one)};
}

const registration added{"low autocorrelation", make};

}  // namespace terms::low_autocorrelation
