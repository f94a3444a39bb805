#pragma once

// The arguments, the report and the exit codes that the course, exam and route programs share.

#include <anneal/terms.hpp>

#include <cstdint>
#include <exception>
#include <fstream>
#include <iostream>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace console {

using arguments = std::span<const std::string>;

/// Reads a number that is not negative and is followed by `unit` alone.
template <class Number>
Number number(const std::string& word, const std::string& what, const std::string& unit = "") {
  std::istringstream in{word};
  Number value{};
  std::string rest;
  if (word.starts_with('-') || !(in >> value) || (std::getline(in, rest), rest != unit))
    throw std::runtime_error("expected " + what + ", but found '" + word + "'");
  return value;
}

/// Reads `[BUDGET] [SEED]`. A budget is a number of seconds, or is written like `50000steps`.
inline anneal::options limits(arguments words) {
  anneal::options given;
  const std::string budget = words.empty() ? "10" : words[0];
  if (budget.ends_with("steps")) {
    given.steps = number<std::int64_t>(budget, "a number of steps", "steps");
  } else {
    given.time = anneal::seconds{number<double>(budget, "a number of seconds")};
  }
  if (words.size() > 1) given.seed = number<std::uint64_t>(words[1], "a seed");
  return given;
}

/// Returns what `reader` makes of a file, and puts the file's name before any complaint.
auto read(const std::string& path, auto reader) {
  std::ifstream in{path};
  if (!in) throw std::runtime_error("cannot open " + path);
  try {
    return reader(in);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(path + ": " + error.what());
  }
}

/// Prints each part of a sum, with its costliest terms.
void explain(const auto& sum, const auto& state) {
  for (const anneal::part_cost& part : anneal::breakdown(sum, state, 3)) {
    std::cout << part.name << ": " << part.total;
    for (const char* lead = "; most in term "; const auto& [index, cost] : part.costliest)
      std::cout << std::exchange(lead, ", ") << index << " (" << cost << ")";
    std::cout << '\n';
  }
}

/// Compares a run's result with a separate evaluation of its best state, and returns the exit code.
int judge(const auto& result, const auto& checked) {
  for (const std::string& warning : result.warnings) std::cout << "warning: " << warning << '\n';
  std::cout << "steps: " << result.counts.steps << '\n';
  if (checked.broken_rules > 0) {
    std::cout << "infeasible: the hard rules are broken " << checked.broken_rules << " times\n";
  } else if (checked.cost != result.energy) {
    std::cout << "wrong: the sums give " << result.energy << ", the rules " << checked.cost << '\n';
  } else {
    std::cout << "feasible, and the check agrees\n";
    return 0;
  }
  return 1;
}

/// Calls `program` with its `required` arguments and its limits. Bad input gives exit code 2.
int run(int argc, char** argv, std::size_t required, const char* usage, auto program) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() < required || words.size() > required + 2)
    throw std::runtime_error(std::string{"usage: "} + usage + " [SECONDS | Nsteps] [SEED]");
  std::cout.precision(10);
  return program(words, limits(arguments{words}.subspan(required)));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

}  // namespace console
