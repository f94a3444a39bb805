#pragma once

#include <anneal/binary/model.hpp>
#include <anneal/detail/text/scanner.hpp>

#include <algorithm>
#include <istream>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary {
namespace detail {

inline std::pair<variable, std::vector<edge<std::int64_t>>> edges_in(std::istream& in,
                                                                     const std::string& source) {
  const anneal::detail::document file{in, source};
  anneal::detail::scanner text{file};
  text.skip_title();
  const auto vertices = text.integer("the number of vertices");
  const auto count = text.integer("the number of edges");
  if (count < 0 || !text.could_hold(3 * static_cast<double>(count)))
    text.fail("too few rows for the " + std::to_string(count) + " edges announced");
  if (vertices < 1 || vertices > (std::min<std::int64_t>)(1'000'000 + 2 * count, 100'000'000)) {
    text.fail(
        "there must be from 1 to 100,000,000 vertices, and at most a million without an edge");
  }

  std::int64_t lowest = 1;
  std::int64_t highest = 0;
  const auto vertex = [&] {
    const auto id = text.integer("a vertex");
    lowest = (std::min)(lowest, id);
    highest = (std::max)(highest, id);
    if (id < 0 || highest - lowest >= vertices)
      text.fail("vertex " + std::to_string(id) + " is not among the " + std::to_string(vertices) +
                " announced");
    if (text.at_line_end()) text.fail("a row must be two vertices and a weight");
    return static_cast<variable>(id);
  };
  std::vector<edge<std::int64_t>> edges;
  edges.reserve(static_cast<std::size_t>(count + vertices));
  overflow_guard<std::int64_t> guard;
  while (std::ssize(edges) < count) {
    edges.push_back({vertex(), vertex(), text.integer("an integer weight")});
    text.checked([&] { return guard.admit(edges.back().weight); });
    if (!text.at_line_end()) text.fail("a row must be two vertices and a weight");
  }
  text.expect_end("there are more rows than the " + std::to_string(count) + " edges announced");
  for (auto& [u, v, weight] : edges)
    u -= static_cast<variable>(lowest), v -= static_cast<variable>(lowest);
  return {static_cast<variable>(vertices), std::move(edges)};
}

}  // namespace detail

/// Reads a graph as a `max_cut` model: "vertices edges", then a line "u v weight" for each edge.
/// Vertices count from 1, or from 0 if there is a vertex 0. Throws `input_error`, naming `source`.
inline model<std::int64_t> read_gset(std::istream& in, const std::string& source = "input") {
  auto [vertices, edges] =
      detail::edges_in(in, source);  // The text is gone before the model is made.
  return detail::cut_model(vertices, std::move(edges));
}

}  // namespace anneal::binary
