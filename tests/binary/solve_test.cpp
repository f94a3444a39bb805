#include <anneal/binary.hpp>

#include <atomic>
#include <memory>
#include <set>

#include "support/check.hpp"
#include "support/compiled_solver.hpp"
#include "support/models.hpp"

namespace binary_solve_test {

using namespace anneal;
using namespace support;

TEST_CASE_TEMPLATE("a reduced model has the least energy of the whole, and leads back to it",
                   Weight, std::int64_t, double) {
  int shrunk = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    auto model = random_qubo<Weight>(9, 8 + static_cast<int>(seed % 30), 9, seed);
    std::vector<binary::edge<Weight>> edges;
    for (int i = 0; i < 9; ++i) {
      for (const auto& [weight, to] : model.arcs(i)) edges.push_back({i, to, weight});
    }
    if (seed % 2 == 1) model = binary::max_cut(9, edges);
    binary::detail::reduction reduced{model};
    if (seed % 3 == 0) reduced.hold({{2, 1}, {5, 0}});
    while (reduced.shrink()) ++shrunk;
    const int left = reduced.core() ? reduced.core()->size() : 0;
    auto least = detail::highest<Weight>;
    for (unsigned code = 0; code < 1U << left; ++code) {
      const Weight energy = model.energy(reduced.to_whole(bits_of(code, left)));
      if (left > 0)
        CHECK(std::abs(static_cast<double>(reduced.core()->energy(bits_of(code, left)) - energy)) <
              1e-9);
      least = std::min(least, energy);
    }
    const auto is_held = [&](const auto& v) { return seed % 3 != 0 || (v[2] == 1 && v[5] == 0); };
    CHECK(std::abs(static_cast<double>(least - spectrum(model, is_held)[0])) < 1e-9);
  }
  CHECK(shrunk > 60);
}

TEST_CASE("recombination takes the better of each part in which two assignments differ") {
  // Two pairs, each best at ones.
  const auto model =
      binary::qubo<int>(5, {{0, 0, 1}, {0, 1, -3}, {2, 2, 1}, {2, 3, -4}, {4, 4, 1}});
  binary::detail::recombination<std::int64_t> best{model, {1, 1, 0, 0, 0}};
  best.take_from({1, 1, 0, 0, 1}, -1);
  best.take_from({0, 0, 1, 1, 0}, -3);
  CHECK(best.values() == std::vector{1, 1, 1, 1, 0});
  CHECK(best.energy() == -5);
}

TEST_CASE_TEMPLATE("a dense replica keeps its energy, under any instruction set and pauses", Weight,
                   std::int64_t, double) {
  for (const std::int64_t largest : {3, 3000, 3'000'000}) {
    const auto model = random_qubo<Weight>(77, 2700, largest);
    std::set<std::vector<int>> ends;
    for (int set = 0; set <= static_cast<int>(binary::widest_instruction_set()); ++set) {
      binary::detail::dense_replica x{model, {}, 1};
      binary::detail::dense_sweep move{static_cast<binary::instruction_set>(set)};
      default_engine rng;
      for (std::int64_t left = 770; left > 0;) {
        left -= move.advance(x, std::min<std::int64_t>(left, 5 + 29 * set), metropolis{},
                             2.0 * static_cast<double>(largest), rng, nullptr)
                    .steps;
      }
      CHECK(static_cast<double>(x.energy(0)) ==
            doctest::Approx(static_cast<double>(model.energy(x.values(0)))));
      ends.insert(x.values(0));
    }
    CHECK(ends.size() == 1);
  }
}

TEST_CASE("a dense replica has the mean energy of Boltzmann's distribution") {
  const auto model = random_qubo(6, 30, 5);
  constexpr double temperature = 4;
  double sum = 0;
  double partition = 0;
  for (const auto level : spectrum(model)) {
    const double weight = std::exp(-static_cast<double>(level) / temperature);
    sum += weight * static_cast<double>(level);
    partition += weight;
  }
  binary::detail::dense_replica x{model, {}, 1};
  binary::detail::dense_sweep move;
  default_engine rng;
  constexpr int sweeps = 40'000;
  double mean = 0;
  for (int i = 0; i < sweeps; ++i) {
    move.advance(x, 6, metropolis{}, temperature, rng, nullptr);
    mean += static_cast<double>(x.energy(0)) / sweeps;
  }
  CHECK(std::abs(mean - sum / partition) < 0.1);
}

TEST_CASE(
    "solve gives the k best assignments of enumeration, at any budget and with variables held") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const auto model = random_qubo(10, 45, seed % 2 == 0 ? 5 : 999, seed);
    const std::int64_t steps = seed % 3 == 0 ? 1000 : 6001;
    auto expected = spectrum(model, [](const auto& values) { return values[3] == 1; });
    expected.resize(7);
    const auto found =
        binary::solve(model, {.steps = steps, .seed = seed}, {.samples = 7, .fixed = {{3, 1}}});
    std::vector<std::int64_t> energies;
    std::set<std::vector<int>> distinct;
    for (const auto& [values, energy, count] : found.samples) {
      CHECK((values[3] == 1 && model.energy(values) == energy));
      energies.push_back(energy);
      distinct.insert(values);
    }
    CHECK(energies == expected);
    CHECK(distinct.size() == 7);
    CHECK(found.samples[0].count > 0);
    CHECK(found.counts.steps == steps);
    CHECK(binary::solve(model, {.steps = steps}).energy == spectrum(model)[0]);
  }
  CHECK(binary::solve(random_qubo(2, 3, 5), {.steps = 0}, {.samples = 9}).samples.size() == 4);
}

TEST_CASE("solve ignores the number of threads, keeps a good start, and stops when told") {
  const auto model = random_qubo(300, 2500, 9);
  const auto run = [&](int threads) {
    return binary::solve(model, {.steps = 60'000}, {.chains = 3, .threads = threads});
  };
  const auto found = run(1);
  check_contains(found.method, "replicas to a chain");
  CHECK(run(2).best == found.best);
  for (const std::int64_t steps : {0, 300, 60'000})
    CHECK(binary::solve(model, {.steps = steps, .seed = 5},
                        {.starts = {std::vector(300, 0), found.best}})
              .energy <= found.energy);

  const auto reached =
      binary::solve(model, {.steps = 1'000'000, .target = 0.9 * static_cast<double>(found.energy)});
  CHECK((reached.reason == stop_reason::target && reached.counts.steps < 60'000));
  for (const std::int64_t at : {1000, 200'000}) {
    anneal::stop_source source;
    const auto stop_at = [&](const progress& now) {
      if (now.steps >= at) source.request_stop();
    };
    const auto stopped = binary::solve(model, {.steps = 1'000'000'000, .stop = source.get_token()},
                                       {.on_progress = stop_at});
    CHECK((stopped.reason == stop_reason::stop_requested &&
           stopped.energy == model.energy(stopped.best)));
  }
  CHECK_ERROR(std::invalid_argument, "both values",
              binary::solve(model, {}, {.fixed = {{1, 0}, {1, 1}}}));
  CHECK_ERROR(std::invalid_argument, "every variable", binary::solve(model, {}, {.starts = {{1}}}));
}

/// Limits whose clock moves on by a millisecond whenever it is read.
options ticking_for(seconds time) {
  const auto readings = std::make_shared<std::atomic<int>>();
  return {.time = time, .clock = [readings] { return seconds{1e-3 * ++*readings}; }};
}

TEST_CASE("solve fills its samples only until the deadline, but always gives a few") {
  const auto model = random_qubo(300, 2500, 9);
  options limits = ticking_for(seconds{0.5});
  limits.steps = 0;
  const auto timed = binary::solve(model, limits, {.samples = 3000});
  CHECK((timed.samples.size() > 100 && timed.samples.size() < 3000));
  CHECK((timed.elapsed < seconds{0.51} && timed.reason == stop_reason::time));

  anneal::stop_source source;
  source.request_stop();
  const options stopped{.steps = 1000, .stop = source.get_token()};
  const auto many = binary::solve(model, stopped, {.samples = 3000});
  CHECK((many.samples.size() <= 100 && many.reason == stop_reason::stop_requested));
  for (const auto& [values, energy, count] : many.samples) CHECK(model.energy(values) == energy);
  CHECK(binary::solve(model, stopped, {.samples = 7}).samples.size() == 7);
}

TEST_CASE("solve makes only the chains that it has time to run") {
  options limits = ticking_for(seconds{0.5});
  limits.steps = 3000;
  const auto found =
      binary::solve(random_qubo(300, 2500, 9), limits, {.chains = 1000, .threads = 1});
  CHECK(found.elapsed < seconds{0.55});
  CHECK(found.counts.steps > 0);
}

TEST_CASE("solve takes a table for a complete graph, and finds a planted cut") {
  std::vector<binary::edge<int>> edges;
  std::int64_t crossing = 0;
  for (int u = 0; u < 320; ++u) {
    for (int v = 0; v < u; ++v) {
      edges.push_back({u, v, (u % 3 == 0) != (v % 3 == 0) ? 1 : -1});
      crossing += std::max(edges.back().weight, 0);
    }
  }
  const auto found = binary::solve(binary::max_cut(320, edges), {.steps = 50'000});
  check_contains(found.method, "table");
  CHECK(found.energy == -crossing);
}

TEST_CASE("the range that solve finds for a glass begins above its freezing, on every seed") {
  default_engine rng;
  std::vector<binary::edge<int>> edges;
  while (edges.size() < 4800)
    edges.push_back({uniform_index(rng, 200), uniform_index(rng, 200), 1});
  const auto model = binary::max_cut(200, edges);
  // Degree 48 freezes near half its root, which is 3.5.
  for (std::uint64_t seed = 0; seed < 15; ++seed)
    CHECK(binary::solve(model, {.steps = 32'000, .seed = seed}).temperatures.start > 1.5);
}

TEST_CASE("a constraint costs nothing just where it is kept, and at least its penalty elsewhere") {
  default_engine rng;
  for (int trial = 0; trial < 60; ++trial) {
    const auto objective = random_qubo(4, 6, 9, rng());
    std::vector<binary::multiple> sum(5);
    for (auto& part : sum) part = {uniform_index(rng, 4), uniform_index(rng, 7) - 3};
    const auto total_of = [&](const std::vector<int>& values) {
      std::int64_t total = 0;
      for (const auto& [i, factor] : sum) total += factor * values.begin()[i];
      return total;
    };
    const std::int64_t bound = total_of(bits_of(uniform_index(rng, 16U), 4));
    binary::model_builder builder{objective};
    trial % 3 == 0   ? builder.equal(sum, bound, 50)
    : trial % 3 == 1 ? builder.at_most(sum, bound, 50)
                     : builder.at_least(sum, bound, 50);
    const auto model = builder.build();
    for (unsigned code = 0; code < 16; ++code) {
      const auto own = bits_of(code, 4);
      const std::int64_t over = total_of(own) - bound;
      const bool is_kept = trial % 3 == 0 ? over == 0 : trial % 3 == 1 ? over <= 0 : over >= 0;
      const auto paid = spectrum(model,
                                 [&](const auto& v) {
                                   return std::equal(own.begin(), own.end(), v.begin());
                                 })[0] -
                        objective.energy(own);
      CHECK((is_kept ? paid == 0 : paid >= 50));
      CHECK(builder.broken(bits_of(code, model.size())).empty() == is_kept);
    }
  }
  binary::model_builder builder{binary::qubo<int>(3, {{0, 0, 5}, {1, 1, 2}, {2, 2, 3}})};
  builder.one_hot({0, 1, 2});
  CHECK(binary::solve(builder.build(), {.steps = 999}).best == std::vector{0, 1, 0});
  CHECK_ERROR(std::invalid_argument, "no assignment", builder.at_least({{0}, {1}}, 3));
}

}  // namespace binary_solve_test
