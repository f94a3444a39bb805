// Social golfers: each week they play in fours, and no two should meet twice. The costs are small
// integers, and the last few go only in a narrow band of low temperatures.

#include "suite.hpp"

namespace suite::golf {

constexpr std::size_t players = 32, group = 4;

struct season {
  std::vector<std::array<std::size_t, players>> weeks;  // Each lists one group after another.
  std::array<std::array<int, players>, players> met{};

  season(std::size_t count, anneal::default_engine& rng) : weeks(count) {
    for (auto& week : weeks) {
      std::ranges::copy(permutations(players)(rng), week.begin());
      for (std::size_t i = 0; i < players; ++i) {
        for (std::size_t j = i - i % group; j < i; ++j) meet(week[i], week[j], 1);
      }
    }
  }

  void meet(std::size_t a, std::size_t b, int times) { met[b][a] = met[a][b] += times; }

  [[nodiscard]] int repeats() const {
    int total = 0;
    for (const auto& row : met) {
      for (const int times : row) total += std::max(0, times - 1);
    }
    return total / 2;
  }
};

/// Swaps two players of different groups in one week.
struct swap_players {
  struct proposal {
    std::size_t week, first, second;
    int delta;
  };

  static proposal propose(const season& s, auto& rng) {
    const std::size_t i = anneal::uniform_index(rng, players);
    const std::size_t j =
        (i - i % group + group + anneal::uniform_index(rng, players - group)) % players;
    proposal made{anneal::uniform_index(rng, s.weeks.size()), i, j, 0};
    each_partner(s, made, [&](std::size_t stays, std::size_t leaves, std::size_t joins) {
      made.delta += int{s.met[stays][joins] > 0} - int{s.met[stays][leaves] > 1};
    });
    return made;
  }

  static void apply(season& s, const proposal& chosen) {
    each_partner(s, chosen, [&](std::size_t stays, std::size_t leaves, std::size_t joins) {
      s.meet(stays, leaves, -1);
      s.meet(stays, joins, 1);
    });
    std::swap(s.weeks[chosen.week][chosen.first], s.weeks[chosen.week][chosen.second]);
  }

 private:
  static void each_partner(const season& s, const proposal& swap, auto visit) {
    const auto& week = s.weeks[swap.week];
    for (std::size_t k = 1; k < group; ++k) {  // Flipping the low bits stays within a group.
      visit(week[swap.first ^ k], week[swap.first], week[swap.second]);
      visit(week[swap.second ^ k], week[swap.second], week[swap.first]);
    }
  }
};

}  // namespace suite::golf

suite::cases suite::golfers() {
  using namespace golf;
  const auto with = [](std::size_t weeks, std::int64_t steps) {
    return make_case(
        "32 for " + std::to_string(weeks) + " weeks", steps, {0, 1}, {0.2, {1.2, 2, 3, 6}},
        [weeks](auto& rng) { return season{weeks, rng}; }, &season::repeats, swap_players{});
  };
  return {with(7, 30'000), with(7, 100'000), with(8, 3'000'000)};
}
