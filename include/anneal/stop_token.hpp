#pragma once

// The standard's stop token wherever the standard library has it, and otherwise the part of it that
// a run needs. libc++ has it only from version 20, or from 18 behind a flag.

#include <version>

#ifdef __cpp_lib_jthread

#include <stop_token>

namespace anneal {

using std::stop_source;
using std::stop_token;

}  // namespace anneal

#else

#include <atomic>
#include <memory>

namespace anneal {

class stop_token {
 public:
  [[nodiscard]] bool stop_possible() const noexcept { return requested_ != nullptr; }
  [[nodiscard]] bool stop_requested() const noexcept { return stop_possible() && *requested_; }

 private:
  friend class stop_source;
  std::shared_ptr<std::atomic<bool> > requested_;
};

class stop_source {
 public:
  stop_source() { token_.requested_ = std::make_shared<std::atomic<bool> >(false); }

  bool request_stop() noexcept { return !token_.requested_->exchange(true); }
  [[nodiscard]] bool stop_requested() const noexcept { return token_.stop_requested(); }
  [[nodiscard]] stop_token get_token() const noexcept { return token_; }

 private:
  stop_token token_;
};

}  // namespace anneal

#endif
