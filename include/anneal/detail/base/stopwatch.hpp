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
    return (std::max)(seconds{0}, (is_paused_ ? paused_at_ : now()) - start_);
  }
  void restart() { start_ = paused_at_ = now(); }

  /// The time from `pause` to `resume` does not count.
  void pause() {
    paused_at_ = now();
    is_paused_ = true;
  }
  void resume() {
    start_ += now() - paused_at_;
    is_paused_ = false;
  }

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
  seconds paused_at_{};
  bool is_paused_ = false;
};

}  // namespace anneal::detail
