// Permutation flow shop: every job passes the machines in one order. The energy is the makespan.

#include <algorithm>

#include "suite.hpp"

namespace {

constexpr std::size_t jobs = 50;
constexpr std::size_t machines = 20;

struct shop {
  std::array<std::array<int, machines>, jobs> times{};

  explicit shop(std::istream&& in) {
    in.ignore(2);
    for (std::size_t machine = 0; machine < machines; ++machine) {
      for (auto& job : times) in >> job[machine];
    }
  }

  int operator()(const std::vector<int>& order) const {
    std::array<int, machines> free_at{};
    for (const int job : order) {
      int now = 0;
      for (std::size_t m = 0; m < machines; ++m)
        now = free_at[m] = std::max(now, free_at[m]) + times[static_cast<std::size_t>(job)][m];
    }
    return free_at.back();
  }
};

}  // namespace

suite::cases suite::flow_shop() {
  const shop makespan{data_file("flowshop/tai50_20_0.fsp", "times")};
  const anneal::insert_item move;
  const auto cold = permutations(jobs);
  const auto aim = near_to(3875);
  return {make_case("tai50_20", 1000, aim, {4}, cold, makespan, move),
          make_case("tai50_20", 100'000, aim, {5}, cold, makespan, move),
          make_case("tai50_20, warm", 100'000, aim, {5},
                    warmed(cold, makespan, move, descent, 20'000), makespan, move)};
}
