#include <anneal/anneal.hpp>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace ceilings_test {

using namespace anneal;
using namespace support;

/// Offers random deltas from an energy of 500, and holds each decision against `by_definition`.
void check_decisions(auto rule, auto by_definition) {
  default_engine rng;
  int energy = 500;
  int rises = 0;
  for (int step = 0; step < 400; ++step) {
    detail::begin_stage(rule, {.fraction = step / 400.0, .energy = static_cast<double>(energy)});
    const int delta = uniform_index(rng, 13) - 4;
    const bool accepted = by_definition(step, energy, energy + delta) || delta <= 0;
    REQUIRE((delta <= rule.threshold(1e9, rng)) == accepted);
    if (accepted) energy += delta;
    rises += accepted && delta > 0 ? 1 : 0;
    detail::observe(rule, {static_cast<double>(delta), static_cast<double>(energy), accepted});
  }
  CHECK(rises > 10);
}

TEST_CASE("the deluge, record-to-record, step counting and bounded rules keep their definitions") {
  check_decisions(great_deluge{400.5},
                  [](int step, int, int next) { return next < 500 - 99.5 * step / 400; });
  check_decisions(record_to_record{6}, [record = 500](int, int energy, int next) mutable {
    record = std::min(record, energy);
    return next < record + 6;
  });
  check_decisions(step_counting{9}, [bound = 0](int step, int energy, int next) mutable {
    if (step % 9 == 0) bound = energy;
    return next < bound;
  });
  check_decisions(bounded_metropolis{3},
                  [](int, int energy, int next) { return next - energy <= 3; });
}

}  // namespace ceilings_test
