#define DOCTEST_CONFIG_IMPLEMENT
#include <anneal/anneal.hpp>
#include <anneal/mpi.hpp>

#include "support/check.hpp"
#include "support/glass.hpp"
#include "support/spins.hpp"

namespace {

using namespace anneal;
using namespace support;

TEST_CASE_TEMPLATE("every rank gets the result of one process", Driver, independent, tempering) {
  const annealer flips{binary::flip{}};
  for (const int chains : {1, 3, 6}) {
    const Driver driver{.chains = chains, .threads = 1};
    CHECK(same_result(flips.run(spin_glass(), {.steps = 5000}, driver),
                      flips.run(spin_glass(), {.steps = 5000}, driver, mpi_ranks{})));
  }
  CHECK(flips
            .run(spin_glass(), {.time = seconds{0.05}}, Driver{.chains = 4, .threads = 1},
                 mpi_ranks{})
            .reason == stop_reason::time);
}

TEST_CASE("an exception on one rank reaches them all") {
  const mpi_ranks world;
  const auto fragile = [&](ring&, auto&) {
    if (world.rank() == 1) throw std::domain_error("the user's own");
  };
  CHECK_ERROR(std::exception, "the user's own",
              annealer{fragile}.run(ring{}, {}, independent{.chains = 4, .threads = 1}, world));
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  const int failed = doctest::Context{argc, argv}.run();
  MPI_Finalize();
  return failed;
}
