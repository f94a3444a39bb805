#include <anneal/anneal.hpp>

#include <cmath>
#include <map>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace acceptance_test {

using namespace anneal;
using namespace support;

/// A threshold rule that also counts the energy held after each step.
template <class Rule>
struct tally : Rule {
  std::map<double, double>* visits;
  void observe(const outcome& last) const { ++(*visits)[last.energy]; }
};

template <class Rule, class Move = priced_flip>
double distance_from_boltzmann() {
  constexpr double temperature = 6;
  constexpr int steps = 1'000'000;
  std::map<double, double> visits;
  annealer{Move{}, tally<Rule>{{}, &visits}, temperature_list{temperature}}.run(ring{},
                                                                                {.steps = steps});
  return boltzmann_distance(visits, temperature);
}

struct metropolis_predicate {
  static bool accept(double delta, double t, auto& rng) {
    return uniform_real(rng) < std::exp(-delta / t);
  }
};
struct slightly_hot {
  static double threshold(double t, auto& rng) { return metropolis::threshold(1.1 * t, rng); }
};

TEST_CASE("Metropolis and Barker visit states with the Boltzmann frequencies") {
  CHECK(distance_from_boltzmann<metropolis>() < 0.01);
  CHECK(distance_from_boltzmann<barker>() < 0.01);
  CHECK(distance_from_boltzmann<metropolis_predicate>() < 0.01);
  CHECK(distance_from_boltzmann<metropolis, undoable_flip>() < 0.01);
  CHECK(distance_from_boltzmann<metropolis, mutating_flip>() < 0.01);
}

TEST_CASE("the Boltzmann test notices a wrong formula") {
  CHECK(distance_from_boltzmann<slightly_hot>() > 0.03);
  CHECK(distance_from_boltzmann<greedy>() > 0.03);
  CHECK(distance_from_boltzmann<threshold_accepting>() > 0.03);
}

void check_odds(auto rule, double delta, double expected) {
  constexpr int draws = 2'000'000;
  default_engine rng{7};
  double taken = 0;
  for (int i = 0; i < draws; ++i) taken += delta <= rule.threshold(2.0, rng) ? 1 : 0;
  CAPTURE(delta);
  CHECK(std::abs(taken / draws - expected) <= 4.5 * std::sqrt(expected * (1 - expected) / draws));
}

TEST_CASE("each rule takes a delta with its published probability, far tail included") {
  for (const double delta : {0.1, 2.0, 9.0, 19.0}) {
    check_odds(metropolis{}, delta, std::exp(-delta / 2));
    check_odds(barker{}, delta, 1 / (1 + std::exp(delta / 2)));
    check_odds(tsallis{.q = 1}, delta, std::exp(-delta / 2));
    check_odds(tsallis{.q = 1.5}, delta, std::pow(1 + delta / 4, -2));
    check_odds(tsallis{.q = 0.5}, delta, std::pow(std::max(0.0, 1 - delta / 4), 2));
    check_odds(threshold_accepting{}, delta, delta <= 2 ? 1 : 0);
    check_odds(greedy{}, delta, 0);
  }
  check_odds(metropolis{}, 0, 1);
  check_odds(barker{}, -1, 1 / (1 + std::exp(-0.5)));
}

TEST_CASE("late acceptance decides as the rule of 2017 does") {
  default_engine rng;
  late_acceptance rule{7};
  int energy = 500;
  std::vector history(7, energy);
  for (std::size_t step = 0; step < 400; ++step) {
    const int delta = uniform_index(rng, 13) - 4;
    int& late = history[step % 7];
    const bool accepted = energy + delta < late || delta <= 0;
    REQUIRE((delta <= rule.threshold(0, rng)) == accepted);
    if (accepted) energy += delta;
    if (energy < late) late = energy;
    rule.observe({static_cast<double>(delta), static_cast<double>(energy), accepted});
  }
}

}  // namespace acceptance_test
