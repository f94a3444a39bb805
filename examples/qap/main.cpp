#include <anneal/annealer.hpp>
#include <anneal/parallel.hpp>
#include <anneal/qap.hpp>

#include "common/files.hpp"
#include "common/program.hpp"

namespace {

/// Makes swaps that gain until none does, or a stop is asked for.
void descend(anneal::qap::assignment& x, const anneal::stop_token& stop) {
  for (bool has_gained = true; std::exchange(has_gained, false);) {
    for (std::size_t r = 1; r < x.size() && !stop.stop_requested(); ++r) {
      for (std::size_t s = 0; s < r; ++s) {
        if (x.swap_delta(r, s) < 0) x.swap(r, s), has_gained = true;
      }
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-qap", "Finds a cheap quadratic assignment."};
  std::string file;
  program.file(file, "A QAPLIB instance", true);
  return program.run(argc, argv, [&] {
    const auto [problem, description] = examples::read_file(file, anneal::qap::read_problem);
    program.has_read(description);
    anneal::qap::assignment start{problem};
    auto limits = program.limits();
    if (program.is_late()) descend(start, limits.stop);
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
