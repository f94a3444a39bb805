#pragma once

#include <anneal/detail/text/scanner.hpp>
#include <anneal/qap/problem.hpp>

#include <istream>
#include <string>

namespace anneal::qap {

/// Reads QAPLIB's format: the size, then the two matrices. Throws `input_error`, naming `source`.
inline problem read_qaplib(std::istream& in, const std::string& source = "input") {
  const detail::document file{in, source};
  detail::scanner text{file};
  text.skip_title();
  const auto size = text.integer("the size");
  if (size < 1 || size > 20'000) text.fail("the size must be from 1 to 20,000");
  if (!text.could_hold(2 * static_cast<double>(size * size)))
    text.fail("the size is more than the file holds");
  problem given{static_cast<std::size_t>(size)};
  for (auto* matrix : {&given.flow, &given.distance}) {
    while (std::ssize(*matrix) < size * size) matrix->push_back(text.integer("an integer"));
  }
  text.expect_end("more numbers than two matrices hold");
  text.checked([&] { given.validate(); });
  return given;
}

}  // namespace anneal::qap
