#include "support/qap.hpp"

#include <anneal/anneal.hpp>
#include <anneal/detail/storage/archive.hpp>

#include <sstream>

#include "support/check.hpp"

namespace qap_test {

using namespace anneal;
using namespace support;

TEST_CASE("QAP swaps are priced exactly, symmetric or not, and reach the brute-force optimum") {
  default_engine rng;
  for (std::size_t size = 1; size <= 7; ++size) {
    for (const bool symmetric : {true, false}) {
      qap::problem problem{size, std::vector<std::int64_t>(size * size),
                           std::vector<std::int64_t>(size * size)};
      for (auto* matrix : {&problem.flow, &problem.distance}) {
        for (std::size_t k = 0; k < size * size; ++k) {
          (*matrix)[k] = uniform_index(rng, 50) - 5;
          if (symmetric) (*matrix)[k % size * size + k / size] = (*matrix)[k];
        }
      }
      std::vector<std::size_t> places(size);
      std::iota(places.begin(), places.end(), 0);
      auto optimum = cost_of(problem, places);
      while (std::ranges::next_permutation(places).found)
        optimum = std::min(optimum, cost_of(problem, places));
      const auto found = annealer{qap::swap_in_turn{}}.run(qap::assignment{problem},
                                                           {.steps = 20'000, .check = true});
      CHECK(found.energy == optimum);
    }
  }
}

TEST_CASE("an assignment takes a start, is saved, and refuses what is not a problem") {
  const qap::problem given{3, {0, 1, 2, 3, 0, 4, 5, 6, 0}, {0, 7, 1, 2, 0, 9, 4, 3, 0}};
  qap::assignment saved{given, {2, 0, 1}};
  qap::assignment loaded{given};
  detail::reader{detail::bytes_of(saved)}(loaded);
  CHECK(loaded.permutation() == std::vector{2, 0, 1});
  CHECK(loaded.energy() == cost_of(given, {2, 0, 1}));
  CHECK_ERROR(std::invalid_argument, "once", qap::assignment{given, {0, 1, 1}});
  CHECK_ERROR(std::invalid_argument, "size", qap::assignment{{2, {1}, {1}}});
  CHECK_ERROR(std::invalid_argument, "2^50", qap::assignment{{1, {1 << 30}, {1 << 30}}});
  std::istringstream text{"2\n0 1 1 0\n0 x 1 0\n"};
  CHECK_ERROR(input_error, "f:3: expected an integer", qap::read_qaplib(text, "f"));
}

}  // namespace qap_test
