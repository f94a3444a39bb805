// Parallel tempering of a spin glass across MPI ranks: mpirun -n 4 example-mpi

#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>
#include <anneal/mpi.hpp>

#include <iostream>

int main(int argc, char** argv) {
  namespace binary = anneal::binary;
  anneal::default_engine rng;
  std::vector<binary::edge<int>> couplings;
  for (int i = 0; i < 400; ++i) {
    for (const int step : {1, 20})
      couplings.push_back({i, (i + step) % 400, 2 * anneal::uniform_index(rng, 2) - 1});
  }
  const binary::assignment start{binary::ising(400, couplings)};

  // [mpi]
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  const anneal::mpi_ranks world{MPI_COMM_WORLD};
  const auto result = anneal::annealer{binary::flip{}}.run(
      start, {.steps = 1'000'000}, anneal::tempering{.chains = 8, .threads = 1}, world);
  if (world.rank() == 0) std::cout << "energy " << result.energy << '\n';
  MPI_Finalize();
  // [mpi]
}
