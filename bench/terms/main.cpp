// What a step costs with a sum of terms, beside a plain evaluation and deltas by hand.
//
// Usage: bench-terms [PART_OF_A_NAME [SEEDS]]
//        bench-terms scale [SEEDS]

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <vector>

#include "harness.hpp"

namespace {

/// The runs of one form, a seed each.
class sample {
 public:
  void add(const terms::form& run, std::int64_t steps, std::uint64_t seed) {
    const auto [energy, seconds, accepted] = run(steps, seed);
    energies_.push_back(energy);
    accepted_ += accepted;
    pace_ += 1e9 * seconds / static_cast<double>(steps);
  }

  [[nodiscard]] double ns_per_step() const { return pace_ / count(); }
  [[nodiscard]] double accepted() const { return accepted_ / count(); }

  /// Prints the mean result and its standard error as a cell.
  void print_result() const {
    const double mean = std::accumulate(energies_.begin(), energies_.end(), 0.0) / count();
    double squares = 0;
    for (const double energy : energies_) squares += (energy - mean) * (energy - mean);
    std::printf(" %.6g ± %.3g |", mean, std::sqrt(squares / (count() - 1) / count()));
  }

 private:
  [[nodiscard]] double count() const { return static_cast<double>(energies_.size()); }

  std::vector<double> energies_;
  double pace_ = 0;
  double accepted_ = 0;
};

/// The lines of code in a file that are marked as belonging to one form, or to both.
int lines_in(const std::filesystem::path& file, const std::string& marker) {
  std::ifstream in{file};
  int count = 0;
  bool is_inside = false;
  for (std::string line; std::getline(in >> std::ws, line);) {
    if (line.starts_with("// [")) is_inside = line == marker || line == "// [both]";
    if (is_inside && !line.starts_with("//")) ++count;
  }
  return count;
}

int lines_of(const std::filesystem::path& family, const std::string& marker) {
  const auto shared = family.parent_path() / "../suite" / family.stem().concat(".hpp");
  return lines_in(family, marker) + lines_in(shared, marker);
}

/// The plain form's steps are cut by powers of ten until a run takes less than a second.
std::int64_t plain_steps_of(const terms::test_case& test) {
  constexpr std::int64_t probe = 1000;
  const double affordable = probe / test.plain(probe, 0).seconds;
  std::int64_t steps = test.steps;
  while (steps > probe && static_cast<double>(steps) > affordable) steps /= 10;
  return steps;
}

/// The time of a step with sums, over that of a step by hand.
struct ratios {
  double to_hand;
  double to_loop;  // The same as `to_hand` if that has no table.
};

ratios compare(const std::string& name, const terms::registration::entry& entry,
               std::uint64_t seeds) {
  const terms::test_case test = entry.make();
  const std::int64_t plain_steps = plain_steps_of(test);
  sample plain, sums, hand, loop;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    plain.add(test.plain, plain_steps, seed);
    sums.add(test.sums, test.steps, seed);
    hand.add(test.hand, test.steps, seed);
    if (test.hand_by_loop) loop.add(test.hand_by_loop, test.steps, seed);
  }
  const ratios found{sums.ns_per_step() / hand.ns_per_step(),
                     sums.ns_per_step() / (test.hand_by_loop ? loop : hand).ns_per_step()};
  std::printf("| %s | %d / %d | %.0e | %.0f | %.1f | %.1f | %.2f |", name.c_str(),
              lines_of(entry.file, "// [plain]"), lines_of(entry.file, "// [sums]"),
              static_cast<double>(test.steps), plain.ns_per_step(), sums.ns_per_step(),
              hand.ns_per_step(), found.to_hand);
  if (test.hand_by_loop) {
    std::printf(" %.1f | %.2f |", loop.ns_per_step(), found.to_loop);
  } else {
    std::printf(" | |");
  }
  if (plain_steps == test.steps) {
    plain.print_result();
  } else {
    std::printf(" |");
  }
  sums.print_result();
  hand.print_result();
  std::puts("");
  std::fflush(stdout);
  return found;
}

void summarise(const char* title, const std::vector<ratios>& all, double ratios::* which) {
  double logs = 0;
  for (const ratios& each : all) logs += std::log(each.*which);
  std::printf("\n%s: geometric mean %.2f, largest %.2f\n", title,
              std::exp(logs / static_cast<double>(all.size())),
              std::ranges::max(all, {}, which).*which);
}

void compare_all(const std::string& part, std::uint64_t seeds) {
  std::vector<ratios> all;
  for (const auto& [name, entry] : terms::registration::all()) {
    if (name.find(part) == std::string::npos) continue;
    if (all.empty()) {
      std::puts(
          "| case | lines, plain / sums | steps | ns, plain | ns, sums | ns, hand | ratio "
          "| ns, loop | ratio | result, plain | result, sums | result, hand |\n"
          "|---|---|---|---|---|---|---|---|---|---|---|---|");
    }
    all.push_back(compare(name, entry, seeds));
  }
  if (all.empty()) throw std::runtime_error("no case has \"" + part + "\" in its name");
  summarise("Sums to hand", all, &ratios::to_hand);
  summarise("With loops in place of tables", all, &ratios::to_loop);
}

/// A run of one step stands for the set-up, and its time is taken off that of a long run.
void compare_sizes(std::uint64_t seeds) {
  constexpr std::int64_t steps = 3'000'000;
  std::puts(
      "| variables | accepted | ms to set up, sums | ns, sums | ms to set up, hand | ns, hand "
      "|\n|---|---|---|---|---|---|");
  for (const std::size_t size : {1000U, 30'000U, 1'000'000U}) {
    const auto [sums, hand] = terms::colouring::sparse(size);
    std::array<sample, 2> set_up, run;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      for (std::size_t side = 0; const terms::form& form : {sums, hand}) {
        set_up[side].add(form, 1, seed);
        run[side++].add(form, steps, seed);
      }
    }
    std::printf("| %zu | %.0f%% |", size, 100 * run[0].accepted());
    for (std::size_t side = 0; side < 2; ++side) {
      const double before = set_up[side].ns_per_step();
      std::printf(" %.2f | %.1f |", before / 1e6, run[side].ns_per_step() - before / steps);
    }
    std::puts("");
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string part = argc > 1 ? argv[1] : "";
  const auto seeds = static_cast<std::uint64_t>(argc > 2 ? std::max(2, std::stoi(argv[2])) : 8);
  if (part == "scale") {
    compare_sizes(seeds);
  } else {
    compare_all(part, seeds);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench-terms: %s\n", error.what());
  return 1;
}
