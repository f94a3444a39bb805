#pragma once

#include <anneal/detail/text/scanner.hpp>
#include <anneal/qap/problem.hpp>

#include <cstdint>
#include <istream>
#include <string>
#include <utility>
#include <vector>

namespace anneal::qap {

struct problem_file {
  qap::problem problem;
  std::string description;  ///< What the file was taken to be, in one line.
};

/// Reads QAPLIB's format: the size, perhaps a known cost or two, then the two
/// matrices. Throws `input_error`, naming `source`.
inline problem_file read_problem(std::istream& in, const std::string& source = "input") {
  const detail::document file{in, source};
  detail::scanner text{file};
  text.skip_title();
  const auto size = text.integer("the size");
  if (size < 1 || size > 20'000) text.fail("the size must be from 1 to 20,000");
  const std::int64_t cells = size * size;
  if (!text.could_hold(2 * static_cast<double>(cells)))
    text.fail("the size is more than the file holds");

  // A known cost may have a line to itself, above a row.
  if (detail::scanner ahead = text; size > 2 && text.at_row_end() && !ahead.word().empty() &&
                                    ahead.at_row_end() && !ahead.word().empty() &&
                                    !ahead.at_row_end())
    text.peek();
  std::vector<std::int64_t> numbers;
  while (!text.at_row_end()) numbers.push_back(text.integer("an integer"));
  const auto beside_size = std::ssize(numbers);
  // So few cannot be a row, and if they were taken for one a lost number would go unseen.
  std::int64_t costs = beside_size <= 2 && beside_size < size - 1 ? beside_size : 0;
  while (text.skip_comments(), std::ssize(numbers) < costs + 2 * cells ||
                                   (std::ssize(numbers) < beside_size + 2 * cells &&
                                    beside_size <= 2 && text.at_number()))
    numbers.push_back(text.integer("an integer"));
  costs = std::ssize(numbers) - 2 * cells;
  if (costs != 0 && (costs != beside_size || costs > 2))
    text.fail("more numbers than two matrices hold");
  text.expect_end("more numbers than two matrices hold");

  const auto first = numbers.begin() + static_cast<std::ptrdiff_t>(costs);
  const auto second = numbers.end() - static_cast<std::ptrdiff_t>(cells);
  problem given{static_cast<std::size_t>(size), {first, second}, {second, numbers.end()}};
  text.checked([&] { given.validate(); });
  return {std::move(given),
          "a quadratic assignment of size " + std::to_string(size) + ", in QAPLIB's format" +
              (costs > 0 ? ", taking " + std::to_string(numbers[0]) + " for a known cost" : "")};
}

/// The same, without the description.
inline problem read_qaplib(std::istream& in, const std::string& source = "input") {
  return read_problem(in, source).problem;
}

}  // namespace anneal::qap
