#pragma once

#include <exception>
#include <string>

namespace anneal::study::detail {

/// Calls `work`. Returns what it threw, in words, or nothing.
std::string attempt(auto work) {
  try {
    work();
    return {};
  } catch (const std::exception& error) {
    return *error.what() != 0 ? error.what() : "an exception without a message";
  } catch (...) {
    return "an unknown exception";
  }
}

}  // namespace anneal::study::detail
