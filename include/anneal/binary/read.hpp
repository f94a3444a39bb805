#pragma once

#include <anneal/binary/detail/edge_list.hpp>
#include <anneal/binary/model.hpp>

#include <cstdint>
#include <istream>
#include <string>
#include <utility>
#include <variant>

namespace anneal::binary {

struct graph_file {
  /// A `max_cut` model, with integers if all weights are.
  std::variant<binary::model<std::int64_t>, binary::model<double>> model;
  std::int64_t loops = 0;   ///< Edges from a vertex to itself. No cut has them, but a QUBO does.
  std::string description;  ///< What the file was taken to be, in one line.
};

/// Reads Gset's format, DIMACS, Matrix Market, an adjacency matrix or a list of edges, with or
/// without weights. Vertices count from 1, or from 0 if there is a vertex 0. With `is_bare` the
/// first row of numbers is an edge, whatever it looks like. Throws `input_error`, naming `source`.
inline graph_file read_graph(std::istream& in, const std::string& source = "input",
                             bool is_bare = false) {
  detail::edge_list listed{in, source, is_bare, /*needs_whole=*/false};
  const auto with = [&, loops = listed.loops, description = listed.description](auto model) {
    return graph_file{std::move(model), loops, description};
  };
  if (listed.are_whole) return with(std::move(listed).cut<std::int64_t>());
  return with(std::move(listed).cut<double>());
}

/// The same, for a graph whose weights must be integers.
inline model<std::int64_t> read_gset(std::istream& in, const std::string& source = "input") {
  return detail::edge_list{in, source, /*is_bare=*/false, /*needs_whole=*/true}.cut<std::int64_t>();
}

}  // namespace anneal::binary
