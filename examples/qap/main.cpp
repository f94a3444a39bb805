#include <anneal/annealer.hpp>

#include "common/files.hpp"
#include "common/program.hpp"
#include "qap/qap.hpp"

int main(int argc, char** argv) {
  examples::program program{"anneal-qap", "Finds a cheap quadratic assignment."};
  std::string file;
  program.file(file, "A QAPLIB instance", true);
  return program.run(argc, argv, [&] {
    const examples::layout start{examples::read_file(file, examples::read_qaplib)};
    const auto found =
        program.solve(anneal::annealer{examples::swap_in_turn{}}, start, 20'000'000, 1);
    std::string summary = "permutation";
    for (const int place : found.best.permutation()) summary += " " + std::to_string(place);
    program.report({{"cost", found.energy}, {"permutation", found.best.permutation()}},
                   summary + "\ncost " + std::to_string(found.energy), found.counts.steps);
  });
}
