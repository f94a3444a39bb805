// Seats guests at tables, with a cost that is written once, as sums.

#include <anneal/terms.hpp>

#include <iostream>
#include <vector>

int main() {
  constexpr std::size_t parties = 60;
  constexpr int tables = 12;
  constexpr int seats = 10;
  std::vector<int> size;
  std::vector<std::pair<std::size_t, std::size_t>> friends;
  std::vector<std::pair<std::size_t, std::size_t>> foes;
  for (std::size_t i = 0; i < parties; ++i) {
    size.push_back(1 + static_cast<int>(i % 3));
    friends.emplace_back(i, (i + 7) % parties);
    foes.emplace_back(i, (i + 11) % parties);
  }

  // [sums]
  // x[i] is the table of party i.
  const auto parted = anneal::sum_over(friends.size(), [&](const auto& x, std::size_t k) {
    return x[friends[k].first] != x[friends[k].second];
  });
  const auto quarrels = anneal::sum_over(foes.size(), [&](const auto& x, std::size_t k) {
    return x[foes[k].first] == x[foes[k].second];
  });
  const auto standing = anneal::sum_over_groups(
      parties, tables, [&](const auto& x, std::size_t i) { return std::pair{x[i], size[i]}; },
      [&](std::size_t /*table*/, int guests) { return std::max(0, guests - seats); });

  const auto cost = parted.named("parted friends") + 5 * quarrels.named("quarrels");
  const auto result = anneal::minimize(std::vector(parties, 0), anneal::constrained{cost, standing},
                                       anneal::change_value{0, tables - 1}, {.steps = 200'000});
  // [sums]

  // [breakdown]
  for (const anneal::part_cost& part : anneal::breakdown(cost, result.best)) {
    std::cout << part.name << ": " << part.total;
    for (const anneal::term_cost& term : part.costliest) std::cout << " #" << term.index;
    std::cout << '\n';
  }
  // [breakdown]
  return result.feasible && result.energy < 40 ? 0 : 1;
}
