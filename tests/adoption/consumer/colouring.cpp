// A user's program: three colours for the Petersen graph, under a schedule of its own.

#include <anneal/anneal.hpp>

#include <vector>

int main() {
  const auto clashes = [](const std::vector<int>& colours) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < 5; ++i) {
      count += colours[i] == colours[(i + 1) % 5] ? 1U : 0U;
      count += colours[i] == colours[5 + i] ? 1U : 0U;
      count += colours[5 + i] == colours[5 + (i + 2) % 5] ? 1U : 0U;
    }
    return count;
  };
  const auto recolour = [](std::vector<int>& colours, auto& rng) {
    const auto vertex = anneal::uniform_index(rng, colours.size());
    colours[vertex] = anneal::uniform_index(rng, 3);
  };
  const anneal::annealer annealer{recolour, [](double spent) { return 1 - spent; }};
  return annealer.run(std::vector<int>(10), clashes, {.steps = 5000}).energy == 0 ? 0 : 1;
}
