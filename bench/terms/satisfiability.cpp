#include "suite/satisfiability.hpp"

#include "harness.hpp"

namespace terms::satisfiability {

using namespace suite::logic;
using values = std::array<std::uint8_t, variables>;

struct literal {
  std::size_t variable;
  std::uint8_t value;
};

const auto literals = [] {
  std::array<std::array<literal, 3>, clauses> all{};
  std::array<std::size_t, clauses> known{};
  for (std::size_t v = 0; v < variables; ++v) {
    for (std::uint8_t value = 0; value < 2; ++value) {
      for (const std::size_t c : given[v][value]) all[c][known[c]++] = {v, value};
    }
  }
  return all;
}();

// [plain]
int plain(const values& x) {
  int broken = 0;
  for (const auto& clause : literals)
    broken += std::ranges::none_of(clause, [&](literal l) { return x[l.variable] == l.value; });
  return broken;
}

// [sums]
const auto sums = anneal::sum_over(clauses, [](const auto& x, std::size_t c) {
  return std::ranges::none_of(literals[c], [&](literal l) { return x[l.variable] == l.value; });
});

// [both]
const auto negate = [](auto& x, auto& rng) { x[anneal::uniform_index(rng, variables)] ^= 1; };
// [end]

test_case make() {
  const auto by_hand = [](auto& rng) { return truth{rng}; };
  const auto start = [](auto& rng) { return truth{rng}.value; };
  return {500'000, make_form(start, plain, negate), make_form(start, sums, negate, plain),
          make_form(by_hand, &truth::energy, negate_one{})};
}

const registration added{"satisfiability", make};

}  // namespace terms::satisfiability
