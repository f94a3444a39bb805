#include "suite/arrangement.hpp"

#include "harness.hpp"

namespace terms::arrangement {

using namespace suite::mesh;

// [sums]
const auto sums = anneal::sum_over(side * side, [](const auto& x, std::size_t v) {
  return (v % side > 0 ? std::abs(x[v] - x[v - 1]) : 0) +
         (v >= side ? std::abs(x[v] - x[v - side]) : 0);
});
// [end]

/// What the wires at `v` gain in length if it takes the place of `other`. One that joins the two
/// keeps its length.
int stretch(const std::vector<int>& x, std::size_t v, std::size_t other) {
  const auto gain = [&](bool exists, std::size_t u) {
    return exists && u != other ? std::abs(x[other] - x[u]) - std::abs(x[v] - x[u]) : 0;
  };
  return gain(v % side > 0, v - 1) + gain(v % side < side - 1, v + 1) + gain(v >= side, v - side) +
         gain(v + side < side * side, v + side);
}

test_case make() {
  const auto start = suite::permutations(side * side);
  const auto price = [](const std::vector<int>& x, std::ptrdiff_t i, std::ptrdiff_t j) {
    const auto u = static_cast<std::size_t>(i), v = static_cast<std::size_t>(j);
    return stretch(x, u, v) + stretch(x, v, u);
  };
  const anneal::swap_items move;
  return {1'000'000, make_form(start, wire_length, move), make_form(start, sums, move, wire_length),
          make_form(start, wire_length, anneal::priced{move, price})};
}

const registration added{"arrangement", make};

}  // namespace terms::arrangement
