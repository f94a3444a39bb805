#include <anneal/annealer.hpp>

#include "common/files.hpp"
#include "common/program.hpp"
#include "maxcut/gset.hpp"

int main(int argc, char** argv) {
  examples::program program{"anneal-maxcut", "Finds a heavy cut of a graph."};
  std::string file;
  program.flags().add_option("FILE", file, "A graph in Gset's format")->required();
  return program.run(argc, argv, [&] {
    auto in = examples::open_input(file);
    const anneal::binary::assignment start{examples::read_gset(in, file)};
    const auto steps = std::min<std::int64_t>(std::int64_t{10'000} * start.size(), 2'000'000'000);
    const auto found = program.solve(anneal::annealer{anneal::binary::flip{}}, start, steps, -1);
    program.report({{"cut", -found.energy}, {"side", found.best.values()}},
                   "cut " + std::to_string(-found.energy), found.counts.steps);
  });
}
