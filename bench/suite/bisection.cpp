#include "bisection.hpp"

suite::cases suite::bisection() {
  using namespace halving;
  const auto start = [](anneal::default_engine& rng) { return halves{rng}; };
  constexpr target best_found{460, per_edge};
  cases all;
  for (const std::int64_t steps : {100'000, 5'000'000})
    all.push_back(
        make_case("500 vertices", steps, best_found, {60}, start, &halves::energy, cross_over{}));
  return all;
}
