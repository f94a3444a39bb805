#include <anneal/anneal.hpp>

#include <numeric>
#include <set>
#include <vector>

#include "support/check.hpp"

namespace move_test {

using namespace anneal;
using namespace support;

using order = std::vector<int>;

TEST_CASE("swap, insert and reverse do what they say") {
  const auto made = [](auto move, int i, int j) {
    order items{0, 1, 2, 3, 4};
    move.make(items, i, j);
    return items;
  };
  CHECK(made(swap_items{}, 3, 0) == order{3, 1, 2, 0, 4});
  CHECK(made(insert_item{}, 1, 3) == order{0, 2, 3, 1, 4});
  CHECK(made(insert_item{}, 4, 1) == order{0, 4, 1, 2, 3});
  CHECK(made(reverse_items{}, 4, 1) == order{0, 4, 3, 2, 1});
  CHECK(
      minimize(order{7}, [](const order& o) { return o[0]; }, swap_items{}, {.steps = 9}).energy ==
      7);
}

TEST_CASE("a priced permutation move sorts a list") {
  const auto misplaced = [](const order& o) {
    int sum = 0;
    for (int place = 0; const int item : o) sum += std::abs(item - place++);
    return sum;
  };
  const priced swaps{swap_items{}, [](const order& o, auto i, auto j) {
                       const auto a = o.begin()[i];
                       const auto b = o.begin()[j];
                       return std::abs(a - j) + std::abs(b - i) - std::abs(a - i) - std::abs(b - j);
                     }};
  CHECK(minimize(order{5, 3, 7, 1, 0, 6, 2, 4}, misplaced, swaps, {.steps = 5000, .check = true})
            .energy == 0);
}

TEST_CASE("real steps stay in their box, and adapt to axes of any scale") {
  const auto energy = [](const std::vector<double>& x) {
    REQUIRE((x[0] >= -1e6 && x[0] <= 1e6 && x[1] >= 0 && x[1] <= 1e-3 && x[2] == 2 && x[3] >= 1));
    return std::pow(x[0] - 12345.678, 2) + std::pow(1e6 * x[1] - 7, 2) + x[3];
  };
  const real_step move{{-1e6, 0, 2, 1}, {1e6, 1e-3, 2, 9}};
  CHECK(minimize(std::vector{0.0, 5e-4, 2.0, 5.0}, energy, move, {.steps = 30'000}).energy <
        1 + 1e-6);
  CHECK_ERROR(std::invalid_argument, "lower <= upper", real_step(2, 1.0, 0.0));
  CHECK_ERROR(
      std::invalid_argument, "outside",
      minimize(std::vector{7.0}, [](const auto& x) { return x[0]; }, real_step(1, 0.0, 1.0)));
}

}  // namespace move_test
