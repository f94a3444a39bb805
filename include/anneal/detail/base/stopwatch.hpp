#pragma once

#include <anneal/options.hpp>

#include <algorithm>
#include <chrono>
#include <functional>
#include <utility>

namespace anneal::detail {

/// The only place where the library reads a clock.
class stopwatch {
 public:
  explicit stopwatch(std::function<seconds()> clock = {})
      : clock_{std::move(clock)}, start_{now()} {}

  [[nodiscard]] BOOST_NOINLINE seconds elapsed() const {
    return (std::max)(seconds{0}, now() - start_);
  }
  void restart() { start_ = now(); }

  /// On loading, the time spent before the save is added to the time spent since this one started.
  void serialize(auto& archive) {
    double spent = elapsed().count();
    archive(spent);
    if (archive.loading) start_ -= seconds{spent};
  }

 private:
  [[nodiscard]] seconds now() const {
    return clock_ ? clock_() : seconds{std::chrono::steady_clock::now().time_since_epoch()};
  }

  std::function<seconds()> clock_;
  seconds start_;
};

}  // namespace anneal::detail
