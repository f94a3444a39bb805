// Orders jobs on one machine so that their weighted completion times are least.

#include <anneal/anneal.hpp>

#include <algorithm>
#include <iostream>
#include <vector>

struct job {
  int duration, weight;
};

int waiting(const std::vector<job>& jobs) {
  int clock = 0, total = 0;
  for (const job& j : jobs) total += j.weight * (clock += j.duration);
  return total;
}

int main() {
  std::vector<job> jobs(30);
  for (int i = 0; job & j : jobs) ++i, j = {1 + i * 7 % 11, 1 + i * 5 % 13};

  // [permutation]
  const anneal::adaptive_mix moves{anneal::swap_items{}, anneal::insert_item{},
                                   anneal::reverse_items{}};
  const auto result = anneal::minimize(jobs, waiting, moves, {.steps = 100'000});
  // [permutation]

  // Smith's rule gives the optimum.
  std::ranges::sort(jobs, {}, [](job j) { return 1.0 * j.duration / j.weight; });
  std::cout << result.energy << " (the optimum is " << waiting(jobs) << ")\n";
  return result.energy == waiting(jobs) ? 0 : 1;
}
