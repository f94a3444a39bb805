#include "satisfiability.hpp"

suite::cases suite::satisfiability() {
  using namespace logic;
  const auto start = [](anneal::default_engine& rng) { return truth{rng}; };
  constexpr target best_found{25, 1};
  cases all;
  for (const std::int64_t steps : {20'000, 2'000'000})
    all.push_back(
        make_case("400 variables", steps, best_found, {0.5}, start, &truth::energy, negate_one{}));
  return all;
}
