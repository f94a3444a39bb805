#pragma once

#include <anneal/tsp/detail/io/matrix_reader.hpp>
#include <anneal/tsp/detail/io/pair_reader.hpp>
#include <anneal/tsp/detail/io/point_reader.hpp>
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

inline reading read_any(const document& text, const read_options& how) {
  if (how.format == file_format::tsplib ||
      (how.format == file_format::automatic && looks_like_tsplib(text)))
    return tsplib_reader{text, how}.read();
  const table rows{text};
  city_rows layout{rows};
  point_reader points{rows, layout, how};
  layouts<reading> all;
  if (how.format != file_format::matrix && !offer_pairs(all, rows, layout, how))
    all.offer("columns of points", "read_options.format = points", points.found,
              [&] { return points.read(); });
  if (how.format == file_format::matrix ||
      (how.format == file_format::automatic && how.columns.empty()))
    offer_matrices(all, rows, how, layout.named.are_known());
  return all.read(text);
}

/// The words of a tour file that list its `size` cities.
inline cell_list tour_words(const document& source, std::size_t size) {
  scanner in{source};
  const bool is_route = upper(in.peek()) == "NUMBER";
  while (!in.peek().empty() && !in.at_number()) {
    if (upper(in.word()) != "TOUR_SECTION") in.rest_of_line();
  }
  cell_list words;
  while (!in.peek().empty() && in.peek() != "-1" && upper(in.peek()) != "EOF") {
    auto word = in.word();
    if (word.starts_with('[')) word.remove_prefix(1);
    if (word.ends_with(']')) word.remove_suffix(1);
    if (!word.empty() && word != "->" && word != "-") words.push_back(word);
    if (is_route) in.rest_of_line();
  }
  // Linkern writes the size once or twice, and then each edge's ends and length, in order.
  const auto is_count = [&](std::size_t i) { return words[i] == std::to_string(size); };
  if (const std::size_t counts = words.size() - 3 * size;
      (counts == 1 || counts == 2) && is_count(0) && is_count(counts - 1)) {
    cell_list starts;
    for (std::size_t i = 0;
         i < size && words[counts + 3 * i + 1] == words[counts + 3 * ((i + 1) % size)]; ++i)
      starts.push_back(words[counts + 3 * i]);
    if (starts.size() == size) return starts;
  }
  if (words.size() == size + 1 && words.front() == words.back()) words.pop_back();
  if (words.size() == size + 1 && is_count(0)) words.erase(words.begin());
  return words;
}

}  // namespace detail

/// Reads TSPLIB, or a table of points, of pairs or of all distances; docs/tsp-files.md has the
/// details. Throws `input_error`, which names `source` and the line.
inline problem read_problem(std::istream& in, const std::string& source = "input",
                            const read_options& how = {}) {
  auto [found, description] =
      detail::read_any(detail::document{in, source, static_cast<char>(how.decimal)}, how);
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
  const auto words = detail::tour_words(text, static_cast<std::size_t>(size));
  std::vector<city> order;
  detail::city_numbers ids{size};
  for (const auto word : words) order.push_back(ids.read(text, word, '.'));
  const std::string count = std::to_string(order.size()) + " of the " + std::to_string(size);
  if (std::ssize(order) != size)
    text.fail(order.empty() ? text.text() : words.back(), "the tour has " + count + " cities");
  for (city& c : order) c -= ids.base();
  return order;
}

}  // namespace anneal::tsp
