#pragma once

#include <anneal/detail/base/config.hpp>

#include <cstdio>
#include <stdexcept>
#include <string>

namespace anneal {

/// A move reported a delta that differs from the change it made, or failed to undo it.
class move_error : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// A file or text could not be read. The message gives the source, the line and the cause.
class input_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A checkpoint could not be written, or is damaged, or belongs to another run.
class checkpoint_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {

[[noreturn]] ANNEAL_DETAIL_COLD inline void refuse(const char* complaint) {
  char message[400];
  std::snprintf(message, sizeof message, "anneal: %s", complaint);
  fail<std::invalid_argument>(message);
}

inline void require(bool holds, const char* complaint) {
  if (!holds) refuse(complaint);
}

}  // namespace detail
}  // namespace anneal
