// Gives each lecture of a university's courses a room and a period.

#include <anneal/terms.hpp>

#include <cstddef>
#include <iostream>

#include "check.hpp"
#include "common/console.hpp"
#include "model.hpp"

namespace {

int program(console::arguments words, const anneal::options& limits) {
  const auto p = console::read(words[0], courses::read);
  const auto cost = courses::cost(p);
  const auto violations = courses::violations(p);

  const auto result = anneal::minimize(courses::start(p), anneal::constrained{cost, violations},
                                       courses::rebook{p}, limits);

  // The competition's format: the course, the room, the day and the period of that day.
  for (std::size_t i = 0; i < p.lectures(); ++i) {
    const auto [lecture, room, period] = result.best[i];
    std::cout << p.courses[p.course_of[lecture]].name << ' ' << p.rooms[room].name << ' '
              << period / p.periods_a_day << ' ' << period % p.periods_a_day << '\n';
  }
  console::explain(violations + cost, result.best);
  std::cout << "cost: " << result.energy << '\n';
  return console::judge(result, courses::check(p, result.best));
}

}  // namespace

int main(int argc, char** argv) {
  return console::run(argc, argv, 1, "example-courses FILE.ctt", program);
}
