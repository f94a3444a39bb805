#include <anneal/study.hpp>

#include <CLI/CLI.hpp>

#include <iostream>
#include <map>

#include "common/command.hpp"
#include "common/files.hpp"
#include "study/studies.hpp"
#include "tsp/files.hpp"

namespace {

namespace fs = std::filesystem;
namespace study = anneal::study;
namespace tsp = anneal::tsp;

struct arguments {
  std::vector<std::string> files;
  std::vector<double> best_known;
  std::optional<std::int64_t> steps;
  std::optional<double> time;
  int seeds = 5;
  int threads = 0;
  int runs = 1000;
  int max_cities = 1000;
  std::string journal;
  std::string only;
  std::string data;
  std::string csv = "study.csv";
  std::string html = "study.html";
};

bench::tsp_case load(const fs::path& file, std::optional<double> best_known) {
  const auto problem = examples::load_input(file).problem;
  if (!problem.cities.symmetric() || !problem.fixed_edges.empty()) {
    throw std::invalid_argument(
        file.string() +
        ": the policies compared handle neither asymmetric distances nor fixed edges");
  }
  if (best_known) *best_known /= problem.cities.unit();
  anneal::default_engine rng;
  return {file.stem(), tsp::random_tour(problem.cities, rng), best_known};
}

std::vector<bench::tsp_case> load_all(const arguments& given) {
  if (given.files.empty())
    throw std::invalid_argument("give instance files, or \"paper\"; see --help");
  if (!given.best_known.empty() && given.best_known.size() != given.files.size()) {
    throw std::invalid_argument("--best-known needs one length for each file");
  }
  std::vector<bench::tsp_case> cases;
  std::map<std::string, int> uses;
  for (std::size_t i = 0; i < given.files.size(); ++i) {
    auto& name = cases
                     .emplace_back(load(given.files[i], given.best_known.empty()
                                                            ? std::nullopt
                                                            : std::optional{given.best_known[i]}))
                     .name;
    if (const int count = ++uses[name]; count > 1) name += " (" + std::to_string(count) + ")";
  }
  return cases;
}

anneal::options budget_of(const arguments& given) {
  if (given.steps) return {.steps = given.steps};
  return {.time = anneal::seconds{given.time.value_or(0.03)}};
}

void write_trials(const arguments& given, const std::vector<study::trial>& trials) {
  examples::write_with(given.csv, [&](auto& out) { study::write_csv(out, trials); });
  std::cout << trials.size() << " runs: " << given.html << ", " << given.csv << '\n';
}

/// The annealer counts real lengths in a unit of the instance's own, and so does the journal.
void to_file_units(study::trial& done, const std::vector<bench::tsp_case>& cases) {
  const auto given = std::ranges::find(cases, done.instance, &bench::tsp_case::name);
  const double unit = given->start.instance().unit();
  done.energy *= unit;
  done.reference *= unit;
  for (auto& [seconds, at] : done.history) {
    at.temperature *= unit;
    at.energy *= unit;
    at.best_energy *= unit;
  }
}

void compare(const arguments& given) {
  const auto cases = load_all(given);
  auto jobs = bench::shipped_combinations(cases);
  std::erase_if(
      jobs, [&](const auto& job) { return job.combination.find(given.only) == std::string::npos; });
  if (jobs.empty()) throw std::invalid_argument("--only matches no combination");
  study::run_options how{
      .threads = given.threads, .progress = &examples::terminal(), .journal = given.journal};
  for (const auto& each : cases) how.label += std::to_string(each.start.energy()) + " ";
  auto trials = study::run(jobs, budget_of(given), given.seeds, how);
  for (auto& done : trials) to_file_units(done, cases);
  examples::write_with(given.html, [&](auto& out) { study::write_report(out, trials); });
  write_trials(given, trials);
  const auto failed = std::ranges::find_if(trials, [](const auto& t) { return !t.error.empty(); });
  if (failed != trials.end())
    std::cerr << "anneal-study: some runs failed: " << failed->error << '\n';
}

void tune(const arguments& given) {
  const auto cases = load_all(given);
  const auto tuned =
      study::tune(bench::classic_space(), bench::classic_runner(cases, budget_of(given)),
                  {.runs = given.runs,
                   .instances = cases.size(),
                   .threads = given.threads,
                   .progress = &examples::terminal()});
  examples::write_with(given.html, [&](auto& out) { study::write_report(out, tuned); });
  for (const auto& entry : tuned.best.values)
    std::cout << entry.first << ": " << tuned.best.text(entry.first) << '\n';
  std::cout << verdict_of(tuned) << '\n' << tuned.runs << " runs: " << given.html << '\n';
}

bench::report redo_paper(const arguments& given) {
  std::vector<bench::tsp_case> krolak;
  if (!given.data.empty()) {
    const fs::path data = given.data;
    const fs::path folder = fs::exists(data / "tsplib") ? data / "tsplib" : data;
    // TSPLIB's published optima.
    for (const auto& [name, optimum] : std::map<std::string, double>{{"kroA100", 21282},
                                                                     {"kroB100", 22141},
                                                                     {"kroC100", 20749},
                                                                     {"kroD100", 21294},
                                                                     {"kroE100", 22068}}) {
      krolak.push_back(load(folder / (name + ".tsp"), optimum));
    }
  }
  return bench::paper_report(krolak, given.seeds, given.max_cities);
}

}  // namespace

int main(int argc, char** argv) {
  CLI::App flags{"Compares every combination of the shipped policies on TSP instances.",
                 "anneal-study"};
  arguments given;
  flags.add_option("FILE", given.files, "Instances");
  flags
      .add_option("--best-known", given.best_known, "Their best known lengths, separated by commas")
      ->delimiter(',')
      ->allow_extra_args(false);
  auto* time = flags.add_option("--time", given.time, "Seconds for each run (default 0.03)");
  flags.add_option("--steps", given.steps, "Proposals for each run")->excludes(time);
  flags.add_option("--only", given.only, "Keep the combinations whose name contains this");
  flags.add_option("--seeds", given.seeds, "Runs of each")
      ->check(CLI::Range(1, 1'000'000))
      ->capture_default_str();
  flags.add_option("--csv", given.csv, "Where to write every run")->capture_default_str();
  flags.add_option("--html", given.html, "Where to write the report")->capture_default_str();
  flags.add_option("--threads", given.threads, "Runs to make at once (default: all cores)")
      ->check(CLI::Range(1, 4096));
  flags.add_option("--journal", given.journal, "Keep finished runs here, and repeat none of them");
  auto* tuning =
      flags.add_subcommand("tune", "Tune the classic method for the instances")->fallthrough();
  tuning->add_option("--runs", given.runs, "Runs in all")
      ->check(CLI::Range(50, 100'000'000))
      ->capture_default_str();
  auto* paper = flags.add_subcommand("paper", "Redo the experiments of Skiscim and Golden (1983)")
                    ->fallthrough();
  paper->add_option("--data", given.data, "The folder that holds kroA100.tsp to kroE100.tsp");
  paper->add_option("--max-cities", given.max_cities, "Leave out larger random instances")
      ->check(CLI::Range(32, 1'000'000))
      ->capture_default_str();

  return examples::run_command(flags, argc, argv, [&] {
    examples::require_writable(given.html);
    if (tuning->parsed()) return tune(given);
    examples::require_writable(given.csv);
    if (!paper->parsed()) return compare(given);
    const auto page = redo_paper(given);
    examples::write_file(given.html, page.html());
    write_trials(given, page.trials);
  });
}
