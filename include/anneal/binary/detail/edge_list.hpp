#pragma once

#include <anneal/binary/detail/graph_layout.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <istream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// The edges of a graph's file. The text is gone before a model is made of them.
class edge_list {
 public:
  variable vertices = 0;
  std::vector<edge<double>> edges;
  std::int64_t loops = 0;
  bool are_whole = true;
  std::string description;

  edge_list(std::istream& stream, const std::string& source, bool is_bare, bool needs_whole) {
    const document file{stream, source};
    scanner in{file};
    const graph_layout layout = graph_layout::read(file, in, is_bare);
    const auto count = layout.edges.value_or(0);
    if (count < 0 || !in.could_hold(static_cast<double>(count)))
      in.fail("too few rows for the " + std::to_string(count) + " edges announced");
    if (layout.vertices) require_size(in, *layout.vertices, count);
    edges.reserve(static_cast<std::size_t>(count));
    while (next_row(in, layout)) read_edge(in, layout, needs_whole);
    const auto rows = std::ssize(edges);
    // Files in DIMACS's format count an edge that they list both ways once or twice.
    if (rows < count && !(layout.is_tagged && 2 * rows == count))
      in.fail("too few rows for the " + std::to_string(count) + " edges announced" +
              (weights_ == true || layout.is_tagged
                   ? ""
                   : "; if the first is an edge too, use --format edges"));
    require_size(in, layout.vertices.value_or(highest_ - lowest_ + 1), rows);
    vertices = static_cast<variable>(layout.vertices.value_or(highest_ - lowest_ + 1));
    for (auto& [u, v, weight] : edges)
      u -= static_cast<variable>(lowest_), v -= static_cast<variable>(lowest_);

    const bool are_mirrored = lists_each_twice();
    const bool is_halved = are_mirrored && (layout.may_list_twice || weights_ == false);
    if (is_halved) std::erase_if(edges, [](const auto& each) { return each.u > each.v; });
    description = "a graph of " + std::to_string(vertices) + " vertices from " +
                  std::to_string(lowest_) + " and " + std::to_string(std::ssize(edges) - loops) +
                  " edges, as " + layout.name +
                  (weights_ != true ? ", each of weight 1"
                   : are_whole      ? ", with integer weights"
                                    : ", with real weights");
    if (are_mirrored)
      description += is_halved ? ", listed both ways and counted once"
                               : ", listed both ways and counted twice";
    if (loops > 0) description += ", without " + std::to_string(loops) + " from a vertex to itself";
  }

  template <class Weight>
  model<Weight> cut() && {
    std::vector<edge<Weight>> terms;
    terms.reserve(edges.size() + static_cast<std::size_t>(vertices));
    for (const auto& [u, v, weight] : std::exchange(edges, {}))
      terms.push_back({u, v, static_cast<Weight>(weight)});
    return cut_model(vertices, std::move(terms));
  }

 private:
  static void require_size(const scanner& in, std::int64_t size, std::int64_t rows) {
    if (size < 1 || size > (std::min<std::int64_t>)(1'000'000 + 2 * rows, 100'000'000))
      in.fail(
          "there must be from 1 to 100,000,000 vertices, and at most a million without an edge");
  }

  bool next_row(scanner& in, const graph_layout& layout) const {
    for (in.skip_comments(); layout.is_tagged && upper(in.peek()) == "N"; in.skip_comments())
      in.rest_of_line();  // A vertex's weight.
    const auto first = in.peek();
    if (first.empty() || (first.size() == 3 && upper(first) == "EOF")) return false;
    if (layout.edges && std::ssize(edges) >= *layout.edges * (layout.is_tagged ? 2 : 1))
      in.fail("there are more rows than the " + std::to_string(*layout.edges) + " edges announced" +
              (weights_ == true ? "" : "; if the first is an edge too, use --format edges"));
    if (layout.is_tagged && (upper(first) == "E" || upper(first) == "A")) in.word();
    return true;
  }

  variable read_vertex(scanner& in, const graph_layout& layout) {
    if (in.at_row_end()) in.fail("a row must be two vertices and perhaps a weight");
    const auto id = in.integer("a vertex");
    lowest_ = (std::min)(lowest_, id);
    highest_ = (std::max)(highest_, id);
    if (id < 0 || highest_ - lowest_ >= layout.vertices.value_or(100'000'000))
      in.fail("vertex " + std::to_string(id) + " is not among the " +
              std::to_string(layout.vertices.value_or(100'000'000)) +
              (layout.vertices ? " announced" : " allowed"));
    return static_cast<variable>(id);
  }

  void read_edge(scanner& in, const graph_layout& layout, bool needs_whole) {
    auto& [u, v, weight] =
        edges.emplace_back(edge<double>{read_vertex(in, layout), read_vertex(in, layout), 1});
    in.skip("{}");  // As NetworkX writes no weight.
    if (weights_ == in.at_row_end()) in.fail("some rows have a weight and some have none");
    weights_ = !in.at_row_end();
    if (*weights_)
      weight = needs_whole ? static_cast<double>(in.integer("an integer weight"))
                           : in.number("a weight");
    if (!in.at_row_end()) in.fail("a row must be two vertices and perhaps a weight");
    are_whole = are_whole && weight == std::floor(weight) && std::abs(weight) < 0x1p53;
    if ((magnitude_ += std::abs(weight)) >= (are_whole ? 0x1p58 : 1e300))
      in.fail("the weights are so large that the energy could overflow");
    if (u == v && weight != 0) ++loops;
  }

  [[nodiscard]] bool lists_each_twice() const {
    const auto count_of = [&](auto holds) { return std::ranges::count_if(edges, holds); };
    const auto upward = count_of([](const auto& each) { return each.u < each.v; });
    if (upward == 0 || upward != count_of([](const auto& each) { return each.u > each.v; }))
      return false;
    std::array<std::vector<std::tuple<variable, variable, double>>, 2> ways;
    for (const auto& [u, v, weight] : edges) {
      if (u != v) ways[u < v ? 0 : 1].emplace_back((std::min)(u, v), (std::max)(u, v), weight);
    }
    for (auto& way : ways) std::sort(way.begin(), way.end());
    return ways[0] == ways[1];
  }

  std::int64_t lowest_ = 1;
  std::int64_t highest_ = 0;
  std::optional<bool> weights_;
  double magnitude_ = 0;
};

}  // namespace anneal::binary::detail
