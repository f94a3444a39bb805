// The tutorial: a four-week shift roster, solved four ways.

#include <anneal/terms.hpp>

#include <array>
#include <cmath>
#include <iostream>

// [problem]
constexpr std::size_t nurses = 9;
constexpr std::size_t days = 28;
using month = std::array<char, days>;  // 'E'arly, 'L'ate, 'N'ight or '.' for a day off.
using roster = std::array<month, nurses>;

int broken_rules(const month& shifts) {
  int broken = 0, streak = 0;
  for (char yesterday = '.'; const char today : shifts) {
    streak = today == '.' ? 0 : streak + 1;
    if (streak > 5) ++broken;
    if (yesterday == 'N' && (today == 'E' || today == 'L')) ++broken;
    if (yesterday == 'L' && today == 'E') ++broken;
    yesterday = today;
  }
  return broken;
}

int unmet_wishes(const month& shifts, std::size_t nurse) {
  int cost = 0, worked = 0, nights = 0;
  for (std::size_t day = 0; day < days; ++day) {
    const bool works = shifts[day] != '.';
    if (day % 7 == 6 && works != (shifts[day - 1] != '.')) cost += 3;  // A split weekend.
    if (day % 14 == nurse && works) cost += 2;                         // A day asked off.
    worked += works ? 1 : 0;
    nights += shifts[day] == 'N' ? 1 : 0;
  }
  return cost + std::max(0, worked - 19) + std::max(0, nights - 4);
}

int cost(const roster& plan) {
  int total = 0;
  for (std::size_t nurse = 0; nurse < nurses; ++nurse) total += unmet_wishes(plan[nurse], nurse);
  return total;
}

int violation(const roster& plan) {
  int total = 0;
  for (const month& shifts : plan) total += broken_rules(shifts);
  return total;
}

const anneal::constrained problem{cost, violation};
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

const auto trade_shifts = [](auto& plan, auto& rng) {
  const trade t = trade::draw(rng);
  t.make(plan[t.a], plan[t.b]);
};

auto first_try(const roster& start) {
  return anneal::minimize(start, problem, trade_shifts, {.steps = 200'000});
}
// [mutation]

// [sums]
auto with_sums(const roster& start) {
  const auto wishes = anneal::sum_over(
      nurses, [](const auto& plan, std::size_t nurse) { return unmet_wishes(plan[nurse], nurse); });
  const auto rules = anneal::sum_over(
      nurses, [](const auto& plan, std::size_t nurse) { return broken_rules(plan[nurse]); });
  return anneal::minimize(start, anneal::constrained{wishes, rules}, trade_shifts,
                          {.steps = 200'000});
}
// [sums]

// [priced]
struct priced_trade {
  struct proposal {
    trade t;
    int delta;
    int violation_delta;
  };

  proposal propose(const roster& plan, auto& rng) const {
    const trade t = trade::draw(rng);
    month a = plan[t.a], b = plan[t.b];
    const int wishes = unmet_wishes(a, t.a) + unmet_wishes(b, t.b);
    const int rules = broken_rules(a) + broken_rules(b);
    t.make(a, b);
    return {t, unmet_wishes(a, t.a) + unmet_wishes(b, t.b) - wishes,
            broken_rules(a) + broken_rules(b) - rules};
  }
  void apply(roster& plan, const proposal& p) const { p.t.make(plan[p.t.a], plan[p.t.b]); }
};

auto priced_by_hand(const roster& start) {
  return anneal::minimize(start, problem, priced_trade{}, {.steps = 200'000, .check = true});
}
// [priced]

// [schedule]
struct three_waves {
  double temperature(const anneal::progress& now) const {
    return 0.8 - 0.7 * std::fmod(3 * now.fraction, 1.0);
  }
};

auto with_own_schedule(const roster& start) {
  const anneal::annealer annealer{priced_trade{}, three_waves{}};
  return annealer.run(start, problem, {.steps = 200'000});
}
// [schedule]

int main() {
  roster start;  // Every day needs two early shifts, three late and one night. Trades keep that so.
  for (std::size_t nurse = 0; nurse < nurses; ++nurse) start[nurse].fill("EELLLN..."[nurse]);

  const auto is_good = [](const auto& result) {
    for (const month& shifts : result.best)
      std::cout << std::string_view{shifts.data(), days} << '\n';
    std::cout << (result.feasible ? "cost " : "infeasible, cost ") << result.energy << "\n\n";
    return result.feasible && result.energy < 20;
  };
  const bool are_all_good = is_good(first_try(start)) && is_good(with_sums(start)) &&
                            is_good(priced_by_hand(start)) && is_good(with_own_schedule(start));
  return are_all_good ? 0 : 1;
}
