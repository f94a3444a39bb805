// Tunes three settings of another program, which takes them as arguments and prints a cost. Here
// that is awk, so it needs a POSIX shell.

#include <anneal/anneal.hpp>
#include <anneal/stepwise.hpp>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#if defined(_WIN32) || defined(__wasm__)

int main() { return std::cout << "This example needs a POSIX shell.\n" ? 0 : 1; }

#else

/// Starts the program, and does not wait for it. It fails for some settings, as real ones do.
std::FILE* launch(const std::vector<int>& settings) {
  std::string command =
      "awk 'BEGIN { if (ARGV[1] == 13) exit 1; "
      "print (ARGV[1] - 8)^2 + (ARGV[2] - ARGV[1] / 2)^2 + (ARGV[3] - 11)^2 }'";
  for (const int value : settings) command.append(" ").append(std::to_string(value));
  return popen(command.c_str(), "r");
}

std::optional<double> wait_for(std::FILE* job) {
  if (job == nullptr) return std::nullopt;
  std::array<char, 64> line{};
  const bool has_printed = std::fgets(line.data(), line.size(), job) != nullptr;
  if (pclose(job) != 0 || !has_printed) return std::nullopt;
  return std::strtod(line.data(), nullptr);
}

int main() {
  // [search]
  anneal::ask_tell search{
      std::vector{1, 1, 1}, anneal::change_value{1, 16}, {.steps = 200}, anneal::cache{}};
  while (!search.done()) {
    const auto trials = search.ask(4);
    std::vector<std::FILE*> jobs(trials.size());
    for (std::size_t i = 0; i < trials.size(); ++i) jobs[i] = launch(trials[i].state);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const std::optional<double> cost = wait_for(jobs[i]);
      cost ? search.tell(trials[i], *cost) : search.give_up(trials[i]);
    }
  }
  const auto result = search.result();
  // [search]
  for (const int value : result.best) std::cout << value << ' ';
  std::cout << "costs " << result.energy << '\n';
  return result.energy <= 1 ? 0 : 1;
}

#endif
