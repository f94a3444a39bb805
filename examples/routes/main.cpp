// Finds short routes for vehicles of one capacity, which serve each customer within a time window.

#include <anneal/terms.hpp>

#include <cstdint>
#include <iostream>

#include "check.hpp"
#include "common/console.hpp"
#include "model.hpp"

namespace {

int program(console::arguments words, const anneal::options& limits) {
  const routes::network n{console::read(words[0], routes::read)};
  const auto length = routes::length(n);
  const auto overload = routes::overload(n);
  const auto lateness = routes::lateness(n);

  const auto result = anneal::minimize(
      routes::start(n), anneal::constrained{length, overload, lateness},
      anneal::ruin_and_recreate{routes::remove_nearby{n}, routes::reinsert(n)}, limits);

  // CVRPLIB's format, in which the depot is 0 and the customers count from 1.
  for (int number = 0; const routes::route& stops : result.best) {
    if (stops.empty()) continue;
    std::cout << "Route #" << ++number << ':';
    for (const std::uint32_t customer : stops) std::cout << ' ' << customer;
    std::cout << '\n';
  }
  console::explain(overload + lateness + length, result.best);
  std::cout << "cost: " << static_cast<double>(result.energy) / n.scale() << '\n';
  return console::judge(result, routes::check(n, result.best));
}

}  // namespace

int main(int argc, char** argv) {
  return console::run(argc, argv, 1, "example-routes FILE.vrp", program);
}
