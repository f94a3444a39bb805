#pragma once

#include <anneal/binary/detail/entry_formats.hpp>
#include <anneal/binary/model.hpp>

#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace anneal::binary {

enum class graph_format : std::uint8_t { automatic, edges, matrix };

/// What to take a graph's file for, where it does not say.
struct graph_options {
  /// With `edges` the first row is an edge, and with `matrix` weights, whatever they look like.
  graph_format format = graph_format::automatic;
  std::optional<bool> adds_mirrors{};  ///< Whether an edge that is given both ways counts twice.
  std::vector<std::string>* names = nullptr;  ///< Gets the vertices' names, if they have any.
};

struct graph_file {
  /// A `max_cut` model, with integers if all weights are.
  std::variant<binary::model<std::int64_t>, binary::model<double>> model;
  std::int64_t loops = 0;   ///< Edges from a vertex to itself. No cut has them, but a QUBO does.
  std::string description;  ///< What the file was taken to be, in one line.
};

namespace detail {

struct graph_listing {
  entries found;
  std::string name;
  bool adds_mirrors = false;
};

/// A first row of two or three whole numbers may be the sizes, and only all the rows can tell.
inline graph_listing read_edges(const table& rows, entry_list& list, bool is_bare) {
  const auto refuse = [&](const std::string& cause) {
    rows.fail(list.body[0], cause + "; if it is an edge, use graph_options.format = edges");
  };
  if (const auto sizes = list.sizes(0, 2); !sizes.empty() && !is_bare) {
    if (list.sizes(1, 2).empty())
      return {list.read(1, sizes[0], sizes[1]), "Gset's format", /*adds_mirrors=*/true};
    entries found = list.read(1, sizes[0]);
    if (found.highest <= sizes[0] && found.count != sizes[1])
      refuse("this row announces another number of edges than follow");
    if (found.highest <= sizes[0]) return {std::move(found), "Gset's format"};
  }
  entries found = list.read(0);
  if (const auto top = list.sizes(0, 3); !top.empty() && !is_bare) {
    if (top[0] == top[1] && top[0] > 1 && top[0] == found.highest && top[2] + 1 >= found.count)
      return {list.read(1, top[0], top[2]), "Matrix Market"};
    if (top[1] + 1 == found.count && top[1] > top[0] && list.read(1).highest <= top[0])
      refuse("this row may be an edge, or the sizes and one more number");
  }
  if (list.weight_heading.empty()) return {std::move(found), "a list of edges"};
  return {std::move(found), "a list weighted by " + in_quotes(list.weight_heading)};
}

inline graph_listing read_any_graph(const table& rows, graph_format format) {
  const preamble top{rows};
  if (top.says_ising.has_value() || (top.program && top.is_qbsolv))
    rows.source().fail({}, "this is a QUBO or an Ising model, not a graph; give it to read_qubo");
  if (!top.banner.empty()) return {read_matrix_market(rows, top), "Matrix Market"};
  if (top.program) {
    // Files in this format count an edge that they list both ways once or twice.
    entries found = entry_list{rows, *top.program, "e "}.read(0, top.sizes[0]);
    if (const auto m = top.sizes[1];
        2 * found.count != m && (found.count < m || found.count > 2 * m))
      rows.fail(*top.program, "this row announces another number of edges than follow");
    return {std::move(found), "DIMACS"};
  }
  layouts<graph_listing> all;
  entry_list list{rows, /*of_edges=*/true};
  if (format != graph_format::matrix)
    all.offer("a list of edges", "graph_options.format = edges", list.fits(0),
              [&] { return read_edges(rows, list, format == graph_format::edges); });
  if (format == graph_format::edges) return all.read(rows.source());
  for (square& matrix : squares_in(rows, diagonal::idle)) {
    if (format == graph_format::matrix && matrix.may_lack_labels) continue;
    // Three columns could be edges, unless they are named, or symmetric about a diagonal of zeros.
    if (fit& degree = matrix.found.degree;
        matrix.size() <= 3 && degree != fit::named && format != graph_format::matrix) {
      if (degree != fit::confirmed || matrix.size() < 3) continue;
      matrix.for_each_cell([&](auto a, auto b, auto cell) {
        degree = cell == matrix.cell(b, a) ? degree : fit::shape;
      });
    }
    const char* const remedy =
        matrix.may_lack_labels ? "a word in its corner" : "graph_options.format = matrix";
    all.offer(matrix.name(), remedy, matrix.found,
              [matrix] { return graph_listing{read_square(matrix, 1), "an adjacency matrix"}; });
  }
  return all.read(rows.source());
}

/// Counts an edge that is given both ways once or twice, and says which.
template <class Weight>
std::string settle_mirrors(const document& file, std::vector<edge<Weight>>& edges, variable size,
                           std::optional<bool> adds) {
  const mirrors pairs{edges, size};
  if (pairs.equal + pairs.unequal == 0) return "";
  if (pairs.unequal > 0 && adds == false)
    file.fail({}, "an edge has another weight each way, so it cannot count once");
  if (!adds && (pairs.are_all ? pairs.unequal > 0 : pairs.equal > 0))
    file.fail({},
              "it is not symmetric, though edges are given both ways; say whether those count "
              "twice with graph_options.adds_mirrors = true or graph_options.adds_mirrors = false");
  if (adds.value_or(pairs.unequal > 0)) return ", listed both ways and counted twice";
  std::erase_if(edges, [&](const auto& each) {
    return pairs.is_repeat[static_cast<std::size_t>(&each - edges.data())];
  });
  return ", listed both ways and counted once";
}

}  // namespace detail

/// Reads Gset's format, DIMACS, Matrix Market, an adjacency matrix or a list of edges;
/// docs/binary-files.md has the details. Throws `input_error`, which names `source` and the line.
inline graph_file read_graph(std::istream& in, const std::string& source,
                             const graph_options& how) {
  std::optional<detail::document> file{std::in_place, in, source};
  auto read = detail::read_any_graph(detail::table{*file, /*samples_lists=*/true}, how.format);
  detail::entries& found = read.found;
  const std::int64_t first = (std::min<std::int64_t>)(found.lowest, 1);
  const variable size = found.renumber(*file, first, "vertex");
  if (found.magnitude >= 0x1p58) found.as_reals();
  std::string vertices = " named vertices";
  if (found.names.empty()) vertices = " vertices from " + std::to_string(first);
  const std::string twins = detail::note_on_twins(found.names);
  const std::string kind = found.all.index() == 0 ? "integer" : "real";
  if (how.names != nullptr) *how.names = std::move(found.names);
  const auto finish = [&](auto& edges) {
    std::string notes = detail::settle_mirrors(
        *file, edges, size, read.adds_mirrors ? how.adds_mirrors.value_or(true) : how.adds_mirrors);
    file.reset();  // The text and the model need not be in memory together.
    const std::int64_t loops = std::ranges::count_if(
        edges, [](const auto& each) { return each.u == each.v && each.weight != 0; });
    if (loops > 0) notes += ", without " + std::to_string(loops) + " from a vertex to itself";
    notes = "a graph of " + std::to_string(size) + vertices + " and " +
            std::to_string(std::ssize(edges) - loops) + " edges, as " + read.name +
            (found.have_weights ? ", with " + kind + " weights" : ", each of weight 1") + notes;
    return graph_file{detail::cut_model(size, std::move(edges)), loops, notes + twins};
  };
  return std::visit(finish, found.all);
}

/// The same. `is_bare` stands for `graph_format::edges`.
inline graph_file read_graph(std::istream& in, const std::string& source = "input",
                             bool is_bare = false) {
  return read_graph(in, source, {.format = is_bare ? graph_format::edges : graph_format{}});
}

/// The same, for a graph whose weights must be integers.
inline model<std::int64_t> read_gset(std::istream& in, const std::string& source = "input") {
  graph_file file = read_graph(in, source);
  if (file.model.index() != 0)
    anneal::detail::fail<input_error>(
        source + ":1: expected an integer weight for each edge; read_graph takes others");
  return std::get<0>(std::move(file.model));
}

}  // namespace anneal::binary
