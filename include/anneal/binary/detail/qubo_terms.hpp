#pragma once

// A function for each format, which gives a file's terms as they stand.

#include <anneal/binary/detail/qubo_layout.hpp>
#include <anneal/detail/text/scanner.hpp>
#include <anneal/detail/text/table.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

using anneal::detail::document;

struct listed_terms {
  variable size = 0;
  std::vector<edge<double>> terms{};
  std::int64_t problems = 1;
};

/// Reads rows of numbers among comments.
class term_scanner : public anneal::detail::scanner {
 public:
  using scanner::scanner;

  /// Says whether a row follows.
  bool at_row() {
    while (is_comment(peek())) rest_of_line();
    return !peek().empty() && anneal::detail::upper(peek()) != "EOF";
  }

  /// A size may not be far beyond what the terms need, or a short file could ask for any memory.
  variable checked_size(std::int64_t size, std::int64_t terms) const {
    if (size < 1 || size > (std::min<std::int64_t>)(1'000'000 + 2 * terms, 100'000'000))
      fail("there must be from 1 to 100,000,000 variables, and at most a million without a term");
    return static_cast<variable>(size);
  }

  /// With indices from `first` to below `end`.
  edge<double> term(std::int64_t first, std::int64_t end) {
    const auto index = [&] {
      const std::int64_t i = integer("the number of a variable");
      if (i < first || i >= end)
        fail("variable " + std::to_string(i) + " is not from " + std::to_string(first) + " to " +
             std::to_string(end - 1));
      if (at_line_end()) fail("a row must be two variables and a weight");
      return static_cast<variable>(i - first);
    };
    const edge<double> found{index(), index(), number("a weight")};
    if (!at_line_end() && !is_comment(peek())) fail("a row must be two variables and a weight");
    return found;
  }

  listed_terms announced(std::int64_t size, std::int64_t count, std::int64_t first) {
    const std::string complaint =
        "too few rows for the " + std::to_string(count) + " terms announced";
    if (count < 0 || !could_hold(3 * static_cast<double>(count))) fail(complaint);
    listed_terms found{checked_size(size, count)};
    found.terms.reserve(static_cast<std::size_t>(count));
    while (std::ssize(found.terms) < count) {
      if (!at_row()) fail(complaint);
      found.terms.push_back(term(first, first + size));
    }
    return found;
  }

  void expect_no_more() {
    if (at_row()) fail("there are more rows than were announced");
  }
};

inline listed_terms read_qbsolv(const document& file) {
  term_scanner text{file};
  while (!text.peek().empty() && anneal::detail::upper(text.peek()) != "P") text.rest_of_line();
  text.word();
  if (anneal::detail::upper(text.word()) != "QUBO")
    text.fail("expected a line that begins \"p qubo\"");
  text.word();  // The topology, which only a quantum annealer needs.
  const std::int64_t size = text.integer("the number of variables");
  const std::int64_t linear = text.integer("the number of linear terms");
  const std::int64_t pairs = text.integer("the number of couplers");
  text.at_row();
  text.begin_numbers();
  listed_terms found = text.announced(size, linear + pairs, 0);
  text.expect_no_more();
  return found;
}

inline listed_terms read_coo(const document& file) {
  term_scanner text{file};
  text.skip_title();
  listed_terms found;
  std::int64_t size = 0;
  while (text.at_row()) {
    const auto& [u, v, weight] = found.terms.emplace_back(text.term(0, INT32_MAX));
    size = (std::max)(size, std::int64_t{(std::max)(u, v)} + 1);
  }
  found.size = text.checked_size(size, std::ssize(found.terms));
  return found;
}

/// `problem` is which of an OR-Library file's to give, or 0 for a file of one without that count.
inline listed_terms read_announced(const document& file, int problem) {
  term_scanner text{file};
  text.skip_title();
  const std::int64_t problems = problem > 0 ? text.integer("the number of problems") : 1;
  if (problem > problems) text.fail("it holds only " + std::to_string(problems) + " problems");
  listed_terms wanted;
  for (std::int64_t k = 1; k <= problems; ++k) {
    text.at_row();
    const std::int64_t size = text.integer("the number of variables");
    listed_terms next = text.announced(size, text.integer("the number of terms"), 1);
    if (k == (std::max)(problem, 1)) wanted = std::move(next);
  }
  text.expect_no_more();
  wanted.problems = problems;
  return wanted;
}

/// Whether a row gives the size, or numbers the columns as pandas does, and so holds no weights.
inline bool heads_columns(anneal::detail::table::row cells, std::size_t width) {
  if (cells.size() == 1 && width > 1)
    return anneal::detail::parse_plain(cells[0]) == static_cast<double>(width);
  const auto is_label = [](std::string_view cell) {
    return !anneal::detail::is_number(cell) || std::ranges::all_of(cell, anneal::detail::is_digit);
  };
  return std::ranges::all_of(cells, is_label) &&
         std::set(cells.begin(), cells.end()).size() == cells.size();
}

/// A matrix, perhaps under its size or a row of headings and beside a column of names. Empty cells
/// are 0, so either triangle may be left out.
inline listed_terms read_dense(const document& file) {
  using anneal::detail::is_number;
  const anneal::detail::table cells{file};
  std::size_t top = 0;
  const auto is_heading = [&](std::size_t i) {
    const auto row = cells[i];
    const auto first_word = row[0].substr(0, row[0].find(' '));
    // A faulty first row must count as data, or it would be dropped and the first column with it.
    return cells.is_comment(i) || is_comment(first_word) ||
           (!is_number(row.back()) && !is_number(first_word));
  };
  while (top < cells.size() && is_heading(top)) ++top;
  std::vector<std::size_t> body;
  std::size_t width = 0;
  for (std::size_t i = top; i < cells.size(); ++i) {
    if (cells.is_comment(i)) continue;
    body.push_back(i);
    width = (std::max)(width, cells[i].size());
  }
  if (width == 0) file.fail({}, "it holds no numbers");
  const bool has_corner = cells[top][0].empty() && body.size() > 1 && width > 1;
  if (has_corner || (body.size() == width + 1 && heads_columns(cells[top], width))) {
    body.erase(body.begin());
    ++top;
  }
  const std::size_t size = body.size();
  if (width != size && width != size + 1)
    cells.fail(body[0], "the matrix has " + std::to_string(size) + " rows but " +
                            std::to_string(width) + " columns");
  const std::size_t left = width - size;
  const bool is_headed = top > 0 && cells[top - 1].size() >= size;
  if (left == 1 && !is_headed && is_number(cells[body[0]][0]))
    cells.fail(body[0], "the matrix has one column more than it has rows");

  anneal::detail::decimal_detector marks;
  for (const std::size_t i : body) {
    for (const auto cell : cells[i].subspan(left)) marks.consider(cell);
  }
  const char decimal = marks.verdict(file, cells.delimiter() == ';');
  listed_terms found{static_cast<variable>(size)};
  for (std::size_t i = 0; i < size; ++i) {
    const auto row = cells[body[i]].subspan(left);
    // Between blanks a cell cannot be left empty, so only rows that begin at the left can be
    // placed.
    if (cells.delimiter() == ' ' && row.size() != size && row.size() != i + 1)
      cells.fail(body[i], "this row has " + std::to_string(row.size()) + " of " +
                              std::to_string(size) + " numbers");
    for (std::size_t j = 0; j < row.size(); ++j) {
      const double weight =
          row[j].empty() ? 0 : anneal::detail::finite_number(file, row[j], decimal, "a weight");
      if (weight != 0)
        found.terms.push_back({static_cast<variable>(i), static_cast<variable>(j), weight});
    }
  }
  return found;
}

}  // namespace anneal::binary::detail
