#include <anneal/binary.hpp>
#include <anneal/report/trace.hpp>

#include <numeric>
#include <set>

#include "support/check.hpp"
#include "support/compiled_solver.hpp"
#include "support/models.hpp"
#include "support/ruled_models.hpp"

namespace binary_constraints_test {

using namespace anneal;
using namespace support;

/// A few random constraints of every kind that one random assignment keeps, some of them soft.
template <class Weight>
auto random_builder(int size, bool has_soft, default_engine& rng) {
  binary::model_builder builder{random_qubo<Weight>(size, 3 * size, 9, rng())};
  const auto kept = bits_of(uniform_index(rng, 1U << size), size);
  for (int count = 1 + uniform_index(rng, 4); count > 0; --count) {
    const bool is_count = uniform_index(rng, 3) > 0;
    std::vector<binary::multiple> sum;
    for (int i = 0; i < size; ++i) {
      if (uniform_index(rng, 2) == 0) sum.push_back({i, is_count ? 1 : uniform_index(rng, 7) - 2});
    }
    const std::int64_t total = binary::detail::total_of(sum, kept);
    std::optional<Weight> price;
    if (has_soft && uniform_index(rng, 2) == 0) price = 1;
    builder.between(sum, total - uniform_index(rng, 2), total + uniform_index(rng, 2), price);
  }
  return builder;
}

template <class Weight>
bool is_near(Weight a, Weight b) {
  return std::abs(static_cast<double>(a - b)) < 1e-9;
}

TEST_CASE_TEMPLATE("solve gives the best feasible assignments of enumeration", Weight, std::int64_t,
                   double) {
  constexpr int size = 8;
  default_engine rng;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const auto builder = random_builder<Weight>(size, false, rng);
    const auto model = builder.build();
    const auto& objective = binary::detail::built_form<Weight>::of(model)->objective;
    binary::solver_options how{
        .chains = 1 + static_cast<int>(seed % 2), .threads = 1, .samples = 3};
    if (seed % 3 == 0) how.fixed = {{2, 1}};
    if (seed % 5 == 0) how.starts = {std::vector(static_cast<std::size_t>(model.size()), 1)};
    auto expected = spectrum(objective, [&](std::vector<int> values) {
      values.resize(static_cast<std::size_t>(model.size()));
      return (how.fixed.empty() || values[2] == 1) && builder.broken(values).empty();
    });
    const auto found = binary::solve(model, {.steps = 6000, .seed = seed, .check = true}, how);
    CHECK(found.feasible == !expected.empty());
    CHECK(found.warnings.empty() == found.feasible);
    CHECK(found.energy == model.energy(found.best));
    CHECK((how.fixed.empty() || found.best[2] == 1));
    if (expected.empty()) continue;
    CHECK(is_near(found.energy, expected[0]));
    CHECK(std::ranges::is_sorted(found.samples, {}, &binary::sample<Weight>::energy));
    for (const auto& [values, energy, count] : found.samples) {
      CHECK(builder.broken(values).empty());
      CHECK(is_near(energy, objective.energy({values.begin(), values.begin() + size})));
    }
  }
}

TEST_CASE("a soft constraint is broken just where that lowers the energy") {
  default_engine rng;
  int broken = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const auto builder = random_builder<std::int64_t>(7, true, rng);
    const auto model = builder.build();
    const auto found = binary::solve(model, {.steps = 6000, .seed = seed, .check = true});
    CHECK(found.energy == spectrum(model, [&](const auto& values) {
            return binary::detail::keeps_rules(model, values, true);
          })[0]);
    CHECK(found.feasible == builder.broken(found.best).empty());
    CHECK(found.warnings.empty());
    broken += found.feasible ? 0 : 1;
  }
  CHECK(broken > 3);
}

TEST_CASE_TEMPLATE("every answer is a local minimum, at any budget", Weight, std::int64_t, double) {
  default_engine rng;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    std::vector<binary::edge<Weight>> edges(600);
    for (auto& e : edges) {
      e = {uniform_index(rng, 150), uniform_index(rng, 150),
           static_cast<Weight>(std::pow(10, 8 * uniform_real(rng)))};
    }
    const auto built = random_builder<Weight>(20, true, rng).build();
    const auto model = seed % 4 < 2    ? binary::max_cut(150, edges)
                       : seed % 4 == 2 ? built
                                       : bare(built);
    const std::int64_t steps = seed % 3 == 0 ? 0 : seed % 3 == 1 ? 100 : 40'000;
    const auto found = binary::solve(model, {.steps = steps, .seed = seed});
    const binary::assignment x{model, found.best};
    Weight least = 0;
    for (int i = 0; i < x.size(); ++i) least = std::min(least, x.flip_delta(i));
    CHECK(static_cast<double>(least) > -1e-6);
    CHECK(found.energy == model.energy(found.best));
  }
}

TEST_CASE_TEMPLATE("a permutation is kept, and is found again in its multiplied-out penalties",
                   Weight, std::int64_t, double) {
  constexpr int n = 7;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const auto objective = random_qubo<Weight>(n * n, 900, 50, seed);
    auto least = detail::highest<Weight>;
    std::vector<int> order(n);
    std::iota(order.begin(), order.end(), 0);
    do {
      std::vector<int> values(std::size_t{n} * n);
      for (int row = 0; const int column : order) values.begin()[row++ * n + column] = 1;
      least = std::min(least, objective.energy(values));
    } while (std::ranges::next_permutation(order).found);

    const auto model = with_permutation(objective, n).build();
    trace run;
    const auto found = binary::solve(model, {.steps = 20'000, .check = true}, {.trace = &run});
    check_contains(found.method, "7 rows and 7 columns kept");
    CHECK((found.feasible && is_near(found.energy, least) && !run.points().empty()));
    const auto recovered = binary::solve(bare(model), {.steps = 20'000, .check = true});
    check_contains(recovered.method, "7 rows and 7 columns kept by the moves, as found");
    CHECK((is_near(recovered.energy, least) && recovered.warnings.empty()));

    const options aimed{.steps = 1'000'000, .target = static_cast<double>(least) + 1e-6};
    const auto reached = binary::solve(model, aimed);
    CHECK((reached.reason == stop_reason::target && is_near(reached.energy, least)));
  }
}

TEST_CASE_TEMPLATE("a knapsack of any sizes is filled best, as built or bare", Weight, std::int64_t,
                   double) {
  constexpr int items = 12;
  default_engine rng;
  for (const std::int64_t largest : {9LL, 1000LL, 1'000'000'000'000LL}) {
    CAPTURE(largest);
    std::vector<binary::edge<Weight>> losses{{0, 1, -30}};
    std::vector<binary::multiple> sizes;
    for (int i = 0; i < items; ++i) {
      losses.push_back({i, i, static_cast<Weight>(-1 - uniform_index(rng, 99)) / 2});
      sizes.push_back({i, 1 + uniform_index(rng, largest)});
    }
    const auto objective = binary::qubo(items, losses);
    binary::model_builder builder{objective};
    builder.at_most(sizes, 2 * largest);
    const Weight least = spectrum(objective, [&](const auto& values) {
      return binary::detail::total_of(sizes, values) <= 2 * largest;
    })[0];
    const auto model = builder.build();
    CHECK(binary::solve(model, {.steps = 30'000}).energy == least);
    if (largest > 1000) {
      CHECK(model.energy(std::vector(static_cast<std::size_t>(model.size()), 1)) >
            Weight{1} * 1'000'000'000'000'000'000);
      CHECK_ERROR(std::invalid_argument, "so large", binary::assignment{model});
      continue;
    }
    const auto recovered = binary::solve(bare(model), {.steps = 30'000});
    check_contains(recovered.method, "1 constraint measured, as found in the weights");
    CHECK(recovered.energy == least);
    // A slack bit that is held leaves an equality.
    const auto held = binary::solve(model, {.steps = 3000}, {.fixed = {{items, 1}}});
    CHECK((held.best[items] == 1 && held.energy == model.energy(held.best)));
  }
}

TEST_CASE_TEMPLATE("whatever is found in a bare model, the parts have its energy", Weight,
                   std::int64_t, double) {
  default_engine rng;
  int found = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const auto model = bare(random_builder<Weight>(12, trial % 2 == 0, rng).build());
    const auto parts = binary::detail::constraints_of(model);
    found += parts ? 1 : 0;
    for (int k = 0; k < 5 && parts; ++k) {
      const auto values = binary::detail::any_values(model.size(), rng);
      Weight sum = parts->objective.energy(values);
      for (const auto& rule : parts->rules)
        sum += rule.penalty(binary::detail::total_of(rule.parts(), values));
      CHECK(std::abs(static_cast<double>(sum - model.energy(values))) < 1e-6);
    }
  }
  CHECK(found > 30);
}

TEST_CASE("a weak penalty on a capacity is no wall, and still has its price") {
  // Values follow sizes, so only exchanges of several items gain anything.
  default_engine rng;
  std::vector<binary::edge<int>> losses;
  std::vector<binary::multiple> sizes;
  constexpr int room = 20'000;
  std::vector<int> most(room + 1);
  for (int i = 0; i < 120; ++i) {
    const int size = 1 + uniform_index(rng, 1000);
    losses.push_back({i, i, -10 - size / 10});
    sizes.push_back({i, size});
    for (auto within = most.end() - 1; within >= most.begin() + size; --within)
      *within = std::max(*within, within[-size] - losses.back().weight);
  }
  binary::model_builder builder{binary::qubo(120, losses)};
  builder.at_most(sizes, room, 10);
  const auto model = builder.build();
  const auto found = binary::solve(model, {.steps = 200'000});
  CHECK((found.energy == model.energy(found.best) && -found.energy >= most.back() * 99 / 100));
}

TEST_CASE("a count is found among an objective's weights, and no rule in a model without one") {
  binary::model_builder builder{random_qubo(40, 600, 99)};
  std::vector<binary::multiple> all;
  for (int i = 0; i < 40; ++i) all.push_back({i});
  builder.equal(all, 13);
  const auto parts = binary::detail::constraints_of(bare(builder.build()));
  REQUIRE((parts && parts->rules.size() == 1));
  CHECK((parts->rules[0].sum.size() == 40 && parts->rules[0].lowest == 13));

  for (const int terms : {150, 400, 2000, 20'000}) {
    for (const std::int64_t largest : {1, 10, 1000})
      CHECK(!binary::detail::constraints_of(random_qubo(100, terms, largest)));
  }
}

TEST_CASE("constraints that contradict each other draw a warning") {
  binary::model_builder builder{random_qubo(6, 12, 9)};
  builder.one_hot({0, 1, 2});
  builder.at_least({{0}, {1}, {2}, {3}}, 3);
  const auto found = binary::solve(builder.build(), {.steps = 2000, .target = 1e9});
  CHECK((!found.feasible && found.reason != stop_reason::target));
  REQUIRE(found.warnings.size() == 1);
  check_contains(found.warnings[0], "keeps all the constraints");
}

TEST_CASE("a built model has the fingerprint that released checkpoints hold") {
  binary::model_builder builder{binary::qubo<int>(4, {{0, 0, -5}, {1, 2, -2}, {3, 3, -6}})};
  builder.one_hot({0, 1});
  builder.at_most({{0, 3}, {1, 2}, {2, 2}, {3, 4}}, 6);
  builder.at_most({{2}, {3}}, 1, 5);
  CHECK(builder.build().fingerprint() == 0x281b6a6c5eafdfba);
}

}  // namespace binary_constraints_test
