#pragma once

#include <anneal/options.hpp>
#include <anneal/parallel/checkpoint.hpp>
#include <anneal/parallel/independent.hpp>
#include <anneal/report/progress_bar.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/result.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "common/files.hpp"

namespace examples {

/// An object. Its keys must differ.
struct json_named : std::vector<std::pair<std::string, int>> {};

struct json_sample {
  std::variant<std::vector<int>, json_named> values;
  std::variant<std::int64_t, double> energy;
  std::int64_t count;
};
using json_samples = std::vector<json_sample>;
using json_fields = std::vector<
    std::pair<std::string, std::variant<bool, std::int64_t, double, std::string, std::vector<int>,
                                        std::vector<std::string>, json_named, json_samples>>>;

/// What the solver programs share: their budget flags, their clock, signals, JSON and exit codes.
/// CLI11 and nlohmann/json stay behind it, to be compiled once.
class program {
 public:
  program(const std::string& name, const std::string& description);
  program(const program&) = delete;
  program& operator=(const program&) = delete;
  ~program();

  void file(std::string& value, const std::string& help, bool required);
  void flag(const std::string& name, bool& value, const std::string& help);
  void option(const std::string& name, const std::string& kind, std::string& value,
              const std::string& help);
  void option(const std::string& name, const std::string& kind, double& value,
              const std::string& help);
  void count(const std::string& name, const std::string& kind, int& value, const std::string& help);
  void choice(const std::string& name, const std::vector<std::string>& choices, std::string& value,
              const std::string& help);
  /// Declares --checkpoint and --checkpoint-every.
  void checkpoint_flags();

  /// Parses the command line and calls `work`. Any failure is one line and exit code 2.
  int run(int argc, char** argv, const std::function<void()>& work);

  /// What is left of the budget. From here on a signal stops the run rather than the program.
  anneal::options limits();

  /// Whether all of --time had gone at the first call of `limits`. The run should still make one
  /// descent.
  [[nodiscard]] bool is_late() const;

  [[nodiscard]] anneal::independent parallelism() const;
  [[nodiscard]] std::optional<double> time() const;
  /// What --chains says, if it was given.
  [[nodiscard]] std::optional<int> chains() const;

  /// The checkpoint that the flags ask for, if any. A later save that fails goes to standard error.
  [[nodiscard]] std::optional<anneal::checkpoint> checkpoint(std::string label = {}) const;

  /// What the input was taken to be, which is reported with the result.
  void has_read(std::string description);

  /// What --report is made from.
  anneal::trace& trace();

  /// Prints `summary`, or with --json `fields`, along with what every run reports, and writes the
  /// page for --report. The result's warnings go to standard error too.
  template <class State, class Energy>
  void report(const json_fields& fields, const std::string& summary,
              const anneal::result<State, Energy>& found) const {
    report(fields, summary, found.counts.steps, found.warnings);
  }

 private:
  void report(const json_fields& fields, const std::string& summary, std::int64_t steps,
              std::vector<std::string> warnings) const;

  struct parts;
  std::unique_ptr<parts> parts_;
};

}  // namespace examples
