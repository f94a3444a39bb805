#include <anneal/annealer.hpp>
#include <anneal/binary.hpp>

#include "common/files.hpp"
#include "common/program.hpp"

int main(int argc, char** argv) {
  examples::program program{"anneal-maxcut", "Finds a heavy cut of a graph."};
  std::string file;
  program.file(file, "A graph in Gset's format", true);
  return program.run(argc, argv, [&] {
    const anneal::binary::assignment start{examples::read_file(file, anneal::binary::read_gset)};
    const auto steps = std::min<std::int64_t>(std::int64_t{10'000} * start.size(), 2'000'000'000);
    const auto found = program.solve(anneal::annealer{anneal::binary::flip{}}, start, steps, -1);
    program.report({{"cut", -found.energy}, {"side", found.best.values()}},
                   "cut " + std::to_string(-found.energy), found.counts.steps);
  });
}
