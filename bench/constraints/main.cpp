// QUBOs with constraints: percent above the optimum on one thread, with defaults only.
//
//   bench-constraints [NAME [SEEDS [SECONDS [FORMS]]]]   those whose name has NAME in it
//   bench-constraints --write DIRECTORY                  each as an LP file, and for MQLib
//
// FORMS has b for a built model, l for its LP file, m for its penalties multiplied out, and w for
// those with the weak penalty that an expert would choose.

#include <anneal/binary.hpp>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <fstream>
#include <map>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "families.hpp"

namespace {

namespace binary = anneal::binary;
using bench::constrained_case;
using model = binary::model<std::int64_t>;

model built(const constrained_case& given, std::optional<std::int64_t> penalty = {}) {
  binary::model_builder builder{binary::qubo(given.size, given.terms)};
  for (const auto& [sum, bound, is_equality] : given.constraints)
    is_equality ? builder.equal(sum, bound, penalty) : builder.at_most(sum, bound, penalty);
  return builder.build();
}

/// Empty if the terms would overflow, or be too many.
std::optional<model> multiplied_out(const model& problem) {
  constexpr binary::variable most_variables = 3000;
  if (problem.size() > most_variables) return std::nullopt;
  std::vector<binary::edge<std::int64_t>> terms;
  try {
    for (binary::variable i = 0; i < problem.size(); ++i) {
      terms.push_back({i, i, problem.linear(i)});
      for (const auto& [weight, to] : problem.arcs(i)) {
        if (to > i) terms.push_back({i, to, weight});
      }
    }
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
  return model{problem.size(), terms, problem.offset()};
}

std::string lp_text(const constrained_case& given) {
  std::ostringstream out;
  const auto term = [&](std::int64_t factor, binary::variable i) -> std::ostream& {
    return out << (factor < 0 ? " - " : " + ") << std::abs(factor) << " x" << i;
  };
  out << "Minimize\n obj: [";
  for (const auto& [u, v, weight] : given.terms) term(2 * weight, u) << " * x" << v << '\n';
  out << " ] / 2\nSubject To\n";
  for (const auto& [sum, bound, is_equality] : given.constraints) {
    for (const auto& [i, factor] : sum) term(factor, i);
    out << (is_equality ? " = " : " <= ") << bound << '\n';
  }
  out << "Binaries\n";
  for (binary::variable i = 0; i < given.size; ++i) out << " x" << i << '\n';
  return out.str() + "End\n";
}

/// MQLib maximises, and counts each term off the diagonal twice. A comment says what to take its
/// objective from to have the energy.
void write_for_mqlib(const std::string& path, const model& bare) {
  std::ostringstream lines;
  std::size_t count = 0;
  for (binary::variable i = 0; i < bare.size(); ++i) {
    std::map<binary::variable, std::int64_t> row{{i, 2 * bare.linear(i)}};
    for (const auto& [weight, to] : bare.arcs(i)) {
      if (to > i) row[to] += weight;
    }
    for (const auto& [to, twice] : row) {
      lines << i + 1 << ' ' << to + 1 << (twice > 0 ? " -" : " ") << std::abs(twice) / 2
            << (twice % 2 != 0 ? ".5\n" : "\n");
    }
    count += row.size();
  }
  std::ofstream{path} << "# " << bare.offset() << '\n'
                      << bare.size() << ' ' << count << '\n'
                      << lines.str();
}

void write_files(const std::string& directory, const constrained_case& given) {
  const std::string stem = directory + "/" + given.name;
  std::ofstream{stem + ".lp"} << "\\ optimum " << given.optimum << '\n' << lp_text(given);
  if (const auto bare = multiplied_out(built(given))) write_for_mqlib(stem + ".mqlib", *bare);
  if (const auto bare = multiplied_out(built(given, given.weak_penalty)))
    write_for_mqlib(stem + ".weak.mqlib", *bare);
}

/// The time of reading an LP file counts.
void print_cell(const constrained_case& given, char form, int seeds, anneal::seconds time) {
  std::optional<model> problem =
      built(given, form == 'w' ? given.weak_penalty : std::optional<std::int64_t>{});
  if (form == 'm' || form == 'w') problem = multiplied_out(*problem);
  if (!problem) return void(std::printf(" |"));
  const std::string text = form == 'l' ? lp_text(given) : "";
  // Where the optimum is 0, the excess itself is shown.
  const double unit = given.optimum == 0 ? 1 : std::abs(static_cast<double>(given.optimum)) / 100;
  double sum = 0;
  double worst = -1e300;
  for (int seed = 0; seed < seeds; ++seed) {
    const anneal::budget spending{{.time = time, .seed = static_cast<std::uint64_t>(seed)}};
    if (std::istringstream in{text}; form == 'l')
      problem = std::get<model>(binary::read_lp(in).model);
    const auto found = binary::solve(*problem, spending.left(), {.threads = 1});
    const double excess = static_cast<double>(found.energy - given.optimum) / unit;
    sum += excess;
    worst = std::max(worst, excess);
  }
  std::printf(" %.2f (%.2f) |", sum / seeds, worst);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> given(argv + 1, argv + argc);
  const auto argument = [&](std::size_t k, const char* usual) {
    return k < given.size() ? given[k] : usual;
  };
  const bool writes = argument(0, "") == "--write";
  for (const auto& [name, make] : bench::constrained_cases()) {
    if (!writes && name.find(argument(0, "")) == std::string::npos) continue;
    constrained_case each = make();
    each.name = name;
    if (writes) {
      write_files(argument(1, "."), each);
      continue;
    }
    std::printf("| %s |", name.c_str());
    for (const char form : argument(3, "blmw")) {
      print_cell(each, form, std::stoi(argument(1, "10")),
                 anneal::seconds{std::stod(argument(2, "1"))});
    }
    std::printf("\n");
    std::fflush(stdout);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench-constraints: %s\n", error.what());
  return 2;
}
