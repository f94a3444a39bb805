#pragma once

#include <anneal/options.hpp>

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <utility>
#ifndef ANNEAL_DETAIL_NO_THREADS
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>
#endif

namespace anneal::detail {

/// Runs `task(index)` on other threads while the caller goes on. Unlike `thread_pool` it tells of
/// each task as that ends. If it has no threads, `start` runs the task. A task must not throw.
class worker_pool {
 public:
  worker_pool([[maybe_unused]] std::size_t threads, std::function<void(std::size_t)> task)
      : task_{std::move(task)} {
#ifndef ANNEAL_DETAIL_NO_THREADS
    try_or(
        [&] {
          while (threads_.size() < threads) threads_.emplace_back([this] { serve(); });
        },
        [] {});
#endif
  }
  worker_pool(const worker_pool&) = delete;
  worker_pool& operator=(const worker_pool&) = delete;

  void start(std::size_t index) {
#ifndef ANNEAL_DETAIL_NO_THREADS
    if (!threads_.empty()) {
      const std::scoped_lock lock{mutex_};
      waiting_.push_back(index);
      return has_work_.notify_one();
    }
#endif
    task_(index);
    ended_.push_back(index);
  }

  /// A task that has ended, if one does within `patience`.
  std::optional<std::size_t> wait([[maybe_unused]] seconds patience) {
#ifndef ANNEAL_DETAIL_NO_THREADS
    std::unique_lock lock{mutex_};
    if (patience > seconds{})
      has_news_.wait_for(lock, patience, [this] { return !ended_.empty(); });
#endif
    if (ended_.empty()) return std::nullopt;
    return take_first(ended_);
  }

#ifndef ANNEAL_DETAIL_NO_THREADS
  /// Waits for the tasks that are running.
  ~worker_pool() {
    {
      const std::scoped_lock lock{mutex_};
      is_closing_ = true;
    }
    has_work_.notify_all();
    for (std::thread& each : threads_) each.join();
  }
#endif

 private:
  static std::size_t take_first(std::deque<std::size_t>& queue) {
    const std::size_t first = queue.front();
    queue.pop_front();
    return first;
  }

  std::function<void(std::size_t)> task_;
  std::deque<std::size_t> ended_;

#ifndef ANNEAL_DETAIL_NO_THREADS
  void serve() {
    for (std::unique_lock lock{mutex_};;) {
      has_work_.wait(lock, [this] { return is_closing_ || !waiting_.empty(); });
      if (is_closing_) return;
      const std::size_t index = take_first(waiting_);
      lock.unlock();
      task_(index);
      lock.lock();
      ended_.push_back(index);
      has_news_.notify_one();
    }
  }

  std::deque<std::size_t> waiting_;
  bool is_closing_ = false;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_news_;
  std::vector<std::thread> threads_;
#endif
};

}  // namespace anneal::detail
