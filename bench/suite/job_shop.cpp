#include "job_shop.hpp"

namespace {

suite::test_case shop_case(const std::string& name, int best, std::int64_t steps, double middle) {
  auto in = suite::data_file("jobshop/" + name);
  for (std::string comment; in.peek() == '#';) std::getline(in, comment);
  suite::workshop makespan;
  in >> makespan.jobs >> makespan.machines;
  makespan.operations.resize(makespan.jobs * makespan.machines);
  for (auto& [machine, time] : makespan.operations) in >> machine >> time;
  return suite::make_case(name, steps, suite::near_to(best), {middle}, makespan.any_sequence(),
                          makespan, anneal::insert_item{});
}

}  // namespace

suite::cases suite::job_shop() {
  return {shop_case("ft10", 930, 30'000, 14), shop_case("ft10", 930, 500'000, 10),
          shop_case("ta01", 1231, 200'000, 5)};
}
