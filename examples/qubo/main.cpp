#include <anneal/binary/read_qubo.hpp>

#include <map>
#include <sstream>

#include "common/binary.hpp"

namespace {

namespace binary = anneal::binary;

const std::map<std::string, binary::qubo_format> formats{
    {"qbsolv", binary::qubo_format::qbsolv},
    {"coo", binary::qubo_format::coo},
    {"or-library", binary::qubo_format::or_library},
    {"biq-mac", binary::qubo_format::biq_mac},
    {"dense", binary::qubo_format::dense}};

struct arguments {
  std::string file;
  std::string format;
  std::string kind;
  std::string sense;
  std::string off_diagonal;
  int problem = 1;
  int samples = 0;
};

void declare(examples::program& program, arguments& given) {
  std::vector<std::string> names;
  for (const auto& entry : formats) names.push_back(entry.first);
  program.file(given.file, "A QUBO or an Ising model; - for standard input", true);
  program.choice("--format", names, given.format, "What FILE is, if that is not clear");
  program.choice("--as", {"qubo", "ising"}, given.kind,
                 "Variables are 0 or 1 (default), or -1 or 1");
  program.choice("--sense", {"min", "max"}, given.sense,
                 "Default: max for OR-Library's format, else min");
  program.choice("--off-diagonal", {"once", "twice"}, given.off_diagonal,
                 "How often such a term counts (default: twice for OR-Library and Biq Mac)");
  program.count("--problem", "N", given.problem, "Which problem of an OR-Library file (default 1)");
  program.count("--samples", "K", given.samples, "List the K best distinct assignments");
  program.checkpoint_flags();
}

binary::qubo_convention convention_of(const arguments& given) {
  binary::qubo_convention how{.problem = given.problem};
  if (!given.format.empty()) how.format = formats.at(given.format);
  if (!given.kind.empty()) how.is_ising = given.kind == "ising";
  if (!given.sense.empty()) how.maximizes = given.sense == "max";
  if (!given.off_diagonal.empty()) how.counts_twice = given.off_diagonal == "twice";
  return how;
}

template <class Weight>
void solve(examples::program& program, const arguments& given, const binary::qubo_file& file,
           const binary::model<Weight>& problem) {
  const Weight sign = *file.convention.maximizes ? -1 : 1;
  auto found = solve_model(program, problem, static_cast<double>(sign),
                           static_cast<std::size_t>(std::max(given.samples, 1)));
  std::ostringstream summary;
  summary.precision(15);
  program.has_read(file.description);
  examples::json_samples listed;
  for (auto& [values, energy, count] : found.samples) {
    if (*file.convention.is_ising) std::ranges::replace(values, 0, -1);
    listed.push_back({values, energy, count});
    summary << "values";
    for (const int value : values) summary << ' ' << value;
    if (given.samples > 0) summary << ": energy " << energy << ", count " << count;
    summary << '\n';
  }
  summary << "energy " << found.energy;
  if (sign < 0) summary << ", so a maximum of " << 0 - found.energy;
  examples::json_fields fields{{"energy", found.energy},
                               {"objective", sign * found.energy + 0},
                               {"values", found.samples[0].values},

                               {"method", found.method}};
  if (given.samples > 0) fields.emplace_back("samples", std::move(listed));
  program.report(fields, summary.str(), found);
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-qubo", "Finds a low state of a QUBO or an Ising model."};
  arguments given;
  declare(program, given);
  return program.run(argc, argv, [&] {
    const auto file =
        examples::read_file(given.file, [&](std::istream& in, const std::string& name) {
          return binary::read_qubo(in, name, convention_of(given));
        });
    std::visit([&](const auto& problem) { solve(program, given, file, problem); }, file.model);
  });
}
