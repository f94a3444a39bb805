#include <anneal/binary/read.hpp>

#include <sstream>

#include "common/binary.hpp"

namespace {

struct arguments {
  std::string file;
  std::string format;
  bool ignore_loops = false;
};

/// A graph may have a stray loop. Many are the diagonal of a QUBO.
void check_loops(const arguments& given, std::int64_t loops, int vertices) {
  if (loops == 0 || given.ignore_loops) return;
  const std::string doubt =
      given.file + ": " + std::to_string(loops) +
      " of its edges join a vertex to itself, which no cut can have. If this is a QUBO, give it to "
      "anneal-qubo; if it is a graph, use --ignore-loops";
  if (loops > 2 && 2 * loops >= vertices) throw anneal::input_error(doubt);
  std::cerr << "anneal-maxcut: " << doubt << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-maxcut", "Finds a heavy cut of a graph."};
  arguments given;
  program.file(given.file, "Gset, DIMACS, Matrix Market or a list of edges; - for standard input",
               true);
  program.choice("--format", {"edges"}, given.format, "The first row is an edge, not the sizes");
  program.flag("--ignore-loops", given.ignore_loops, "Leave out edges from a vertex to itself");
  program.checkpoint_flags();
  return program.run(argc, argv, [&] {
    const auto file =
        examples::read_file(given.file, [&](std::istream& in, const std::string& name) {
          return anneal::binary::read_graph(in, name, given.format == "edges");
        });
    program.has_read(file.description);
    std::visit(
        [&](const auto& graph) {
          check_loops(given, file.loops, graph.size());
          const auto found = solve_model(program, graph, -1);
          std::ostringstream summary;
          summary.precision(15);
          summary << "cut " << 0 - found.energy;
          program.report(
              {{"cut", 0 - found.energy}, {"side", found.best}, {"method", found.method}},
              summary.str(), found);
        },
        file.model);
  });
}
