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
  /// A table's header tells which columns to read. The last two give every weight in turn.
  enum class shape : std::uint8_t { list, table, square, triangle };

  std::string name = "a list of edges";
  std::optional<std::int64_t> vertices{};
  std::optional<std::int64_t> edges{};
  bool is_tagged = false;      ///< Each edge's row begins with a letter.
  bool may_list_twice = true;  ///< An edge may be given once each way.
  shape form = shape::list;

  /// Leaves `in` at the first edge.
  static graph_layout read(const document& file, scanner& in, bool is_bare) {
    std::string banner;
    while (!in.peek().empty() && !in.at_number()) {
      if (heads_table(in)) return {.form = shape::table};
      const std::string first = upper(in.word());
      if (first == "P") {
        if (const auto found = dimacs(in)) return *found;
      }
      const std::string rest = first + " " + upper(in.rest_of_line());
      if (rest.find("VARTYPE") != std::string::npos) refuse_qubo(in);
      if (first != "%%MATRIXMARKET") continue;
      banner = rest;
      for (const char* kind : {"COMPLEX", "SKEW", "HERMITIAN"}) {
        if (banner.find(kind) != std::string::npos)
          in.fail("a Matrix Market graph must be real, and general or symmetric");
      }
    }
    if (in.peek().empty())
      file.fail({},
                "there is no graph: expected Gset, DIMACS, Matrix Market, an adjacency matrix or a "
                "list of edges between numbered vertices");
    in.begin_numbers();
    if (is_bare) return {};
    if (!banner.empty()) return matrix_market(in, banner);
    if (const auto size = square_size(in))
      return {.name = "an adjacency matrix", .vertices = size, .form = shape::square};
    return counted(in).value_or(graph_layout{});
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
    if (in.at_pair_before_blank()) return true;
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

  static graph_layout matrix_market(scanner& in, std::string_view banner = {}) {
    const auto rows = in.integer("the number of rows");
    if (in.integer("the number of columns") != rows) in.fail("a graph's matrix must be square");
    const auto says = [&](const char* word) { return banner.find(word) != std::string_view::npos; };
    if (!says("ARRAY")) return {"Matrix Market", rows, in.integer("the number of entries")};
    return {.name = "Matrix Market",
            .vertices = rows,
            .form = says("SYMMETRIC") ? shape::triangle : shape::square};
  }

  /// Three rows of three are edges, unless they are symmetric about a diagonal of zeros.
  static std::optional<std::int64_t> square_size(scanner in) {
    std::vector<std::string_view> first_cells;
    std::int64_t size = 0;
    std::int64_t rows = 0;
    for (; in.skip_comments(), in.at_number(); ++rows) {
      std::int64_t width = 0;
      for (; !in.at_row_end() && in.at_number(); ++width) {
        const auto cell = in.word();
        if (first_cells.size() < 9) first_cells.push_back(cell);
      }
      if (rows == 0) size = width;
      if (size < 3 || width != size || rows == size || !in.at_row_end()) return std::nullopt;
    }
    const auto& c = first_cells;
    const bool is_square =
        rows == size &&
        (size > 3 || (c[1] == c[3] && c[2] == c[6] && c[5] == c[7] && c[0] == c[4] &&
                      c[0] == c[8] && anneal::detail::parse_plain(c[0]) == 0));
    return is_square ? std::optional{size} : std::nullopt;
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
