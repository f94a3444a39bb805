#pragma once

#include <doctest/doctest.h>

#include <exception>
#include <ostream>
#include <string>

namespace support {

/// The message of the `Error` that `call` throws.
template <class Error = std::exception>
std::string error_of(auto call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline void check_contains(const std::string& text, const std::string& part) {
  CHECK_MESSAGE(text.find(part) != std::string::npos, "'", text, "' lacks '", part, "'");
}

}  // namespace support

#define CHECK_ERROR(type, part, ...) \
  support::check_contains(support::error_of<type>([&] { (void)(__VA_ARGS__); }), part)
