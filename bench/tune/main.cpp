// study::tune against random search, and against the tuners that bench/tune/peers.py drives.
//
// Usage: bench-tune [REPEATS [FIRST_SEED]]   tunes, and prints "tuner scenario seed score" for each
//        bench-tune serve                    answers one request a line, for peers.py:
//            run SCENARIO INSTANCE SEED NAME=VALUE...    a run on a training instance
//            score SCENARIO NAME=VALUE...                the score on the unseen ones

#include <anneal/study/tune.hpp>

#include <future>
#include <iostream>
#include <sstream>

#include "tune/scenarios.hpp"

namespace {

namespace study = anneal::study;
using family = bench::problem (*)(std::uint64_t);

constexpr int runs = 1000;
constexpr std::size_t training_instances = 50;
constexpr std::uint64_t unseen_instances = 1000;

/// The mean percentage by which the settings end above the default settings, on unseen instances.
double score(family make, const study::settings& chosen) {
  static std::map<std::pair<family, std::uint64_t>, double> usual;
  study::settings defaults;
  for (const auto& p : bench::annealer_space()) {
    if (p.applies(defaults)) defaults.values.emplace_back(p.name(), p.usual());
  }
  double sum = 0;
  for (std::uint64_t i = 1000; i < 1000 + unseen_instances; ++i) {
    if (!usual.contains({make, i})) usual[{make, i}] = bench::run(make(i), defaults, i);
    sum += 100 * (bench::run(make(i), chosen, i) / usual[{make, i}] - 1);
  }
  return sum / unseen_instances;
}

/// The best of settings drawn uniformly, each run on the same five instances.
study::settings random_search(family make, std::uint64_t seed) {
  constexpr std::uint64_t each = 5;
  anneal::default_engine rng{seed};
  std::pair<double, study::settings> best{HUGE_VAL, {}};
  for (std::uint64_t made = 0; made < runs; made += each) {
    study::settings drawn;
    for (const auto& p : bench::annealer_space()) {
      if (p.applies(drawn)) drawn.values.emplace_back(p.name(), p.at(anneal::uniform_real(rng)));
    }
    double sum = 0;
    for (std::uint64_t i = seed * each; i < (seed + 1) * each; ++i)
      sum += std::log(bench::run(make(i % training_instances), drawn, i));
    if (sum < best.first) best = {sum, drawn};
  }
  return best.second;
}

study::settings read_settings(std::istream& in) {
  study::settings chosen;
  const auto space = bench::annealer_space();
  for (std::string name, text; std::getline(in >> std::ws, name, '=') && in >> text;) {
    auto value = std::ranges::find(space, name, &study::parameter::name)->usual();
    std::visit([&](auto& held) { std::istringstream{text} >> held; }, value);
    chosen.values.emplace_back(name, value);
  }
  return chosen;
}

void serve() {
  std::cout.precision(17);
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream in{line};
    std::string request, scenario;
    std::uint64_t instance = 0, seed = 0;
    in >> request >> scenario;
    if (request == "run") in >> instance >> seed;
    const family make = bench::scenarios.at(scenario);
    const auto chosen = read_settings(in);
    std::cout << (request == "run" ? bench::run(make(instance), chosen, seed) : score(make, chosen))
              << std::endl;
  }
}

void compare(const std::string& name, family make, std::uint64_t seed) {
  auto drawn = std::async(std::launch::async, random_search, make, seed);
  const auto runner = [&](const study::settings& s, std::size_t instance, std::uint64_t run_seed) {
    return bench::run(make(instance), s, run_seed);
  };
  const auto tuned =
      study::tune(bench::annealer_space(), runner,
                  {.runs = runs, .instances = training_instances, .seed = seed, .threads = 1});
  std::cout << "anneal " << name << ' ' << seed << ' ' << score(make, tuned.best) << '\n'
            << "random " << name << ' ' << seed << ' ' << score(make, drawn.get()) << std::endl;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc > 1 && std::string{argv[1]} == "serve") return serve(), 0;
  const std::uint64_t repeats = argc > 1 ? std::stoull(argv[1]) : 10;
  const std::uint64_t first = argc > 2 ? std::stoull(argv[2]) : 0;
  for (const auto& [name, make] : bench::scenarios) {
    for (std::uint64_t seed = first; seed < first + repeats; ++seed) compare(name, make, seed);
  }
}
