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

}  // namespace move_test
