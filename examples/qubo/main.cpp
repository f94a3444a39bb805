#include <anneal/binary/read_lp.hpp>

#include <map>
#include <sstream>

#include "common/binary.hpp"
#include "common/qubo_input.hpp"

namespace {

namespace binary = anneal::binary;

const std::map<std::string, binary::qubo_format> formats{
    {"qbsolv", binary::qubo_format::qbsolv},
    {"coo", binary::qubo_format::coo},
    {"or-library", binary::qubo_format::or_library},
    {"biq-mac", binary::qubo_format::biq_mac},
    {"matrix-market", binary::qubo_format::matrix_market},
    {"qubist", binary::qubo_format::qubist},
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
  std::vector<std::string> names{"lp"};
  for (const auto& entry : formats) names.push_back(entry.first);
  program.file(given.file, "A QUBO, an Ising model or an LP file; - for standard input", true);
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

using any_file = std::variant<binary::qubo_file, binary::lp_file>;

/// `in` must be able to go back.
any_file read_any(std::istream& in, const std::string& name, const arguments& given) {
  constexpr std::size_t enough_to_tell = 1 << 12;
  const auto start = in.tellg();
  std::string beginning(enough_to_tell, '\0');
  beginning.resize(static_cast<std::size_t>(in.read(beginning.data(), enough_to_tell).gcount()));
  in.clear(in.rdstate() & std::ios::badbit);
  in.seekg(start);
  if (given.format.empty() ? !binary::looks_like_lp(beginning) : given.format != "lp")
    return examples::read_qubo_input(in, name, convention_of(given));
  binary::lp_file file = binary::read_lp(in, name);
  if (given.kind == "ising" || given.off_diagonal == "twice" || given.problem > 1 ||
      given.sense == (file.maximizes ? "min" : "max")) {
    throw anneal::input_error{name +
                              ": an LP file says for itself what --as, --sense, "
                              "--off-diagonal and --problem would, and this one says otherwise"};
  }
  return file;
}

any_file read(const arguments& given) {
  return examples::read_file(given.file, [&](std::istream& in, const std::string& name) {
    if (in.tellg() >= 0) return read_any(in, name, given);
    std::istringstream piped{examples::all_of(in)};
    return read_any(piped, name, given);
  });
}

// What differs between the two kinds of file.

bool maximizes(const binary::qubo_file& file) { return *file.convention.maximizes; }
bool maximizes(const binary::lp_file& file) { return file.maximizes; }

std::vector<int> shown(const binary::qubo_file& file, std::vector<int> values, std::ostream& text) {
  if (*file.convention.is_ising) std::ranges::replace(values, 0, -1);
  for (const int value : values) text << ' ' << value;
  return values;
}

examples::json_named shown(const binary::lp_file& file, const std::vector<int>& values,
                           std::ostream& text) {
  examples::json_named named;
  for (const std::string& name : file.names) {
    text << ' ' << name << '=' << values[named.size()];
    named.emplace_back(name, values[named.size()]);
  }
  return named;
}

template <class File, class Weight>
void solve(examples::program& program, const arguments& given, const File& file,
           const binary::model<Weight>& problem) {
  const Weight sign = maximizes(file) ? -1 : 1;
  const auto found = solve_model(program, problem, static_cast<double>(sign),
                                 static_cast<std::size_t>(std::max(given.samples, 1)));
  std::ostringstream summary;
  summary.precision(15);
  program.has_read(file.description);
  const Weight objective = sign * found.energy + 0;
  examples::json_fields fields{{"energy", found.energy}};
  examples::json_samples listed;
  for (const auto& [values, energy, count] : found.samples) {
    summary << "values";
    auto own = shown(file, values, summary);
    if (listed.empty()) fields.emplace_back("values", own);
    listed.push_back({std::move(own), energy, count});
    if (given.samples > 0) summary << ": energy " << energy << ", count " << count;
    summary << '\n';
  }
  if constexpr (std::same_as<File, binary::lp_file>) {
    const std::vector<std::string> broken = file.broken(found.best);
    fields.emplace_back("feasible", found.feasible);
    fields.emplace_back("broken", broken);
    if (!found.feasible) {
      summary << "infeasible, as it breaks";
      for (const std::string& name : broken) summary << ' ' << name;
      summary << '\n';
    }
  }
  summary << "energy " << found.energy;
  if (sign < 0 && found.feasible) summary << ", so a maximum of " << objective;
  // With penalties in it, the energy tells nothing of the objective.
  if (found.feasible) fields.emplace(fields.begin() + 1, "objective", objective);
  fields.emplace_back("method", found.method);
  if (given.samples > 0) fields.emplace_back("samples", std::move(listed));
  program.report(fields, summary.str(), found);
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-qubo", "Finds a low state of a QUBO or an Ising model."};
  arguments given;
  declare(program, given);
  return program.run(argc, argv, [&] {
    std::visit(
        [&](const auto& file) {
          std::visit([&](const auto& problem) { solve(program, given, file, problem); },
                     file.model);
        },
        read(given));
  });
}
