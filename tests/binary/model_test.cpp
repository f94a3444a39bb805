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

TEST_CASE("a model is refused just if its energy could overflow") {
  using model = binary::model<std::int64_t>;
  constexpr std::int64_t half = std::int64_t{1} << 62;
  CHECK_ERROR(std::invalid_argument, "overflow", model(2, {{0, 0, half}, {0, 0, half}}));
  CHECK_ERROR(std::invalid_argument, "overflow", model(2, {{0, 1, -half}}, -half - 1));
  CHECK(model(2, {{0, 0, half}, {0, 1, -half}}, half - 1).energy({1, 0}) == INT64_MAX);
}

TEST_CASE("a constraint is refused just if no assignment keeps it") {
  default_engine rng;
  binary::model_builder builder{binary::qubo<int>(5, {})};
  CHECK_ERROR(std::invalid_argument, "no assignment", builder.equal({{0, 2}, {1, 2}}, 1));
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<binary::multiple> sum(4);
    for (auto& part : sum) part = {uniform_index(rng, 5), uniform_index(rng, 25) - 12};
    const std::int64_t value = uniform_index(rng, 25) - 12;
    bool can_keep = false;
    for (unsigned code = 0; code < 32; ++code) {
      std::int64_t total = 0;
      for (const auto& [i, factor] : sum) total += factor * (code >> i & 1);
      can_keep = can_keep || total == value;
    }
    CHECK_ERROR(std::invalid_argument, can_keep ? "nothing was thrown" : "no assignment",
                builder.equal(sum, value));
  }
}

TEST_CASE("penalties leave a real objective's energy exact, and terms that would not are refused") {
  // The first two variables, or the last two, make up the sum.
  const auto built = [](double weight, std::int64_t factor) {
    binary::model_builder builder{
        binary::qubo<double>(4, {{0, 0, -weight}, {1, 1, -9}, {2, 2, -4}, {3, 3, -7}})};
    builder.equal({{0, factor}, {1, factor + 3}, {2, factor + 1}, {3, factor + 2}}, 2 * factor + 3);
    return builder.build();
  };
  for (const std::int64_t factor : {3, 3000, 30'000'000})
    CHECK(built(8.55, factor).energy({1, 1, 0, 0}) == -8.55 - 9);
  CHECK_ERROR(std::invalid_argument, "rounding", binary::assignment{built(8.55, 30'000'000)});
  // Whole numbers are not rounded.
  CHECK(binary::assignment{built(8, 5'000'000), {1, 1, 0, 0}}.energy() == -17);

  // Where this one is kept, none of its terms count.
  binary::model_builder apart{binary::qubo<double>(2, {{0, 0, -0.1}, {1, 1, -0.3}})};
  apart.at_most({{0}, {1}}, 1, 1e30);
  CHECK(apart.build().energy({0, 1}) == -0.3);
}

}  // namespace model_test
