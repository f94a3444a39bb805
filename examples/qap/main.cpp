#include <anneal/annealer.hpp>
#include <anneal/parallel.hpp>
#include <anneal/qap.hpp>

#include "common/files.hpp"
#include "common/program.hpp"

int main(int argc, char** argv) {
  examples::program program{"anneal-qap", "Finds a cheap quadratic assignment."};
  std::string file;
  program.file(file, "A QAPLIB instance", true);
  return program.run(argc, argv, [&] {
    const auto [problem, description] = examples::read_file(file, anneal::qap::read_problem);
    program.has_read(description);
    const anneal::qap::assignment start{problem};
    auto limits = program.limits();
    if (!limits.time && !limits.steps) limits.steps = 20'000'000;
    const auto found = anneal::annealer{anneal::qap::swap_in_turn{}}.run(
        start, limits, program.parallelism(), program.trace(),
        anneal::progress_bar{examples::terminal()});
    std::string summary = "permutation";
    for (const int place : found.best.permutation()) summary += " " + std::to_string(place);
    program.report({{"cost", found.energy}, {"permutation", found.best.permutation()}},
                   summary + "\ncost " + std::to_string(found.energy), found);
  });
}
