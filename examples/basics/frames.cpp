// A loop that draws a frame after each slice of a run, while the problem changes under it.

#include <anneal/anneal.hpp>
#include <anneal/stepwise.hpp>

#include <cstdlib>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

void draw(const std::vector<int>& heights, double temperature) {
  const std::string shades = " .:-=+*#%@";
  for (const int height : heights) std::cout << shades[static_cast<std::size_t>(height) / 4];
  std::cout << "  T = " << temperature << '\n';
}

int main() {
  std::vector<int> bars(40);
  std::iota(bars.begin(), bars.end(), 0);
  int tallest_at = 10;
  const auto misfit = [&](const std::vector<int>& heights) {
    int sum = 0;
    for (int place = 0; const int height : heights) sum += height * std::abs(place++ - tallest_at);
    return sum;
  };

  // [loop]
  auto run = anneal::annealer{anneal::swap_items{}}.start(bars, misfit, {.steps = 100'000});
  for (int frame = 0; run.advance(5000); ++frame) {
    draw(run.current(), run.progress().temperature);
    if (frame == 8) {  // The user drags the peak to the right.
      tallest_at = 30;
      run.data_changed();
    }
  }
  const auto result = run.result();
  // [loop]
  return result.best[30] == 39 ? 0 : 1;
}
