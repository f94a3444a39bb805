// The tutorial: a four-week shift roster, solved three ways.

#include <anneal/anneal.hpp>

#include <array>
#include <iostream>

// [problem]
constexpr std::size_t nurses = 9;
constexpr std::size_t days = 28;
using month = std::array<char, days>;  // 'E'arly, 'L'ate, 'N'ight or '.' for a day off.
using roster = std::array<month, nurses>;

int month_cost(const month& shifts, std::size_t nurse) {
  constexpr int broken_rule = 1000;
  int cost = 0, streak = 0, worked = 0, nights = 0;
  for (std::size_t day = 0; day < days; ++day) {
    const char today = shifts[day], yesterday = day > 0 ? shifts[day - 1] : '.';
    streak = today == '.' ? 0 : streak + 1;
    if (streak > 5) cost += broken_rule;
    if (yesterday == 'N' && (today == 'E' || today == 'L')) cost += broken_rule;
    if (yesterday == 'L' && today == 'E') cost += broken_rule;
    if (day % 7 == 6 && (today == '.') != (yesterday == '.')) cost += 3;  // A split weekend.
    if (day % 14 == nurse && today != '.') cost += 2;                     // A day asked off.
    worked += today != '.' ? 1 : 0;
    nights += today == 'N' ? 1 : 0;
  }
  return cost + std::max(0, worked - 19) + std::max(0, nights - 4);
}

int roster_cost(const roster& plan) {
  int cost = 0;
  for (std::size_t nurse = 0; nurse < nurses; ++nurse) cost += month_cost(plan[nurse], nurse);
  return cost;
}
// [problem]

// [mutation]
struct trade {
  std::size_t a, b, day, length;

  static trade draw(auto& rng) {
    const std::size_t day = anneal::uniform_index(rng, days);
    return {anneal::uniform_index(rng, nurses), anneal::uniform_index(rng, nurses), day,
            std::min(days - day, 1 + anneal::uniform_index(rng, std::size_t{3}))};
  }
  void make(month& first, month& second) const {
    for (std::size_t d = day; d < day + length; ++d) std::swap(first[d], second[d]);
  }
};

auto first_try(const roster& start) {
  const auto trade_shifts = [](roster& plan, auto& rng) {
    const trade t = trade::draw(rng);
    t.make(plan[t.a], plan[t.b]);
  };
  return anneal::minimize(start, roster_cost, trade_shifts, {.steps = 200'000});
}
// [mutation]

// [priced]
struct priced_trade {
  struct proposal {
    trade t;
    int delta;
  };

  proposal propose(const roster& plan, auto& rng) const {
    const trade t = trade::draw(rng);
    month a = plan[t.a], b = plan[t.b];
    const int before = month_cost(a, t.a) + month_cost(b, t.b);
    t.make(a, b);
    return {t, month_cost(a, t.a) + month_cost(b, t.b) - before};
  }
  void apply(roster& plan, const proposal& p) const { p.t.make(plan[p.t.a], plan[p.t.b]); }
};

auto faster(const roster& start) {
  return anneal::minimize(start, roster_cost, priced_trade{}, {.steps = 200'000, .check = true});
}
// [priced]

// [schedule]
struct rules_then_wishes {
  double temperature(const anneal::progress& now) const {
    return now.best_energy >= 1000 ? 100 : 1 - 0.9 * now.fraction;
  }
};

auto with_own_schedule(const roster& start) {
  const anneal::annealer annealer{priced_trade{}, rules_then_wishes{}};
  return annealer.run(start, roster_cost, {.steps = 200'000});
}
// [schedule]

int main() {
  roster start;  // Every day needs two early shifts, three late and one night. Trades keep that so.
  for (std::size_t nurse = 0; nurse < nurses; ++nurse) start[nurse].fill("EELLLN..."[nurse]);

  int worst = 0;
  for (const auto& result : {first_try(start), faster(start), with_own_schedule(start)}) {
    for (const month& shifts : result.best)
      std::cout << std::string_view{shifts.data(), days} << '\n';
    std::cout << "cost " << result.energy << "\n\n";
    worst = std::max(worst, result.energy);
  }
  return worst < 20 ? 0 : 1;
}
