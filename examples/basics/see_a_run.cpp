#include <anneal/anneal.hpp>
#include <anneal/report.hpp>

#include <fstream>
#include <iostream>
#include <numeric>

int main() {
  // Order 150 numbers so that each is near its neighbours in two scrambled senses at once.
  std::vector<int> start(150);
  std::iota(start.begin(), start.end(), 0);
  const auto energy = [](const std::vector<int>& order) {
    int total = 0;
    for (std::size_t i = 1; i < order.size(); ++i) {
      const int a = order[i - 1], b = order[i];
      total += std::abs(a * a % 151 - b * b % 151) + std::abs(a * 67 % 157 - b * 67 % 157);
    }
    return total;
  };
  // A mistake for the report to find: the energy is the same both ways round.
  const auto mirror = [](std::vector<int>& order, auto& /*rng*/) { std::ranges::reverse(order); };
  const anneal::mix move{anneal::weighted{2, anneal::reverse_items{}},
                         anneal::weighted{1, anneal::insert_item{}}, anneal::weighted{1, mirror}};

  // [report]
  anneal::trace trace;
  const auto result = anneal::minimize(start, energy, move, {.steps = 300'000}, trace,
                                       anneal::progress_bar{std::cerr});
  std::ofstream page{"run.html"};
  anneal::write_report(page, trace);
  for (const anneal::finding& found : anneal::findings(trace))
    std::cout << found.what << ' ' << found.advice << '\n';
  // [report]
  return page.flush() && result.energy < energy(start) / 4 ? 0 : 1;
}
