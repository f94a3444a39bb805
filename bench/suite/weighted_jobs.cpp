#include "weighted_jobs.hpp"

namespace {

suite::test_case backlog_case(std::size_t count, std::int64_t steps, double middle) {
  const suite::backlog waiting{count, 2};
  std::vector<int> best(count);
  std::iota(best.begin(), best.end(), 0);
  return suite::make_case(std::to_string(count) + " jobs", steps, suite::near_to(waiting(best)),
                          {middle}, suite::permutations(count), waiting, anneal::swap_items{});
}

}  // namespace

suite::cases suite::weighted_jobs() {
  return {backlog_case(30, 1000, 100), backlog_case(60, 4000, 100)};
}
