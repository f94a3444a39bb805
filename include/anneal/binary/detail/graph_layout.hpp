#pragma once

#include <anneal/binary/detail/edge_table.hpp>
#include <anneal/detail/text/scanner.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace anneal::binary::detail {

using anneal::detail::document;
using anneal::detail::scanner;
using anneal::detail::upper;

/// What the top of a graph's file says of the rest.
struct graph_layout {
  std::string name = "a list of edges";
  std::optional<std::int64_t> vertices{};
  std::optional<std::int64_t> edges{};
  bool is_tagged = false;      ///< Each edge's row begins with a letter.
  bool may_list_twice = true;  ///< An edge may be given once each way.
  bool is_table = false;       ///< Only its header tells which columns to read.

  /// Leaves `in` at the first edge.
  static graph_layout read(const document& file, scanner& in, bool is_bare) {
    bool is_matrix_market = false;
    while (!in.peek().empty() && !in.at_number()) {
      if (heads_table(in)) return {.is_table = true};
      const std::string first = upper(in.word());
      if (first == "P") {
        if (const auto found = dimacs(in)) return *found;
      }
      const std::string rest = first + " " + upper(in.rest_of_line());
      if (rest.find("VARTYPE") != std::string::npos) refuse_qubo(in);
      if (first != "%%MATRIXMARKET") continue;
      for (const char* kind : {"ARRAY", "COMPLEX", "SKEW", "HERMITIAN"}) {
        if (rest.find(kind) != std::string::npos)
          in.fail(
              "a Matrix Market graph must be a coordinate matrix of integers, reals or a pattern");
      }
      is_matrix_market = true;
    }
    if (in.peek().empty())
      file.fail({}, "there is no graph: expected Gset, DIMACS, Matrix Market or a list of edges");
    in.begin_numbers();
    if (is_bare) return {};
    return is_matrix_market ? matrix_market(in) : counted(in).value_or(graph_layout{});
  }

 private:
  [[noreturn]] static void refuse_qubo(const scanner& in) {
    in.fail("this is a QUBO or an Ising model, not a graph; give it to anneal-qubo");
  }

  static std::vector<std::string_view> take_row(scanner& in) {
    std::vector<std::string_view> words;
    for (in.skip_comments(); !in.at_row_end() && words.size() < 100;) words.push_back(in.word());
    in.rest_of_line();
    return words;
  }

  /// Whether this row is a header over anything but two vertices and then a weight.
  static bool heads_table(scanner in) {
    if (in.at_comment()) return false;
    const auto headings = take_row(in);
    const edge_columns at{headings};
    if (headings.size() == 3 && at.weight.value_or(2) < 2 && !at.name_both_ends())
      in.fail(
          "the weight must come after the two vertices, unless those are headed 'source' and "
          "'target'");
    if (!at.name_both_ends() || headings.size() < 3) return false;
    const auto below = take_row(in);
    const auto numbers = std::ranges::count_if(below, anneal::detail::is_number);
    const bool is_title = (below.size() == 2 && numbers == 2) || numbers == 0;
    return !is_title && (headings.size() > 3 || below.size() > 3 || at.weight != 2);
  }

  static std::optional<graph_layout> dimacs(scanner& in) {
    if (in.at_line_end()) return std::nullopt;
    if (!in.at_number() && upper(in.word()) == "QUBO") refuse_qubo(in);
    if (in.at_line_end() || !in.at_number()) return std::nullopt;
    graph_layout found{"DIMACS", in.integer("the number of vertices"),
                       in.integer("the number of edges"), true};
    in.rest_of_line();
    in.begin_numbers();
    return found;
  }

  static graph_layout matrix_market(scanner& in) {
    const auto rows = in.integer("the number of rows");
    if (in.integer("the number of columns") != rows) in.fail("a graph's matrix must be square");
    return {"Matrix Market", rows, in.integer("the number of entries")};
  }

  /// A first row of two numbers gives the sizes, unless it is plainly an edge like the rest.
  static std::optional<graph_layout> counted(scanner& in) {
    scanner ahead = in;
    const auto vertices = ahead.integer("the number of vertices");
    const auto second = ahead.integer("the number of edges");
    const bool has_third = !ahead.at_row_end();
    if (has_third && second == vertices && vertices > 1) return matrix_market(in);
    if (has_third) {
      std::int64_t below = 0;
      for (ahead.rest_of_line(); ahead.skip_comments(), !ahead.peek().empty(); ++below)
        ahead.rest_of_line();
      if (below == second && below > vertices)
        in.fail(
            "this row may be an edge, or the sizes and one more number; remove that number, or use "
            "--format edges");
      return std::nullopt;
    }
    scanner rest = ahead;
    std::int64_t rows = 0;
    double highest = 0;
    bool has_weights = false;  // Unlike the first row.
    for (rest.skip_comments(); rest.at_number() && !has_weights;
         rest.rest_of_line(), rest.skip_comments()) {
      for (int end = 0; end < 2 && !rest.at_row_end(); ++end)
        highest = (std::max)(highest, rest.number("a vertex"));
      has_weights = !rest.at_row_end();
      ++rows;
    }
    if (!has_weights && rows != second && highest > static_cast<double>(vertices))
      return std::nullopt;
    in.word(), in.word();
    return graph_layout{"Gset's format", vertices, second, false, /*may_list_twice=*/false};
  }
};

}  // namespace anneal::binary::detail
