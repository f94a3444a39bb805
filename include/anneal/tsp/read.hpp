#pragma once

#include <anneal/tsp/detail/io/table_reader.hpp>
#include <anneal/tsp/detail/io/tsplib_reader.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read_options.hpp>

#include <istream>
#include <string>
#include <vector>

namespace anneal::tsp {

namespace detail {

inline bool looks_like_tsplib(const document& source) {
  scanner in{source};
  for (int line = 0; line < 1000 && !in.peek().empty(); ++line, in.rest_of_line()) {
    const std::string key = upper(in.word());
    const bool sized = key == "DIMENSION" && !in.at_line_end() && (in.word(), in.at_line_end());
    if (sized || key.starts_with("EDGE_WEIGHT_") || key == "NODE_COORD_SECTION") return true;
  }
  return false;
}

}  // namespace detail

/// Reads TSPLIB, a table of points or a square matrix; docs/tsp-files.md has the details. Throws
/// `input_error`, which names `source` and the line.
inline problem read_problem(std::istream& in, const std::string& source = "input",
                            const read_options& how = {}) {
  const detail::document text{in, source};
  if (how.format == file_format::tsplib ||
      (how.format == file_format::automatic && detail::looks_like_tsplib(text))) {
    return detail::tsplib_reader{text, static_cast<char>(how.decimal)}.read();
  }
  return detail::table_reader{text, how}.read();
}

/// Reads an order of `size` cities: a TSPLIB tour, a plain list of their numbers from 1 or from 0,
/// or what `write_route` wrote. The result counts from 0.
inline std::vector<city> read_tour(std::istream& in, city size,
                                   const std::string& source = "input") {
  anneal::detail::require(size >= 1 && size <= max_cities,
                          "read_tour.size must be from 1 to 100,000,000");
  const detail::document text{in, source};
  detail::scanner words{text};
  const bool is_route = detail::upper(words.peek()) == "NUMBER";
  while (!words.peek().empty() && !words.at_number()) {
    if (detail::upper(words.word()) != "TOUR_SECTION") words.rest_of_line();
  }
  std::vector<city> order;
  detail::city_numbers ids{size};
  while (!words.peek().empty() && words.peek() != "-1" && detail::upper(words.peek()) != "EOF") {
    order.push_back(ids.read(words));
    if (is_route) words.rest_of_line();
  }
  if (std::ssize(order) != size) {
    words.fail("the tour has " + std::to_string(order.size()) + " of the " + std::to_string(size) +
               " cities");
  }
  for (city& c : order) c -= ids.base();
  return order;
}

}  // namespace anneal::tsp
