#pragma once

// A sudoku of 16 by 16. Each box always holds every digit; the energy counts the digits missing
// from rows and columns (Lewis, 2007).

#include <algorithm>

#include "suite.hpp"

namespace suite::puzzle {

inline constexpr std::size_t order = 4;
inline constexpr std::size_t side = order * order;

struct cell {
  std::size_t row, column;
};

struct board {
  std::array<std::array<std::size_t, side>, side> digit{};
  std::array<std::array<int, side>, 2 * side> count{};  // Of each digit in each row, then column.
  std::array<std::vector<cell>, side> blanks;           // By box.

  /// Blanks three cells in five of a solved board, and shuffles their digits.
  explicit board(anneal::default_engine& rng) {
    anneal::default_engine clues{5};
    for (auto& line : count) line.fill(1);
    for (std::size_t r = 0; r < side; ++r) {
      for (std::size_t c = 0; c < side; ++c) {
        digit[r][c] = (r * order + r / order + c) % side;
        if (anneal::uniform_index(clues, 5) < 3)
          blanks[r / order * order + c / order].push_back({r, c});
      }
    }
    for (const auto& box : blanks) {
      for (std::size_t i = 1; i < box.size(); ++i)
        swap(box[i], box[anneal::uniform_index(rng, i + 1)]);
    }
  }

  /// Both return the change in energy.
  int write(cell at, std::size_t value) {
    const std::size_t old = std::exchange(digit[at.row][at.column], value);
    int delta = 0;
    for (const std::size_t line : {at.row, side + at.column}) {
      delta += --count[line][old] == 0 ? 1 : 0;
      delta -= count[line][value]++ == 0 ? 1 : 0;
    }
    return delta;
  }
  int swap(cell a, cell b) {
    const std::size_t first = digit[a.row][a.column];
    const int delta = write(a, digit[b.row][b.column]);
    return delta + write(b, first);
  }

  [[nodiscard]] int energy() const {
    int missing = 0;
    for (const auto& line : count) missing += static_cast<int>(std::ranges::count(line, 0));
    return missing;
  }
};

struct swap_in_box {
  struct record {
    cell a, b;
    int delta;
  };

  static record change(board& b, auto& rng) {
    const auto& box = b.blanks[anneal::uniform_index(rng, side)];
    const cell first = box[anneal::uniform_index(rng, box.size())];
    const cell second = box[anneal::uniform_index(rng, box.size())];
    return {first, second, b.swap(first, second)};
  }
  static void undo(board& b, const record& r) { b.swap(r.a, r.b); }
};

}  // namespace suite::puzzle
