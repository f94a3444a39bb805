// Correct as it stands. Each value of MISTAKE spoils one policy in a likely way.

#include <anneal/terms.hpp>

#include <random>

#ifndef MISTAKE
#define MISTAKE 0
#endif

struct my_move {
  struct proposal {
#if MISTAKE == 1
    int cost;
#else
    int delta;
#endif
  };
#if MISTAKE == 2
  proposal propose(const int& /*x*/, std::mt19937& /*rng*/) const { return {1}; }
#else
  proposal propose(const int& /*x*/, auto& /*rng*/) const { return {1}; }
#endif
#if MISTAKE != 3
  void apply(int& x, const proposal& /*p*/) const { ++x; }
#endif
};

struct my_acceptance {
#if MISTAKE == 4
  double threshold(double temperature) const { return temperature; }
#else
  double threshold(double temperature, auto& /*rng*/) const { return temperature; }
#endif
};

struct my_cooling {
#if MISTAKE == 5
  double temperature(double fraction) const { return 1 - fraction; }
#else
  double temperature(const anneal::progress& now) const { return 1 - now.fraction; }
#endif
};

struct my_equilibrium {
#if MISTAKE == 6
  std::int64_t remaining() const { return 0; }
#else
  std::int64_t remaining(const anneal::progress& /*now*/) const { return 0; }
#endif
};

struct my_term {
#if MISTAKE == 7
  int operator()(const std::vector<int>& x, std::size_t k) const { return x[k]; }
#else
  int operator()(const auto& x, std::size_t k) const { return x[k]; }
#endif
};

struct my_mutation {
#if MISTAKE == 8
  void operator()(auto& x, auto& /*rng*/) const { x.push_back(1); }
#else
  void operator()(auto& x, auto& /*rng*/) const { x[0] = 1; }
#endif
};

int main() {
  anneal::minimize(std::vector{0}, anneal::sum_over(1, my_term{}), my_mutation{}, {.steps = 9});
  const anneal::annealer annealer{my_move{}, my_acceptance{}, my_cooling{}, my_equilibrium{}};
  return annealer.run(0, [](int x) { return x; }, {.steps = 9}).energy;
}
