#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <stop_token>
#include <thread>

namespace examples {

/// Turns SIGINT and SIGTERM into a stop request, so that a run ends with its best state in hand.
class interrupt {
 public:
  interrupt() {
    for (const int number : {SIGINT, SIGTERM}) std::signal(number, note);
  }

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  static void note(int /*number*/) { signalled = true; }

  // A handler may not call request_stop, so a thread does it on the handler's behalf.
  void relay(const std::stop_token& done) {
    std::mutex mutex;
    std::unique_lock lock{mutex};
    std::condition_variable_any never;
    while (!signalled && !done.stop_requested()) {
      never.wait_for(lock, done, std::chrono::milliseconds{20}, [] { return false; });
    }
    if (signalled) source_.request_stop();
  }

  static inline std::atomic<bool> signalled = false;
  std::stop_source source_;
  std::jthread relay_{[this](const std::stop_token& done) { relay(done); }};
};

}  // namespace examples
