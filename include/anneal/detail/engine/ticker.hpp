#pragma once

#include <anneal/budget.hpp>

#include <algorithm>
#ifndef ANNEAL_DETAIL_NO_THREADS
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#endif

namespace anneal::detail {

#ifdef ANNEAL_DETAIL_NO_THREADS

struct ticker {
  explicit ticker(const budget& /*spending*/) {}
  static void start() {}
  static void forbid() {}
  static bool running() { return false; }
  static unsigned ticks() { return 0; }
};

#else

/// A thread that does nothing but count, so that the annealing loop can tell by one load that it is
/// time to look at the clock. No count of steps could do that, since the next step may cost a
/// million times what the last one did.
class ticker {
 public:
  explicit ticker(const budget& spending)
      : period_{static_cast<std::int64_t>(
            1e9 * std::clamp(spending.time().value_or(seconds{infinity}).count() / ticks_per_run,
                             shortest_period, longest_period))} {}

  ticker(const ticker&) = delete;
  ticker& operator=(const ticker&) = delete;

  ANNEAL_DETAIL_COLD ~ticker() {
    if (!running_) return;
    {
      const std::lock_guard lock{mutex_};
      running_ = false;
    }
    wake_.notify_one();
    thread_.join();
  }

  /// Any chain may call this. Where no thread can be had, it stays at rest.
  ANNEAL_DETAIL_COLD void start() {
    if (has_tried_.exchange(true)) return;
    const std::lock_guard lock{mutex_};
    try_or([this] { thread_ = std::thread{[this] { count(); }}; }, [] {});
    running_ = thread_.joinable();
  }

  /// Keeps it at rest for good.
  void forbid() { has_tried_ = true; }

  [[nodiscard]] bool running() const { return running_; }
  [[nodiscard]] unsigned ticks() const { return ticks_.load(std::memory_order_relaxed); }

 private:
  // Half of the 2 % by which a run may be late, within what the system's timers do well.
  static constexpr double ticks_per_run = 100;
  static constexpr double shortest_period = 100e-6;
  static constexpr double longest_period = 2e-3;

  ANNEAL_DETAIL_COLD void count() {
    std::unique_lock lock{mutex_};
    while (running_) {
      wake_.wait_until(lock, std::chrono::steady_clock::now() + period_);
      ticks_.fetch_add(1, std::memory_order_relaxed);
    }
  }

  std::chrono::nanoseconds period_;
  std::atomic<bool> has_tried_ = false;
  std::atomic<bool> running_ = false;
  std::atomic<unsigned> ticks_ = 0;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread thread_;
};

#endif

}  // namespace anneal::detail
