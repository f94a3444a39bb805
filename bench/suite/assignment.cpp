// Quadratic assignment, with the library's own state and move.

#include <anneal/qap.hpp>

#include "suite.hpp"

suite::cases suite::assignment() {
  const auto from_file = [](const std::string& name, double best, std::int64_t steps,
                            double middle) {
    auto in = data_file("qaplib/" + name + ".dat");
    const auto start = [given = anneal::qap::read_qaplib(in, name)](anneal::default_engine& rng) {
      return anneal::qap::assignment{given, permutations(given.size)(rng)};
    };
    return make_case(name, steps, near_to(best), {middle}, start, &anneal::qap::assignment::energy,
                     anneal::qap::swap_in_turn{});
  };
  return {from_file("chr25a", 3796, 3'000'000, 150), from_file("nug30", 6124, 20'000, 20),
          from_file("tai50a", 4938796, 2'000'000, 4500),
          from_file("tai100b", 1185996137, 500'000, 2e6)};
}
