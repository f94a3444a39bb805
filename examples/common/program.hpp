#pragma once

#include <anneal/options.hpp>
#include <anneal/parallel.hpp>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "common/command.hpp"
#include "common/interrupt.hpp"
#include "common/markup.hpp"
#include "common/progress_bar.hpp"

namespace examples {

/// What the solver programs share: their budget flags, their clock, signals and exit codes.
class program {
 public:
  program(const std::string& name, const std::string& description) : flags_{description, name} {
    auto* time =
        flags_.add_option("--time", time_, "Wall time of the whole run")->type_name("SECONDS");
    flags_.add_option("--steps", steps_, "Proposals to make")->type_name("N")->excludes(time);
    flags_.add_option("--seed", seed_, "Random seed (default 0)")->type_name("N");
    flags_.add_option("--threads", threads_, "Threads to use (default: all cores)")
        ->type_name("N")
        ->check(CLI::Range(1, 4096));
    flags_
        .add_option("--chains", chains_,
                    "Chains to run (default: with --time one a thread, else 1)")
        ->type_name("N")
        ->check(CLI::Range(1, 4096));
    flags_.add_flag("--json", json_, "Print the result as one JSON object");
  }

  CLI::App& flags() { return flags_; }

  int run(int argc, char** argv, const std::function<void()>& work) {
    return run_command(flags_, argc, argv, [&] {
      if (time_ && !(*time_ >= 0 && std::isfinite(*time_))) {
        throw std::invalid_argument("--time must be finite and not negative");
      }
      if (steps_ && *steps_ < 0) throw std::invalid_argument("--steps must not be negative");
      work();
    });
  }

  /// What is left of the budget. From here on a signal stops the run rather than the program.
  anneal::options limits() {
    if (!interrupt_) interrupt_.emplace();
    anneal::options left{.steps = steps_, .seed = seed_, .stop = interrupt_->token()};
    if (time_) left.time = anneal::seconds{std::max(0.0, *time_ - seconds())};
    return left;
  }

  [[nodiscard]] anneal::independent parallelism() const {
    return {.chains = chains_.value_or(time_ ? anneal::detail::threads_for(4096, threads_) : 1),
            .threads = threads_};
  }
  [[nodiscard]] bool chains_given() const { return chains_.value_or(1) > 1; }
  [[nodiscard]] std::optional<double> time() const { return time_; }

  /// Runs an annealer on what is left of the budget, or for `default_steps` if none was given.
  /// Progress shows the best energy times `sign`.
  auto solve(const auto& annealer, const auto& start, std::int64_t default_steps, double sign) {
    auto left = limits();
    if (!left.time && !left.steps) left.steps = default_steps;
    return annealer.run(start, left, parallelism(), progress_bar{sign});
  }

  /// Prints `summary`, or with --json `fields`, along with what every run reports.
  void report(nlohmann::ordered_json fields, const std::string& summary, std::int64_t steps) const {
    if (json_) {
      fields.update({{"seed", seed_}, {"steps", steps}, {"seconds", seconds()}});
      std::cout << fields.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
    } else {
      std::cout << summary << " (" << steps << " steps, " << fixed(seconds()) << " s)\n";
    }
  }

 private:
  [[nodiscard]] double seconds() const {
    return anneal::seconds{std::chrono::steady_clock::now() - start_}.count();
  }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  CLI::App flags_;
  std::optional<double> time_;
  std::optional<std::int64_t> steps_;
  std::uint64_t seed_ = 0;
  int threads_ = 0;
  std::optional<int> chains_;
  bool json_ = false;
  std::optional<interrupt> interrupt_;
};

}  // namespace examples
