#pragma once

#include <anneal/errors.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#ifndef ANNEAL_DETAIL_NO_THREADS
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>
#endif

namespace anneal::detail {

#ifdef ANNEAL_DETAIL_NO_THREADS

inline unsigned cores() { return 1; }

class thread_pool {
 public:
  explicit thread_pool(int /*threads*/) {}
  [[nodiscard]] int size() const { return 1; }
  void for_each(std::size_t count, const std::function<void(std::size_t)>& task) {
    for (std::size_t i = 0; i < count; ++i) task(i);
  }
};

#else

inline unsigned cores() { return (std::max)(1U, std::thread::hardware_concurrency()); }

/// Under MinGW, libstdc++ 12's `std::barrier` can leave a thread asleep for good.
class barrier {
 public:
  explicit barrier(int threads) : expected_{threads} {}

  /// The caller must be one of them, and not have arrived yet.
  void expect(int threads) {
    const std::scoped_lock lock{mutex_};
    expected_ = threads;
  }

  void arrive_and_wait() {
    std::unique_lock lock{mutex_};
    const unsigned turn = turn_;
    if (++arrived_ == expected_) {
      arrived_ = 0;
      ++turn_;
      return opened_.notify_all();
    }
    // Rounds can be shorter than the time it takes to fall asleep and wake.
    lock.unlock();
    for (int i = 0; i < yields_before_sleep && turn_ == turn; ++i) std::this_thread::yield();
    if (turn_ != turn) return;
    lock.lock();
    opened_.wait(lock, [&] { return turn_ != turn; });
  }

 private:
  static constexpr int yields_before_sleep = 50;

  std::mutex mutex_;
  std::condition_variable opened_;
  int expected_;
  int arrived_ = 0;
  std::atomic<unsigned> turn_ = 0;
};

/// Threads that stay alive between batches of tasks. The caller is one of them, and if the system
/// gives no others, the only one.
class thread_pool {
 public:
  explicit thread_pool(int threads) : gate_{threads} {
    try_or(
        [&] {
          while (size() < threads) workers_.emplace_back([this] { serve(); });
        },
        [&] { gate_.expect(size()); });
  }
  thread_pool(const thread_pool&) = delete;
  thread_pool& operator=(const thread_pool&) = delete;

  ~thread_pool() {
    task_ = nullptr;
    if (!workers_.empty()) gate_.arrive_and_wait();
    for (auto& worker : workers_) worker.join();
  }

  [[nodiscard]] int size() const { return static_cast<int>(workers_.size()) + 1; }

  /// Calls `task(0)` to `task(count - 1)`. After one throws no more begin, and once those under way
  /// have ended the exception goes to the caller.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& task) {
    task_ = &task;
    count_ = count;
    next_ = 0;
    if (!workers_.empty()) gate_.arrive_and_wait();
    work();
    if (!workers_.empty()) gate_.arrive_and_wait();
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  void serve() {
    for (gate_.arrive_and_wait(); task_ != nullptr; gate_.arrive_and_wait()) {
      work();
      gate_.arrive_and_wait();
    }
  }

  void work() {
    const auto take_tasks = [this] {
      for (std::size_t i = next_++; i < count_; i = next_++) (*task_)(i);
    };
    try_or(take_tasks, [this] {
      next_ = count_;
      const std::scoped_lock lock{mutex_};
      if (!failure_) failure_ = std::current_exception();
    });
  }

  barrier gate_;
  std::vector<std::thread> workers_;
  const std::function<void(std::size_t)>* task_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

#endif

/// The one way in which tasks that share a thread share its time: the share that has gone when
/// task `i` must end.
inline double end_of_turn(std::size_t i, std::size_t count, const thread_pool& pool) {
  const auto threads = static_cast<std::size_t>(pool.size());
  const std::size_t turn = i / threads;
  const std::size_t last_turn = (count - 1) / threads;
  return static_cast<double>(turn + 1) / static_cast<double>(last_turn + 1);
}

/// How many threads to run `chains` on, when `threads` are allowed and 0 means one for each core.
inline int threads_for(int chains, int threads) {
  require(chains > 0, "chains must be positive");
  require(threads >= 0, "threads must not be negative");
  if (threads == 0) threads = static_cast<int>(cores());
  return (std::min)(chains, threads);
}

}  // namespace anneal::detail
