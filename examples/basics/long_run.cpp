// Parallel tempering on all cores, with a checkpoint.

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include <iostream>
#include <numeric>
#include <vector>

// [serialize]
struct queens {
  std::vector<int> rows;  // Of the queen in each column.

  void serialize(auto& archive) { archive(rows); }
};
// [serialize]

int attacks(const queens& board) {
  int count = 0;
  for (std::size_t a = 0; a < board.rows.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b)
      count += std::cmp_equal(std::abs(board.rows[a] - board.rows[b]), a - b) ? 1 : 0;
  }
  return count;
}

int main() {
  queens start{std::vector<int>(24)};
  std::iota(start.rows.begin(), start.rows.end(), 0);
  const auto move = [](queens& board, auto& rng) { anneal::swap_items{}(board.rows, rng); };

  // [drivers]
  const auto result = anneal::minimize(start, attacks, move, {.steps = 100'000, .target = 0},
                                       anneal::tempering{.chains = 4},
                                       anneal::checkpoint{.path = "queens.checkpoint"});
  // [drivers]
  std::filesystem::remove("queens.checkpoint");
  std::cout << result.energy << " attacks after " << result.counts.steps << " steps\n";
  return result.energy;
}
