#include <anneal/binary/read.hpp>

#include "common/binary.hpp"

int main(int argc, char** argv) {
  examples::program program{"anneal-maxcut", "Finds a heavy cut of a graph."};
  std::string file;
  program.file(file, "A graph in Gset's format", true);
  return program.run(argc, argv, [&] {
    const auto found =
        solve_model(program, examples::read_file(file, anneal::binary::read_gset), -1);
    program.report({{"cut", -found.energy}, {"side", found.best}, {"method", found.method}},
                   "cut " + std::to_string(-found.energy), found.counts.steps);
  });
}
