#pragma once

#include <anneal/stop_token.hpp>

#include <atomic>
#include <chrono>
#include <csignal>
#include <future>

namespace examples {

/// Turns SIGINT and SIGTERM into a stop request, so that a run ends with its best state in hand.
class interrupt {
 public:
  interrupt() {
    for (const int number : {SIGINT, SIGTERM}) std::signal(number, note);
  }
  interrupt(const interrupt&) = delete;
  interrupt& operator=(const interrupt&) = delete;
  ~interrupt() { done_.set_value(); }

  [[nodiscard]] anneal::stop_token token() const { return source_.get_token(); }

 private:
  static void note(int /*number*/) { signalled = true; }

  // A handler may not call request_stop, so a thread does it on the handler's behalf.
  void relay(const std::future<void>& done) {
    while (done.wait_for(std::chrono::milliseconds{20}) == std::future_status::timeout) {
      if (signalled) source_.request_stop();
    }
  }

  static inline std::atomic<bool> signalled = false;
  anneal::stop_source source_;
  std::promise<void> done_;
  std::future<void> relay_ =
      std::async(std::launch::async, &interrupt::relay, this, done_.get_future());
};

}  // namespace examples
