#pragma once

#include <anneal/tsp/detail/io/matrix_finder.hpp>
#include <anneal/tsp/detail/io/matrix_reader.hpp>
#include <anneal/tsp/detail/io/pair_reader.hpp>
#include <anneal/tsp/detail/io/point_reader.hpp>
#include <anneal/tsp/detail/io/tour_reader.hpp>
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
  for (int lines = 0; lines < 1000 && !in.peek().empty(); in.rest_of_line()) {
    if (in.at_comment()) continue;
    const std::string key = upper(in.word());
    if (key != "COMMENT") ++lines;
    const bool sized = key == "DIMENSION" && !in.at_line_end() && (in.word(), in.at_line_end());
    if (sized || key.starts_with("EDGE_WEIGHT_") || key == "NODE_COORD_SECTION") return true;
  }
  return false;
}

/// Each layout is recognised by one function and read by another.
inline reading read_any(const document& text, const read_options& how) {
  if (how.format == file_format::tsplib ||
      (how.format == file_format::automatic && looks_like_tsplib(text)))
    return tsplib_reader{text, how}.read();
  const table rows{text};
  if (how.format == file_format::matrix ||
      (how.format == file_format::automatic && how.columns.empty())) {
    if (const auto matrix = matrix_finder{rows, how}.find()) return read_matrix(*matrix, how);
  }
  table_layout layout{rows};
  if (const auto pairs = find_pairs(rows, layout, how))
    return read_pairs(rows, layout, *pairs, how);
  return point_reader{rows, std::move(layout), how}.read();
}

}  // namespace detail

/// Reads TSPLIB, or a table of points, of pairs or of all distances; docs/tsp-files.md has the
/// details. Throws `input_error`, which names `source` and the line.
inline problem read_problem(std::istream& in, const std::string& source = "input",
                            const read_options& how = {}) {
  auto [found, description] = detail::read_any(detail::document{in, source}, how);
  if (how.description != nullptr) *how.description = std::move(description);
  return std::move(found);
}

/// Reads an order of `size` cities: a TSPLIB tour, Concorde's or linkern's, what `write_route`
/// wrote, or a plain list from 1 or from 0, which may end where it began. The result counts from 0.
inline std::vector<city> read_tour(std::istream& in, city size,
                                   const std::string& source = "input") {
  anneal::detail::require(size >= 1 && size <= max_cities,
                          "read_tour.size must be from 1 to 100,000,000");
  const detail::document text{in, source};
  const detail::tour_words words{text, size};
  std::vector<city> order;
  detail::city_numbers ids{size};
  for (const auto word : words.cities()) order.push_back(ids.read(text, word, '.'));
  if (std::ssize(order) != size) {
    text.fail(order.empty() ? std::string_view{} : words.cities().back(),
              "the tour has " + std::to_string(order.size()) + " of the " + std::to_string(size) +
                  " cities");
  }
  for (city& c : order) c -= ids.base();
  return order;
}

}  // namespace anneal::tsp
