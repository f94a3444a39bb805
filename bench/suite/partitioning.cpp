#include "partitioning.hpp"

suite::cases suite::partitioning() {
  using namespace heaping;
  const auto start = [](anneal::default_engine&) { return choice{}; };
  return {make_case("100 into 5", 3000, {0, 1}, {10'000}, start, spread{}, moves),
          make_case("100 into 5", 500'000, {0, 1}, {1500}, start, spread{}, moves)};
}
