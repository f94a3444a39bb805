#include "colouring.hpp"

suite::cases suite::colouring() {
  using namespace paint;
  cases all;
  for (const std::int64_t steps : {300'000, 10'000'000, 100'000'000})
    all.push_back(
        make_case("DSJC250.5", steps, {0, 1}, {0.3}, any_painting, &painting::energy, recolour{}));
  return all;
}
