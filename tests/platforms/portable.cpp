// Prints seeded results, which tests/platforms.sh compares from build to build. It needs neither
// threads, exceptions nor RTTI. It writes a checkpoint in the current folder.

#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>
#include <anneal/parallel.hpp>
#include <anneal/report.hpp>
#include <anneal/tsp.hpp>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <sstream>
#include <utility>
#include <vector>

namespace {

/// The last thing that the program does, whichever way the error arrives.
[[noreturn]] void end_with(const std::exception& error) {
  std::cout << "error: " << error.what() << std::endl;
  std::_Exit(EXIT_SUCCESS);
}

void print(const char* name, const auto& found) {
  std::cout << name << ": " << found.energy << ", accepting " << found.counts.accepted << " of "
            << found.counts.steps << ", at";
  for (const auto value : found.best) std::cout << ' ' << value;
  std::cout << '\n';
}

void check(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "it is not true that " << claim << '\n';
  std::exit(EXIT_FAILURE);
}

using signs = std::vector<int>;
const signs start(40, 1);

int weight(std::size_t i) { return static_cast<int>(i * i * i % 1009) - 500; }

int energy(const signs& s) {
  int sum = 0;
  for (std::size_t i = 0; i < s.size(); ++i) sum += weight(i) * s[i] * s[(i + 1) % s.size()];
  return sum;
}

void mutate(signs& s, anneal::default_engine& rng) {
  s[anneal::uniform_index(rng, s.size())] *= -1;
}

struct flip {
  struct proposal {
    std::size_t i;
    int delta;
  };

  proposal propose(const signs& s, auto& rng) const {
    const std::size_t i = anneal::uniform_index(rng, s.size());
    const std::size_t left = (i + s.size() - 1) % s.size();
    return {i, -2 * s[i] * (weight(left) * s[left] + weight(i) * s[(i + 1) % s.size()])};
  }
  void apply(signs& s, const proposal& p) const { s[p.i] *= -1; }
};

void core() {
  print("priced move", anneal::minimize(start, energy, flip{}, {.steps = 2000}));

  const auto excess = [](const signs& s) {
    return std::max(0, static_cast<int>(std::ranges::count(s, 1)) - 10);
  };
  anneal::trace trace;
  print("constrained mutation", anneal::minimize(start, anneal::constrained{energy, excess}, mutate,
                                                 {.steps = 5000}, trace));
  std::ostringstream page;
  anneal::write_report(page, trace);
  check(page.str().find("<svg") != std::string::npos, "a report has charts");

  const auto timed = anneal::minimize(start, energy, flip{}, {.time = anneal::seconds{0.2}});
  check(timed.reason == anneal::stop_reason::time, "a time budget ends a run");
  check(timed.counts.steps > 2000, "a timed run lasts until it stops looking at every step");
}

void drivers() {
  const auto run = [](const anneal::options& limits) {
    return anneal::minimize(start, energy, flip{}, limits,
                            anneal::tempering{.chains = 4, .threads = 2},
                            anneal::checkpoint{.path = "portable.checkpoint"});
  };
  const auto remove_checkpoint = [] {
    check(std::filesystem::remove("portable.checkpoint"), "a run leaves its checkpoint");
  };
  print("tempering", run({.steps = 3000}));
  print("from its checkpoint", run({.steps = 3000}));
  remove_checkpoint();
  check(run({.time = anneal::seconds{0.2}}).reason == anneal::stop_reason::time,
        "a time budget ends a driver's run");
  remove_checkpoint();
}

void solvers() {
  anneal::default_engine rng{1};
  const auto below = [&](int count) { return anneal::uniform_index(rng, count); };

  constexpr int size = 120;
  std::vector<anneal::binary::edge<int>> edges;
  for (int u = 0; u < size; ++u) {
    for (const int hop : {1, 7, 19, 44}) edges.push_back({u, (u + hop) % size, below(19) - 9});
  }
  const auto cut = anneal::binary::max_cut(size, edges);
  print("binary::solve", anneal::binary::solve(cut, {.steps = 30'000}, {.chains = 2}));

  std::vector<std::pair<double, double>> places(size);
  for (auto& place : places) place = {below(1000), below(1000)};
  const anneal::tsp::instance cities{places};
  print("tsp::solve", anneal::tsp::solve(cities, {.steps = 50}, {.chains = 2}));
}

}  // namespace

#ifdef BOOST_NO_EXCEPTIONS
// [throw]
void boost::throw_exception(const std::exception& error) { end_with(error); }
void boost::throw_exception(const std::exception& error, const source_location& /*where*/) {
  end_with(error);
}
// [throw]
#endif

int main() {
  core();
  drivers();
  solvers();
  anneal::detail::try_or<std::invalid_argument>(
      [] { anneal::minimize(start, energy, flip{}, {.steps = -1}); }, end_with);
  return EXIT_FAILURE;
}
