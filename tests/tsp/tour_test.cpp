#include <anneal/tsp/greedy_tour.hpp>

#include "support/check.hpp"
#include "support/tours.hpp"

namespace tour_test {

using namespace anneal;
using namespace support;

TEST_CASE_TEMPLATE("a tour behaves as a plain array under random exchanges", Tour, tsp::tour,
                   tsp::large_tour) {
  for (const tsp::city size : {4, 5, 9, 17, 40, 300, 5000}) {
    default_engine rng{static_cast<std::uint64_t>(size)};
    auto plain = tsp::detail::identity(size);
    const auto at = [&](tsp::city i) { return plain[static_cast<std::size_t>(i % size)]; };
    Tour t{random_points(size, 1)};
    for (int turn = 0; turn < 4000; ++turn) {
      // Half are short and near one city, which is what unbalances the segments.
      const bool local = uniform_index(rng, 2) == 0;
      const auto shift =
          local ? std::ranges::find(plain, 0) - plain.begin() : uniform_index(rng, size);
      std::rotate(plain.begin(), plain.begin() + shift, plain.end());
      const tsp::city last = 1 + uniform_index(rng, std::min(size - 1, local ? 90 : size));
      if (uniform_index(rng, 2) == 0) {
        t.exchange(at(0), at(1), at(last));
      } else {
        t.exchange(at(last + 1), at(last), at(1));
      }
      std::reverse(plain.begin() + 1, plain.begin() + last + 1);

      const tsp::city i = uniform_index(rng, size);
      const tsp::city j = uniform_index(rng, size);
      const tsp::city k = uniform_index(rng, size);
      REQUIRE(t.next(at(i)) == at(i + 1));
      REQUIRE(t.previous(at(i + 1)) == at(i));
      REQUIRE(t.between(at(i), at(i + j), at(i + k)) == (j <= k));
    }
    std::ranges::rotate(plain, std::ranges::find(plain, 0));
    CHECK(t.order() == plain);
  }
}

TEST_CASE("the greedy tour takes the shortest edges first") {
  const tsp::instance line{std::vector<tsp::point>{{0, 0}, {10, 0}, {1, 0}, {6, 0}, {3, 0}},
                           tsp::metric::euc};
  CHECK(tsp::greedy_tour(line).energy() == 20);
  CHECK(visits_each_once(tsp::greedy_tour(random_points(2000, 1, 5)).order(), 2000));
}

}  // namespace tour_test
