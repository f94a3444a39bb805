#include "medians.hpp"

suite::cases suite::medians() {
  using namespace depots;
  const auto start = [](anneal::default_engine&) { return sites{}; };
  const target best_found = near_to(52280);
  return {make_case("15 among 120", 5000, best_found, {200}, start, travel, relocate),
          make_case("15 among 120", 50'000, best_found, {500}, start, travel, relocate)};
}
