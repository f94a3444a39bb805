#include "atoms.hpp"

suite::cases suite::atoms() {
  using namespace cluster;
  cases all;
  for (const std::int64_t steps : {20'000, 300'000}) {
    all.push_back(make_case("19 atoms", steps, near_to(-72.659782), {1, {10, 100, 1e4, 1e6}},
                            scattered, potential, anneal::real_step{3 * count, -bound, bound}));
  }
  return all;
}
