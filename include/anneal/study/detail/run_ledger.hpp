#pragma once

#include <anneal/parallel/detail/thread_pool.hpp>
#include <anneal/random.hpp>
#include <anneal/report/detail/progress_line.hpp>
#include <anneal/study/detail/attempt.hpp>
#include <anneal/study/tuning.hpp>

#include <climits>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// Makes a tuning's runs, and counts them. A block is one instance with one seed. Blocks are
/// numbered without end, and go through all the instances before any comes again.
class run_ledger {
 public:
  struct request {
    const settings* chosen;
    std::size_t block;
  };

  int runs = 0;
  int failures = 0;
  std::string first_error;

  run_ledger(const target_runner& runner, const tune_options& how)
      : runner_{runner},
        how_{how},
        order_(how.instances),
        pool_{anneal::detail::threads_for(INT_MAX, how.threads)} {
    default_engine rng{how.seed, 1};
    for (std::size_t i = 0; i < order_.size(); ++i) {
      order_[i] = i;
      std::swap(order_[i], order_[uniform_index(rng, i + 1)]);
    }
    first_seed_ = rng() >> 34;  // Small enough for any program that takes a seed.
    if (how.progress != nullptr)
      line_.emplace(*how.progress, anneal::detail::is_terminal(*how.progress));
  }

  /// A run that fails gives infinity.
  std::vector<double> run(const std::vector<request>& requests) {
    std::vector<double> results(requests.size());
    std::vector<std::string> errors(requests.size());
    pool_.for_each(requests.size(), [&](std::size_t i) {
      errors[i] = attempt([&] {
        const auto [chosen, block] = requests[i];
        results[i] = runner_(*chosen, order_[block % order_.size()], first_seed_ + block);
      });
      if (anneal::detail::is_nan(results[i])) errors[i] = "its result is NaN";
    });
    for (std::size_t i = 0; i < requests.size(); ++i, ++runs) {
      if (errors[i].empty()) continue;
      results[i] = anneal::detail::infinity;
      if (failures++ == 0) first_error = to_string(*requests[i].chosen) + ": " + errors[i];
    }
    if (line_)
      line_->show(1.0 * runs / how_.runs, [&] {
        return std::to_string(runs) + " of " + std::to_string(how_.runs) + " runs";
      });
    return results;
  }

 private:
  const target_runner& runner_;
  const tune_options& how_;
  std::vector<std::size_t> order_;
  std::uint64_t first_seed_ = 0;
  anneal::detail::thread_pool pool_;
  std::optional<anneal::detail::progress_line> line_;
};

}  // namespace anneal::study::detail
