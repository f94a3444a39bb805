#pragma once

#include <anneal/binary.hpp>
#include <anneal/detail/scanner.hpp>

#include <istream>
#include <string>
#include <vector>

namespace examples {

/// Reads "vertices edges", then a line "u v weight" for each edge, with vertices numbered from 1.
inline auto read_gset(std::istream& in, const std::string& source) {
  using anneal::binary::variable;
  anneal::detail::scanner text{in, source};
  const auto vertices = text.number<variable>("the number of vertices");
  if (vertices < 1 || vertices > 100'000'000)
    text.fail("there must be from 1 to 100,000,000 vertices");
  const auto count = text.number<std::int64_t>("the number of edges");
  if (count < 0) text.fail("the number of edges is negative");
  const auto vertex = [&] {
    const auto id = text.number<variable>("a vertex");
    if (id < 1 || id > vertices)
      text.fail("vertex " + std::to_string(id) + " is not from 1 to " + std::to_string(vertices));
    return id - 1;
  };
  std::vector<anneal::binary::edge<std::int64_t>> edges;
  while (std::ssize(edges) < count)
    edges.push_back({vertex(), vertex(), text.number<std::int64_t>("an integer weight")});
  text.expect_end("more than the " + std::to_string(count) + " edges announced");
  return text.checked([&] { return anneal::binary::max_cut(vertices, edges); });
}

}  // namespace examples
