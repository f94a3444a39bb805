#include "bin_packing.hpp"

suite::cases suite::bin_packing() {
  using namespace triplets;
  const auto start = [](anneal::default_engine& rng) { return packing{rng}; };
  cases all;
  for (const std::int64_t steps : {50'000, 5'000'000})
    all.push_back(
        make_case("120 triplets", steps, {0, 1}, {2}, start, &packing::energy, shift_or_swap{}));
  return all;
}
