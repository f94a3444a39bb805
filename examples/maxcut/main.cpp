#include <anneal/binary/read.hpp>

#include <sstream>

#include "common/binary.hpp"

namespace {

struct arguments {
  std::string file;
  std::string format;
  std::string mirrors;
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
  program.choice("--format", {"edges", "matrix"}, given.format,
                 "The first row is an edge, or a matrix's, and not sizes or labels");
  program.choice("--mirrors", {"once", "twice"}, given.mirrors,
                 "How often an edge counts that is given both ways");
  program.flag("--ignore-loops", given.ignore_loops, "Leave out edges from a vertex to itself");
  program.checkpoint_flags();
  return program.run(argc, argv, [&] {
    std::vector<std::string> names;
    anneal::binary::graph_options how{.names = &names};
    if (given.format == "edges") how.format = anneal::binary::graph_format::edges;
    if (given.format == "matrix") how.format = anneal::binary::graph_format::matrix;
    if (!given.mirrors.empty()) how.adds_mirrors = given.mirrors == "twice";
    const auto file =
        examples::read_file(given.file, [&](std::istream& in, const std::string& name) {
          return anneal::binary::read_graph(in, name, how);
        });
    program.has_read(file.description);
    std::visit(
        [&](const auto& graph) {
          check_loops(given, file.loops, graph.size());
          const auto found = solve_model(program, graph, -1);
          std::ostringstream summary;
          summary.precision(15);
          summary << "cut " << 0 - found.energy;
          examples::json_fields fields{
              {"cut", 0 - found.energy}, {"side", found.best}, {"method", found.method}};
          if (!names.empty()) fields.emplace_back("names", names);
          program.report(fields, summary.str(), found);
        },
        file.model);
  });
}
