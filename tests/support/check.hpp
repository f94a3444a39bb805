#pragma once

#include <anneal/stop_token.hpp>

#include <doctest/doctest.h>

#include <exception>
#include <ostream>
#include <string>

#ifndef __cpp_lib_jthread
namespace std {
using anneal::stop_token;  // Lets the test of the released API, which names it, run here too.
}
#endif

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
