// Gives each exam a period, so that no student has two at once and few have two close together.

#include <anneal/terms.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <stdexcept>

#include "check.hpp"
#include "common/console.hpp"
#include "model.hpp"

namespace {

/// Removes the clashes first, and spends the rest of the budget on moves that make none.
auto solve(const exams::problem& p, anneal::options limits) {
  const auto clashes = exams::clashes(p);
  exams::timetable x(p.exams);
  // A run cools over its whole budget, so short runs that double find a first timetable soonest.
  for (std::int64_t steps = 10'000;; steps *= 2) {
    anneal::options attempt = limits;
    attempt.steps = std::min(steps, limits.steps.value_or(steps));
    attempt.target = 0;
    const auto found =
        anneal::minimize(x, clashes, anneal::change_value{0, p.periods - 1}, attempt);
    x = found.best;
    limits.spent += found.elapsed;
    if (limits.steps) *limits.steps -= found.counts.steps;
    if (found.energy == 0) break;
    if (found.counts.steps < steps) return found;  // The budget has run out.
  }
  const anneal::mix moves{anneal::weighted{15, exams::kempe_swap{p}},
                          anneal::weighted{1, exams::reorder_periods(p)}};
  return anneal::minimize(x, exams::closeness(p), moves, limits);
}

int program(console::arguments words, const anneal::options& limits) {
  const int periods = console::number<int>(words[1], "a number of periods");
  if (periods < 1 || periods > 10'000) throw std::runtime_error("give from 1 to 10000 periods");
  const auto p = console::read(words[0], [&](auto& in) { return exams::read(in, periods); });

  const auto result = solve(p, limits);

  for (std::size_t exam = 0; exam < p.exams; ++exam)
    std::cout << "exam " << exam + 1 << " in period " << result.best[exam] + 1 << '\n';
  console::explain(exams::clashes(p) + exams::closeness(p), result.best);
  const auto checked = exams::check(p, result.best);
  std::cout << "cost: "
            << static_cast<double>(checked.cost) / static_cast<double>(p.students.size()) << '\n';
  return console::judge(result, checked);
}

}  // namespace

int main(int argc, char** argv) {
  return console::run(argc, argv, 2, "example-exams FILE.stu PERIODS", program);
}
