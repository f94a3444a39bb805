#pragma once

// What `tune` takes and gives.

#include <anneal/study/parameter.hpp>
#include <anneal/study/settings.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace anneal::study {

/// Runs some settings once, and returns a result that should be low. Instances count from 0.
using target_runner =
    std::function<double(const settings&, std::size_t instance, std::uint64_t seed)>;

struct tune_options {
  int runs = 1000;  ///< Calls in all, at least 50. A tenth of them confirm the winner.
  std::size_t instances = 1;
  std::uint64_t seed = 0;
  int threads = 0;                   ///< 0 for one for each core. It cannot change the result.
  std::ostream* progress = nullptr;  ///< Where to show it, as `progress_bar` does.
};

struct tuning {
  struct candidate {
    study::settings settings;
    int race = 0;  ///< The first that it entered, from 1.
    int runs = 0;
  };

  settings best{};
  settings defaults{};
  /// Unless `best` beat them on the fresh seeds at 0.05, by the sign test. Then keep them.
  bool defaults_are_as_good = true;
  double p = 1;
  std::vector<double> best_results{};  ///< On each fresh instance and seed, and likewise the next.
  std::vector<double> default_results{};

  study::space space{};
  std::vector<candidate> candidates{};
  int runs = 0;
  int failures = 0;  ///< Runs that threw or gave NaN, and so counted as the worst.
  std::string first_error{};
};

}  // namespace anneal::study
