#include "flow_shop.hpp"

suite::cases suite::flow_shop() {
  auto in = data_file("flowshop/tai50_20_0.fsp", "times");
  in.ignore(2);
  flow_line makespan;
  for (std::size_t machine = 0; machine < flow_line::machines; ++machine) {
    for (auto& job : makespan.times) in >> job[machine];
  }
  const anneal::insert_item move;
  const auto cold = permutations(flow_line::jobs);
  const auto aim = near_to(3875);
  return {make_case("tai50_20", 1000, aim, {4}, cold, makespan, move),
          make_case("tai50_20", 100'000, aim, {5}, cold, makespan, move),
          make_case("tai50_20, warm", 100'000, aim, {5},
                    warmed(cold, makespan, move, descent, 20'000), makespan, move)};
}
