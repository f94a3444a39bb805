#pragma once

// Functions of real vectors, each with a least value of 0, and a plain move for them.

#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <vector>

namespace support {

using reals = std::vector<double>;
using landscape = std::function<double(const reals&)>;

/// Its curvatures span a factor of a million.
inline double ellipsoid(const reals& x) {
  double sum = 0;
  for (double i = 0; const double v : x)
    sum += std::pow(1e6, i++ / static_cast<double>(x.size() - 1)) * v * v;
  return sum;
}

inline double rosenbrock(const reals& x) {
  double sum = 0;
  for (std::size_t i = 1; i < x.size(); ++i)
    sum += 100 * std::pow(x[i] - x[i - 1] * x[i - 1], 2) + std::pow(1 - x[i - 1], 2);
  return sum;
}

/// Its least value is off the centre, where a search that halves the box would find it at once.
inline double rastrigin(const reals& x) {
  double sum = 0;
  for (const double v : x)
    sum += (v - 0.7) * (v - 0.7) + 10 - 10 * std::cos(2 * std::numbers::pi * (v - 0.7));
  return sum;
}

/// The function shifted and rotated, so that no coordinate can be solved alone.
inline landscape turned(const landscape& f) {
  return [f](reals x) {
    for (double& v : x) v -= 0.4;
    for (std::size_t turn = 0; turn < 3 * x.size(); ++turn) {
      double &a = x[turn % x.size()], &b = x[(turn + 1) % x.size()];
      const double first = 0.6 * a - 0.8 * b;
      b = 0.8 * a + 0.6 * b;
      a = first;
    }
    return f(x);
  };
}

inline reals scattered(std::size_t size, std::uint64_t seed) {
  anneal::default_engine rng{seed, 1};
  reals x(size);
  for (double& v : x) v = 8 * anneal::uniform_real(rng) - 4;
  return x;
}

/// Moves one coordinate, by a step that shrinks until one in three is taken, or now and then leaps.
struct shrinking_step {
  double reach = 1;
  bool leaps = false;

  void operator()(reals& x, auto& rng) {
    leaps = anneal::uniform_index(rng, 3) == 0;
    const double by = (leaps ? 3 : reach) * (2 * anneal::uniform_real(rng) - 1);
    x[anneal::uniform_index(rng, x.size())] += by;
  }
  void observe(const anneal::outcome& last) {
    if (!leaps) reach = std::clamp(reach * (last.accepted ? 1.5 : 0.8), 1e-18, 5.0);
  }
  static void state_replaced(const reals& /*x*/) {}
};

double median_of_five(auto run) {
  std::array<double, 5> found{};
  for (std::uint64_t seed = 0; double& each : found) each = run(seed++);
  std::ranges::sort(found);
  return found[2];
}

}  // namespace support
