// Correct as it stands. Each value of MISTAKE spoils one policy in a likely way.

#include <anneal/anneal.hpp>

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

int main() {
  const anneal::annealer annealer{my_move{}, my_acceptance{}, my_cooling{}, my_equilibrium{}};
  return annealer.run(0, [](int x) { return x; }, {.steps = 9}).energy;
}
