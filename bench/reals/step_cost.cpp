// What `real_step` itself costs a step: a run on a cheap rugged function, less the same run with a
// move that does next to nothing.

#include <anneal/anneal.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

namespace {

using vector = std::vector<double>;

double rippled_valley(const vector& x) {
  double sum = 0;
  for (std::size_t i = 1; i < x.size(); ++i) {
    const double along = x[i] + 0.7 * x[i - 1];
    sum += along * along + 3 * std::abs(along - std::rint(along));
  }
  return sum;
}

double microseconds_a_step(std::size_t size, auto move) {
  constexpr std::int64_t steps = 200'000;
  const auto found = anneal::minimize(vector(size, 3), rippled_valley, move, {.steps = steps});
  return 1e6 * found.elapsed.count() / steps;
}

}  // namespace

int main() {
  std::puts("| dimensions | the loop and the function, µs | real_step adds |\n|---|---|---|");
  for (const std::size_t size : {5U, 20U, 100U, 1000U, 10'000U}) {
    const double bare =
        microseconds_a_step(size, [](vector& x, auto& rng) { x[0] = anneal::uniform_real(rng); });
    std::printf("| %zu | %.2f | %.2f |\n", size, bare,
                microseconds_a_step(size, anneal::real_step{size, -5, 5}) - bare);
  }
}
