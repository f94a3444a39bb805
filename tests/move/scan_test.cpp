// Moves that scan in a fixed order must not go round a plateau for ever.

#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>
#include <anneal/parallel.hpp>
#include <anneal/qap.hpp>
#include <anneal/tsp/two_opt_scan.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <vector>

#include "support/check.hpp"

namespace scan_test {

using namespace anneal;

using edge_list = std::vector<binary::edge<int>>;

edge_list grid(int width, int height) {
  edge_list edges;
  for (int i = 0; i < width * height; ++i) {
    if (i % width + 1 < width) edges.push_back({i, i + 1, 1});
    if (i / width + 1 < height) edges.push_back({i, i + width, 1});
  }
  return edges;
}

edge_list rings(int size, int count = 1) {
  edge_list edges;
  for (int i = 0; i < size * count; ++i) edges.push_back({i, i / size * size + (i + 1) % size, 1});
  return edges;
}

edge_list tree(int size, int branches) {
  edge_list edges;
  for (int i = 1; i < size; ++i) edges.push_back({i, (i - 1) / branches, 1});
  return edges;
}

/// Every edge of a bipartite graph can be cut, and all but one of an odd ring.
void check_optimum(int size, const edge_list& edges, int uncut = 0) {
  CAPTURE(size);
  const auto lowest = [&](const auto& model, std::uint64_t seed) {
    const options limits{.steps = 2000 * size, .seed = seed};
    return annealer{binary::flip{}}.run(binary::assignment{model}, limits).energy;
  };
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    CHECK(lowest(binary::max_cut(size, edges), seed) == uncut - std::ssize(edges));
    CHECK(lowest(binary::ising(size, edges), seed) == std::int64_t{2} * uncut - std::ssize(edges));
  }
}

TEST_CASE("flips solve max-cut and Ising on rings numbered in order") {
  for (const int size : {3, 4, 5, 6, 20, 21, 64}) check_optimum(size, rings(size), size % 2);
  check_optimum(600, rings(6, 100));
}

TEST_CASE("flips solve max-cut and Ising on paths, grids and trees") {
  for (const int size : {2, 3, 20, 64}) check_optimum(size, grid(size, 1));
  check_optimum(40, grid(2, 20));
  check_optimum(64, grid(8, 8));
  check_optimum(31, tree(31, 2));
  check_optimum(40, tree(40, 3));
  check_optimum(20, tree(20, 19));
}

TEST_CASE("flips sample Boltzmann's distribution on a ring") {
  constexpr double temperature = 1.5;
  constexpr int steps = 400'000;
  binary::assignment x{binary::max_cut(6, rings(6))};
  binary::flip move;
  default_engine rng;
  std::map<std::int64_t, double> shares;
  for (int i = 0; i < steps; ++i) {
    const auto offer = move.propose(x, rng);
    if (static_cast<double>(offer.delta) <= metropolis::threshold(temperature, rng))
      binary::flip::apply(x, offer);
    shares[-x.energy()] += 1.0 / steps;
  }
  // Any even number of the six edges can be the cut.
  const std::map<int, double> ways{{0, 1}, {2, 15}, {4, 15}, {6, 1}};
  double total = 0;
  for (const auto& [cut, count] : ways) total += count * std::exp(cut / temperature);
  for (const auto& [cut, count] : ways)
    CHECK(std::abs(shares[cut] - count * std::exp(cut / temperature) / total) < 0.01);
}

/// The least cost of any permutation.
int brute_force(std::size_t size, auto cost) {
  std::vector<std::size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  int least = cost(order);
  while (std::ranges::next_permutation(order).found) least = (std::min)(least, cost(order));
  return least;
}

/// A symmetric matrix that is level but for a few entries.
std::vector<std::int64_t> plateau(std::size_t size, int usual, int rare, default_engine& rng) {
  std::vector<std::int64_t> matrix(size * size, usual);
  for (int count = 1 + uniform_index(rng, 4); count > 0; --count) {
    const auto i = uniform_index(rng, size);
    const auto j = uniform_index(rng, size);
    matrix[i * size + j] = matrix[j * size + i] = rare;
  }
  for (std::size_t i = 0; i < size; ++i) matrix[i * size + i] = 0;
  return matrix;
}

TEST_CASE("swaps in turn reach the optimum of assignments that are mostly level") {
  default_engine rng;
  for (std::size_t trial = 0; trial < 90; ++trial) {
    const std::size_t n = 4 + trial % 3;
    const qap::problem problem{n, plateau(n, 0, 1, rng), plateau(n, 1, 0, rng)};
    const int optimum = brute_force(n, [&](const auto& place) {
      std::int64_t cost = 0;
      for (std::size_t k = 0; k < n * n; ++k)
        cost += problem.flow[k] * problem.distance[place[k / n] * n + place[k % n]];
      return static_cast<int>(cost);
    });
    const annealer swaps{qap::swap_in_turn{}};
    CHECK(swaps.run(qap::assignment{problem}, {.steps = 10'000}).energy == optimum);
  }
}

TEST_CASE("the cyclic 2-opt scan reaches the optimum of tours that are mostly level") {
  default_engine rng;
  for (std::size_t trial = 0; trial < 90; ++trial) {
    const std::size_t n = 4 + trial % 4;
    const auto matrix = plateau(n, 2, trial / 4 % 2 == 0 ? 1 : 3, rng);
    const auto distance = [&](auto a, auto b) {
      return static_cast<int>(
          matrix[static_cast<std::size_t>(a) * n + static_cast<std::size_t>(b)]);
    };
    const int optimum = brute_force(n, [&](const auto& order) {
      int length = 0;
      for (std::size_t i = 0; i < n; ++i) length += distance(order[i], order[(i + 1) % n]);
      return length;
    });
    const tsp::tour start{tsp::instance{static_cast<tsp::city>(n), distance}};
    CHECK(annealer{tsp::cyclic_two_opt{}}.run(start, {.steps = 5000}).energy == optimum);
  }
}

/// A move that is saved and loaded goes on with the same offers.
template <class Move>
void check_resumes(const auto& state, auto offer_of) {
  default_engine rng;
  Move move;
  for (int i = 0; i < 50; ++i) {
    detail::writer out;
    out(move);
    Move loaded;
    detail::reader{out.bytes()}(loaded);
    default_engine same = rng;
    CHECK(offer_of(loaded.propose(state, same)) == offer_of(move.propose(state, rng)));
  }
}

TEST_CASE("a scan is saved with its place") {
  check_resumes<binary::flip>(binary::assignment{binary::max_cut(6, rings(6))},
                              [](const auto& offer) { return offer.which; });
  const std::vector<std::int64_t> zeros(25);
  check_resumes<qap::swap_in_turn>(qap::assignment{{5, zeros, zeros}},
                                   [](const auto& offer) { return 5 * offer.r + offer.s; });
}

}  // namespace scan_test
