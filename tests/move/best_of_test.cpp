#include <anneal/anneal.hpp>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace best_of_test {

using namespace anneal;
using namespace support;

TEST_CASE("the best of many proposals is the steepest, in every style") {
  int steepest = 0;
  for (std::size_t i = 0; i < ring::count; ++i) steepest = std::min(steepest, ring{}.flip_delta(i));
  const auto check = [&](auto move) {
    CHECK(annealer{move}.run(ring{}, {.steps = 1, .check = true}).energy ==
          ring{}.energy() + steepest);
  };
  check(best_of{200, priced_flip{}});
  check(best_of{200, undoable_flip{}});
  check(best_of{200, mutating_flip{}, &ring::energy});
}

}  // namespace best_of_test
