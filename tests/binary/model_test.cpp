#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>

#include <vector>

#include "support/check.hpp"

namespace model_test {

using namespace anneal;
using namespace support;

TEST_CASE_TEMPLATE("QUBO, Ising and max-cut energies equal their definitions", Weight, int,
                   double) {
  default_engine rng;
  for (int trial = 0; trial < 30; ++trial) {
    const auto weight = [&] {
      return static_cast<Weight>(uniform_index(rng, 41) - 20) / Weight{4};
    };
    std::vector<binary::edge<Weight>> edges(14);
    for (auto& e : edges)
      e = {uniform_index(rng, 6), uniform_index(rng, 6), weight()};  // Loops and repeats too.
    std::vector<Weight> fields(6);
    std::ranges::generate(fields, weight);
    std::vector<int> x(6);
    for (int& bit : x) bit = uniform_index(rng, 2);

    Weight products = 0;
    Weight spins = 0;
    Weight cut = 0;
    for (const auto& [u, v, w] : edges) {
      const int a = x.begin()[u];
      const int b = x.begin()[v];
      products += w * a * b;
      spins += a == b ? w : -w;
      cut += a == b ? 0 : w;
    }
    for (std::size_t i = 0; i < 6; ++i) spins += x[i] == 1 ? fields[i] : -fields[i];
    CHECK(binary::assignment{binary::qubo(6, edges), x}.energy() == products);
    CHECK(binary::assignment{binary::ising(6, edges, fields), x}.energy() == spins);
    CHECK(binary::assignment{binary::max_cut(6, edges), x}.energy() == -cut);
    CHECK_NOTHROW(annealer{binary::flip{}}.run(
        binary::assignment{binary::ising(6, edges, fields), x}, {.steps = 300, .check = true}));
  }
  CHECK_ERROR(std::invalid_argument, "lacks", binary::qubo<Weight>(2, {{0, 2, 1}}));
}

}  // namespace model_test
