// One libFuzzer target for each reader, chosen by ANNEAL_FUZZ. A reader may only succeed or throw
// input_error, and what it returns must be fit to use.

#include <anneal/binary.hpp>
#include <anneal/qap.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/read.hpp>
#include <anneal/tsp/solve.hpp>
#include <anneal/tsp/write.hpp>

#include <cstdlib>
#include <sstream>

#include "common/qubo_input.hpp"
#include "tsp/files.hpp"

namespace {

namespace tsp = anneal::tsp;

void use(const tsp::problem& given) {
  try {
    const auto found = tsp::solve(given, {.steps = 3});
    std::ostringstream out;
    tsp::write_route(out, given, found.best);
  } catch (const std::invalid_argument& error) {
    // Only those can rule out every tour.
    if (given.fixed_edges.empty() &&
        std::string_view{error.what()}.find("missing roads") == std::string_view::npos)
      throw;
  }
}

void evaluate(const auto& either) {
  std::visit(
      [](const auto& model) { static_cast<void>(anneal::binary::assignment{model}.energy()); },
      either);
}

[[maybe_unused]] void tsplib(std::istream& in) {
  use(tsp::read_problem(in, "f", {.format = tsp::file_format::tsplib}));
}
[[maybe_unused]] inline void table(std::istream& in) { use(examples::read_input(in, "f").problem); }
[[maybe_unused]] void tour(std::istream& in) {
  tsp::detail::checked_order(tsp::read_tour(in, 5), 5);
}
[[maybe_unused]] void graph(std::istream& in) {
  evaluate(anneal::binary::read_graph(in, "f").model);
}
[[maybe_unused]] void qubo(std::istream& in) { evaluate(examples::read_qubo_input(in, "f").model); }
[[maybe_unused]] void lp(std::istream& in) {
  const auto file = anneal::binary::read_lp(in, "f");
  std::visit(
      [&](const auto& model) {
        const auto found = anneal::binary::solve(model, {.steps = 30});
        if (found.feasible != file.broken(found.best).empty()) std::abort();
      },
      file.model);
}
[[maybe_unused]] void qaplib(std::istream& in) {
  static_cast<void>(anneal::qap::assignment{anneal::qap::read_qaplib(in, "f")}.energy());
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  std::istringstream in{std::string{data, size}};
  try {
    ANNEAL_FUZZ(in);
  } catch (const anneal::input_error& error) {
    if (std::string_view{error.what()}.find('\n') != std::string_view::npos) throw;
  }
  return 0;
}
