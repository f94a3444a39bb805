#include "suite/sudoku.hpp"

#include <bit>

#include "harness.hpp"

namespace terms::sudoku {

using namespace suite::puzzle;
constexpr std::size_t cells = side * side;
using digits = std::array<std::size_t, cells>;  // Row by row.

const auto blanks = [] {
  anneal::default_engine rng;
  return board{rng}.blanks;
}();

// [plain]
int plain(const digits& x) {
  std::array<bool, cells> in_row{}, in_column{};
  for (std::size_t i = 0; i < cells; ++i)
    in_row[i / side * side + x[i]] = in_column[i % side * side + x[i]] = true;
  return static_cast<int>(std::ranges::count(in_row, false) + std::ranges::count(in_column, false));
}

// [sums]
const auto in_row = [](const auto& x, std::size_t i) {
  return std::pair{i / side * side + x[i], 1};
};
const auto in_column = [](const auto& x, std::size_t i) {
  return std::pair{i % side * side + x[i], 1};
};
const auto missing = [](std::size_t, int count) { return count == 0; };
const auto sums = anneal::sum_over_groups(cells, cells, in_row, missing) +
                  anneal::sum_over_groups(cells, cells, in_column, missing);

// [both]
const auto swap_two = [](auto& x, auto& rng) {
  const auto& box = blanks[anneal::uniform_index(rng, side)];
  const cell a = box[anneal::uniform_index(rng, box.size())];
  const cell b = box[anneal::uniform_index(rng, box.size())];
  std::swap(x[a.row * side + a.column], x[b.row * side + b.column]);
};
// [end]

test_case make() {
  const auto by_hand = [](auto& rng) { return board{rng}; };
  const auto start = [](auto& rng) { return std::bit_cast<digits>(board{rng}.digit); };
  return {500'000, make_form(start, plain, swap_two), make_form(start, sums, swap_two, plain),
          make_form(by_hand, &board::energy, swap_in_box{})};
}

const registration added{"sudoku", make};

}  // namespace terms::sudoku
