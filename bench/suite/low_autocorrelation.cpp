#include "low_autocorrelation.hpp"

suite::cases suite::low_autocorrelation() {
  using namespace signs;
  const auto start = [](anneal::default_engine& rng) { return sequence{rng}; };
  return {make_case("48 signs", 500'000, {140, 1}, {40}, start, &sequence::energy, &flip_one)};
}
