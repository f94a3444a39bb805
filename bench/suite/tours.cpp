// The travelling salesman under small moves: plain 2-opt, and moves among near neighbours.

#include <anneal/tsp.hpp>

#include "suite.hpp"
#include "tsp/classic.hpp"

namespace {

namespace tsp = anneal::tsp;

tsp::instance load(const std::string& name) {
  auto in = suite::data_file("tsplib/" + name + ".tsp");
  return tsp::read_problem(in, name).cities;
}

}  // namespace

suite::cases suite::tours() {
  const auto length = &tsp::tour::energy;
  const auto kro = load("kroA100");
  const auto pcb = load("pcb442");
  const auto pr = load("pr1002");
  const auto any = [=](anneal::default_engine& rng) { return tsp::random_tour(kro, rng); };
  const auto greedy = [](const tsp::instance& cities) {
    return [tour = tsp::greedy_tour(cities)](anneal::default_engine&) { return tour; };
  };
  const auto moves = examples::classic_moves(pr);
  const auto fine = warmed(greedy(pr), length, moves, {150, 10}, 1'000'000);
  return {
      make_case("kroA100, 2-opt", 10'000, near_to(21282), {20}, any, length, tsp::two_opt{}),
      make_case("kroA100, 2-opt", 2'000'000, near_to(21282), {150}, any, length, tsp::two_opt{}),
      make_case("pcb442", 500'000, near_to(50778), {80}, greedy(pcb), length,
                examples::classic_moves(pcb)),
      make_case("pr1002, warm", 100'000, near_to(259045), {150},
                warmed(greedy(pr), length, moves, descent, 50'000), length, moves),
      make_case("pr1002", 100'000, near_to(259045), {150}, greedy(pr), length, moves),
      make_case("pr1002, fine start", 50'000, near_to(259045), {30}, fine, length, moves)};
}
