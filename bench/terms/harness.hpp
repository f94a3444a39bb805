#pragma once

// Sums of terms beside plain evaluation and deltas by hand. Each family is a file that registers
// its own cases, in a namespace of its own, since the files are compiled as one.
//
// A line that is only the comment `// [plain]`, `// [sums]` or `// [both]` begins the code that a
// user would write for those forms, and `// [end]` ends it. The program counts the lines between,
// in the family's file and in the suite's header of the same name.

#include <anneal/anneal.hpp>
#include <anneal/terms.hpp>

#include <cmath>
#include <cstdint>
#include <ctime>
#include <functional>
#include <map>
#include <source_location>
#include <stdexcept>
#include <string>

namespace terms {

struct outcome {
  double energy;
  double seconds;   // Of processor time, without that of making the start.
  double accepted;  // The share of the steps.
};

/// One way to write a problem. A call makes one run under the default schedule.
using form = std::function<outcome(std::int64_t steps, std::uint64_t seed)>;

/// `start_from(rng)` makes each seed's start. A run throws unless `judge` gives its best state the
/// energy that the run does.
form make_form(auto start_from, auto energy, auto move, auto judge) {
  return [=](std::int64_t steps, std::uint64_t seed) {
    anneal::default_engine rng{seed, 1};
    auto start = start_from(rng);
    const std::clock_t began = std::clock();
    const auto result =
        anneal::minimize(std::move(start), energy, move, {.steps = steps, .seed = seed});
    const double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    const auto found = static_cast<double>(result.energy);
    // Reals that are added in another order may differ in their last digits.
    if (std::abs(found - static_cast<double>(std::invoke(judge, result.best))) >
        1e-12 * std::abs(found))
      throw std::runtime_error("a result's energy differs from its plain evaluation");
    return outcome{found, seconds,
                   static_cast<double>(result.counts.accepted) / static_cast<double>(steps)};
  };
}

form make_form(auto start_from, auto energy, auto move) {
  return make_form(start_from, energy, move, energy);
}

/// The forms of one problem, which all have the same neighbourhood.
struct test_case {
  std::int64_t steps;
  form plain;
  form sums;  // With the plain evaluation as its judge.
  form hand;
  /// If `hand` looks its deltas up in a table, the same with a loop over the neighbours.
  form hand_by_loop{};
};

struct scale_forms {
  form sums;
  form hand;
};

namespace colouring {
/// A sparse problem of any size. Its forms are valid until the next call.
scale_forms sparse(std::size_t vertices);
}  // namespace colouring

/// A variable of this type adds a case to the program. The case is made only if it is chosen.
struct registration {
  struct entry {
    std::function<test_case()> make;
    std::string file;
  };

  registration(const std::string& name, std::function<test_case()> make,
               std::source_location where = std::source_location::current()) {
    all()[name] = {std::move(make), where.file_name()};
  }

  static std::map<std::string, entry>& all() {
    static std::map<std::string, entry> by_name;
    return by_name;
  }
};

}  // namespace terms
