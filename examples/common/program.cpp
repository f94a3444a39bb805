#include "common/program.hpp"

#include <anneal/budget.hpp>
#include <anneal/report.hpp>

#include <nlohmann/json.hpp>

#include <thread>

#include "common/command.hpp"
#include "common/decimals.hpp"
#include "common/interrupt.hpp"

namespace examples {

constexpr int most_threads = 4096;
/// Reading that takes this share of --time is worth a warning.
constexpr double long_reading = 0.5;

/// The library's messages name its options, and a program's users know them as flags.
std::string in_flags(std::string message) {
  static const std::vector<std::pair<std::string, std::string>> flags{
      {"read_options.both_ways = true", "--direction both"},
      {"read_options.both_ways = false", "--direction one-way"},
      {"read_options.labels = true", "--labels first"},
      {"read_options.labels = false", "--labels none"},
      {"read_options.rounded = true", "--distances rounded"},
      {"read_options.rounded = false", "--distances exact"},
      {"graph_options.adds_mirrors = true", "--mirrors twice"},
      {"graph_options.adds_mirrors = false", "--mirrors once"},
      {"qubo_convention.counts_twice = true", "--off-diagonal twice"},
      {"qubo_convention.counts_twice = false", "--off-diagonal once"},
      {"read_options.format =", "--format"},
      {"graph_options.format =", "--format"},
      {"qubo_convention.format =", "--format"},
      {"--format biq_mac", "--format biq-mac"},
      {"--format or_library", "--format or-library"},
      {"read_options.columns =", "--columns"},
      {"read_options.columns", "--columns"},
      {"read_options.no_road =", "--no-road"},
      {"read_options.no_road", "--no-road"},
      {"read_options.decimal =", "--decimal"},
      {"to read_qubo", "to anneal-qubo"}};
  for (const auto& [option, flag] : flags) {
    for (auto at = message.find(option); at != std::string::npos; at = message.find(option, at))
      message.replace(at, option.size(), flag);
  }
  return message;
}

void to_json(nlohmann::ordered_json& object, const json_named& values) {
  // Adding them one by one would search the keys each time.
  object = nlohmann::ordered_json::object_t(values.begin(), values.end());
}

void to_json(nlohmann::ordered_json& object, const json_sample& sample) {
  std::visit([&](auto energy) { object["energy"] = energy; }, sample.energy);
  std::visit([&](const auto& values) { object["values"] = values; }, sample.values);
  object["count"] = sample.count;
}

struct program::parts {
  parts(const std::string& name, const std::string& description) : flags{description, name} {}

  [[nodiscard]] double seconds() const { return since_start.elapsed().count(); }

  anneal::budget since_start{anneal::options{}};
  CLI::App flags;
  std::optional<double> time;
  std::optional<std::int64_t> steps;
  std::uint64_t seed = 0;
  int threads = 0;
  std::optional<int> chains;
  bool json = false;
  std::string report;
  std::string checkpoint;
  double checkpoint_every = 60;
  std::string read;
  std::optional<double> reading_time;  // Until the search began.
  anneal::trace trace;
  std::optional<interrupt> signals;
};

program::program(const std::string& name, const std::string& description)
    : parts_{std::make_unique<parts>(name, description)} {
  auto& flags = parts_->flags;
  const auto count = CLI::Range(1, most_threads).description("");
  auto* time =
      flags.add_option("--time", parts_->time, "Wall time of the whole run")->type_name("SECONDS");
  in_decimal(flags.add_option("--steps", parts_->steps, "Proposals for each chain"))
      ->type_name("N")
      ->excludes(time);
  in_decimal(flags.add_option("--seed", parts_->seed, "Random seed (default 0)"))->type_name("N");
  in_decimal(flags.add_option("--threads", parts_->threads, "Threads to use (default: all cores)"))
      ->type_name("N")
      ->check(count);
  in_decimal(flags.add_option("--chains", parts_->chains,
                              "Chains to run (default: with --time one a thread, else 1)"))
      ->type_name("N")
      ->check(count);
  option("--report", "OUT", parts_->report, "Write an HTML page on how the run went");
  flag("--json", parts_->json, "Print the result as one JSON object");
}

program::~program() = default;

void program::file(std::string& value, const std::string& help, bool required) {
  parts_->flags.add_option("FILE", value, help)->type_name("")->required(required);
}

void program::flag(const std::string& name, bool& value, const std::string& help) {
  parts_->flags.add_flag(name, value, help);
}

void program::option(const std::string& name, const std::string& kind, std::string& value,
                     const std::string& help) {
  parts_->flags.add_option(name, value, help)->type_name(kind);
}

void program::option(const std::string& name, const std::string& kind, double& value,
                     const std::string& help) {
  parts_->flags.add_option(name, value, help)->type_name(kind);
}

void program::count(const std::string& name, const std::string& kind, int& value,
                    const std::string& help) {
  in_decimal(parts_->flags.add_option(name, value, help))
      ->type_name(kind)
      ->check(CLI::Range(1, 1'000'000).description(""));
}

void program::choice(const std::string& name, const std::vector<std::string>& choices,
                     std::string& value, const std::string& help) {
  parts_->flags.add_option(name, value, help)->type_name("")->check(CLI::IsMember(choices));
}

void program::checkpoint_flags() {
  option("--checkpoint", "FILE", parts_->checkpoint,
         "Save the run here, and resume it if the file exists");
  option("--checkpoint-every", "SECONDS", parts_->checkpoint_every,
         "Time between saves (default 60)");
}

int program::run(int argc, char** argv, const std::function<void()>& work) {
  return run_command(parts_->flags, argc, argv, [&] {
    if (time() && !(*time() >= 0 && std::isfinite(*time())))
      throw std::invalid_argument("--time must be finite and not negative");
    if (parts_->steps.value_or(0) < 0) throw std::invalid_argument("--steps must not be negative");
    require_writable(parts_->report);
    try {
      work();
    } catch (const std::exception& error) {
      throw std::runtime_error(in_flags(error.what()));
    }
  });
}

anneal::options program::limits() {
  if (!parts_->signals) parts_->signals.emplace();
  if (!parts_->reading_time) parts_->reading_time = parts_->seconds();
  anneal::options whole{
      .steps = parts_->steps, .seed = parts_->seed, .stop = parts_->signals->token()};
  if (time()) whole.time = anneal::seconds{*time()};
  return anneal::budget{whole, parts_->since_start}.left();
}

anneal::independent program::parallelism() const {
  const auto cores = static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
  const int usual = !time() ? 1 : parts_->threads > 0 ? parts_->threads : cores;
  return {.chains = parts_->chains.value_or(usual), .threads = parts_->threads};
}

void program::has_read(std::string description) { parts_->read = std::move(description); }

bool program::is_late() const { return time() && parts_->reading_time >= *time(); }

anneal::trace& program::trace() { return parts_->trace; }

std::optional<double> program::time() const { return parts_->time; }

std::optional<int> program::chains() const { return parts_->chains; }

std::optional<anneal::checkpoint> program::checkpoint(std::string label) const {
  if (parts_->checkpoint.empty()) return std::nullopt;
  return anneal::checkpoint{.path = parts_->checkpoint,
                            .every = anneal::seconds{parts_->checkpoint_every},
                            .label = std::move(label),
                            .on_error = [name = parts_->flags.get_name()](const auto& error) {
                              std::cerr << name << ": " << error.what() << '\n';
                            }};
}

void program::report(const json_fields& fields, const std::string& summary, std::int64_t steps,
                     std::vector<std::string> warnings) const {
  if (time() && parts_->reading_time >= long_reading * *time())
    warnings.push_back("reading the input took " + fixed(*parts_->reading_time, 3) +
                       " s, which left " + (is_late() ? "none" : "little") +
                       " of --time for the search; give it more");
  for (const std::string& warning : warnings)
    std::cerr << parts_->flags.get_name() << ": warning: " << warning << '\n';
  parts_->trace.run_ends(warnings);
  write_with(parts_->report, [&](std::ostream& out) {
    write_report(out, parts_->trace,
                 parts_->flags.get_name() + ": " + summary.substr(summary.rfind('\n') + 1));
  });
  if (!parts_->json) {
    std::cout << "read " << parts_->read << '\n'
              << summary << " (" << steps << " steps, " << fixed(parts_->seconds()) << " s)\n";
    return;
  }
  nlohmann::ordered_json object;
  for (const auto& field : fields)
    std::visit([&](const auto& value) { object[field.first] = value; }, field.second);
  object["read"] = parts_->read;
  if (!warnings.empty()) object["warnings"] = warnings;
  object["seed"] = parts_->seed;
  object["steps"] = steps;
  object["seconds"] = parts_->seconds();
  std::cout << object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
}

}  // namespace examples
