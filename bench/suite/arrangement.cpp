#include "arrangement.hpp"

suite::cases suite::arrangement() {
  using namespace mesh;
  const target best_found = near_to(1588);
  cases all;
  for (const std::int64_t steps : {30'000, 1'000'000}) {
    all.push_back(make_case("12 by 12", steps, best_found, {20}, permutations(side * side),
                            wire_length, anneal::swap_items{}));
  }
  return all;
}
