#include "sudoku.hpp"

suite::cases suite::sudoku() {
  using namespace puzzle;
  const auto start = [](anneal::default_engine& rng) { return board{rng}; };
  cases all;
  for (const std::int64_t steps : {50'000, 2'000'000})
    all.push_back(
        make_case("16 by 16", steps, {0, 1}, {0.4}, start, &board::energy, swap_in_box{}));
  return all;
}
