#pragma once

#include <anneal/binary/detail/graph_layout.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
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

  edge_list(std::istream& stream, const std::string& source, bool is_bare, bool needs_whole)
      : needs_whole_{needs_whole} {
    const document file{stream, source};
    scanner in{file};
    layout_ = graph_layout::read(file, in, is_bare);
    if (layout_.form == graph_layout::shape::list) {
      read_rows(file, in);
    } else if (layout_.form == graph_layout::shape::table) {
      read_table(file);
    } else {
      read_matrix(file, in);
    }
    const std::int64_t size = layout_.vertices.value_or(highest_ - lowest_ + 1);
    require_size(in, size, std::ssize(edges));
    vertices = static_cast<variable>(size);
    for (auto& [u, v, weight] : edges)
      u -= static_cast<variable>(lowest_), v -= static_cast<variable>(lowest_);

    const bool are_mirrored = lists_each_twice();
    const bool is_halved = are_mirrored && (layout_.may_list_twice || weights_ == false);
    if (is_halved) std::erase_if(edges, [](const auto& each) { return each.u > each.v; });
    description = "a graph of " + std::to_string(vertices) + " vertices from " +
                  std::to_string(lowest_) + " and " + std::to_string(std::ssize(edges) - loops) +
                  " edges, as " + layout_.name +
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

  void read_table(const document& file) {
    const edge_table rows{file};
    layout_.name = rows.name();
    rows.for_each(
        [&](auto from, auto to, auto weight) { add(file, from, to, weight, rows.decimal()); });
  }

  void read_matrix(const document& file, scanner& in) {
    require_size(in, *layout_.vertices, 0);
    const bool is_triangle = layout_.form == graph_layout::shape::triangle;
    for (variable u = 1; u <= *layout_.vertices; ++u) {
      for (variable v = is_triangle ? u : 1; v <= *layout_.vertices; ++v) {
        in.skip_comments();
        const auto cell = in.peek();
        if (in.number("a weight") != 0) join(file, u, v, cell, in.decimal());
      }
    }
    in.skip_comments();
    in.expect_end("more numbers than the matrix holds");
  }

  void read_rows(const document& file, scanner& in) {
    const auto count = layout_.edges.value_or(0);
    if (count < 0 || !in.could_hold(static_cast<double>(count)))
      in.fail("too few rows for the " + std::to_string(count) + " edges announced");
    if (layout_.vertices) require_size(in, *layout_.vertices, count);
    edges.reserve(static_cast<std::size_t>(count));
    while (next_row(in)) read_row(file, in);
    // Files in DIMACS's format count an edge that they list both ways once or twice.
    if (std::ssize(edges) < count && !(layout_.is_tagged && 2 * std::ssize(edges) == count))
      in.fail("too few rows for the " + std::to_string(count) + " edges announced" +
              (weights_ == true || layout_.is_tagged
                   ? ""
                   : "; if the first is an edge too, use --format edges"));
  }

  bool next_row(scanner& in) const {
    for (in.skip_comments(); layout_.is_tagged && upper(in.peek()) == "N"; in.skip_comments())
      in.rest_of_line();  // A vertex's weight.
    const auto first = in.peek();
    if (first.empty() || (first.size() == 3 && upper(first) == "EOF")) return false;
    if (layout_.edges && std::ssize(edges) >= *layout_.edges * (layout_.is_tagged ? 2 : 1))
      in.fail("there are more rows than the " + std::to_string(*layout_.edges) +
              " edges announced" +
              (weights_ == true ? "" : "; if the first is an edge too, use --format edges"));
    if (layout_.is_tagged && (upper(first) == "E" || upper(first) == "A")) in.word();
    return true;
  }

  void read_row(const document& file, scanner& in) {
    const auto next = [&] { return in.at_row_end() ? std::string_view{} : in.word(); };
    const auto from = next();
    const auto to = next();
    // NetworkX writes a dictionary.
    const bool is_braced = !in.skip("{}") && in.skip("{'weight'");
    auto weight = next();
    if (is_braced && weight.ends_with('}')) weight.remove_suffix(1);
    if (to.empty() || !in.at_row_end())
      in.fail("a row must be two vertices and perhaps a weight; further columns need a header");
    add(file, from, to, weight, in.decimal());
  }

  variable vertex(const document& file, std::string_view text, char decimal) {
    const auto id = whole_number(file, text, decimal, "a vertex");
    lowest_ = (std::min)(lowest_, id);
    highest_ = (std::max)(highest_, id);
    if (id < 0 || highest_ - lowest_ >= layout_.vertices.value_or(100'000'000))
      file.fail(text, "vertex " + std::to_string(id) + " is not among the " +
                          std::to_string(layout_.vertices.value_or(100'000'000)) +
                          (layout_.vertices ? " announced" : " allowed"));
    return static_cast<variable>(id);
  }

  void add(const document& file, std::string_view from, std::string_view to,
           std::string_view weighing, char decimal) {
    const variable u = vertex(file, from, decimal);
    const variable v = vertex(file, to, decimal);
    if (weights_ == weighing.empty()) file.fail(to, "some rows have a weight and some have none");
    join(file, u, v, weighing, decimal);
  }

  void join(const document& file, variable u, variable v, std::string_view weighing, char decimal) {
    double& weight = edges.emplace_back(edge<double>{u, v, 1}).weight;
    weights_ = !weighing.empty();
    if (*weights_)
      weight = needs_whole_
                   ? static_cast<double>(whole_number(file, weighing, decimal, "an integer weight"))
                   : finite_number(file, weighing, decimal, "a weight");
    are_whole = are_whole && weight == std::floor(weight) && std::abs(weight) < 0x1p53;
    if ((magnitude_ += std::abs(weight)) >= (are_whole ? 0x1p58 : 1e300))
      file.fail(weighing, "the weights are so large that the energy could overflow");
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

  bool needs_whole_;
  graph_layout layout_;
  std::int64_t lowest_ = 1;
  std::int64_t highest_ = 0;
  std::optional<bool> weights_;
  double magnitude_ = 0;
};

}  // namespace anneal::binary::detail
