#pragma once

// The formats that graphs and QUBOs share.

#include <anneal/binary/detail/entry_list.hpp>
#include <anneal/detail/text/scanner.hpp>
#include <anneal/detail/text/square_fit.hpp>

#include <optional>
#include <string>

namespace anneal::binary::detail {

/// What a file says of itself above its data.
struct preamble {
  std::string banner;                    ///< Matrix Market's, in capitals.
  std::optional<bool> says_ising;        ///< By dimod's "vartype=".
  std::optional<std::size_t> program{};  ///< The row that begins with "p", as in DIMACS and qbsolv,
  bool is_qbsolv = false;                ///< whether "qubo" follows,
  std::vector<std::int64_t> sizes;       ///< and the numbers.

  explicit preamble(const table& rows) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (is_number(rows[i][0])) continue;
      const std::string_view rest = rows.reader_at(i).rest();
      const std::string line =
          upper(trim(rest.substr(0, (std::min)(rest.find('\n'), sample_size))));
      if (line.find("%%MATRIXMARKET") < 2) banner = line;
      if (const auto at = line.find("VARTYPE"); at != std::string::npos) {
        const auto spin = line.find("SPIN", at);
        const auto binary = line.find("BINARY", at);
        if (spin != binary) says_ising = spin < binary;
        if (spin == binary && line.find('=', at) < line.size())
          rows.fail(i, "its vartype is neither BINARY nor SPIN");
      }
      const cell_list words = parted(rows[i]);
      // A vertex may be called "p" too.
      if (program || upper(words[0]) != "P" || words.size() < 3 ||
          (words.size() > 3 && is_entry(words[1])))
        continue;
      is_qbsolv = upper(words[1]) == "QUBO";
      sizes = wholes_in(words);
      if (sizes.size() >= (is_qbsolv ? 3 : 2)) program = i;
    }
  }

  [[nodiscard]] bool says(const char* word) const { return banner.find(word) != std::string::npos; }
};

inline entries read_matrix_market(const table& rows, const preamble& top) {
  const document& file = rows.source();
  if (top.says("COMPLEX") || top.says("SKEW") || top.says("HERMITIAN"))
    file.fail({}, "a Matrix Market file must be real, and general or symmetric");
  entry_list list{rows, /*of_edges=*/true};
  const auto sizes = list.sizes(0, top.says("ARRAY") ? 2 : 3);
  if (sizes.empty() || sizes[0] != sizes[1])
    file.fail(list.fits(SIZE_MAX).where, "expected the sizes of a square matrix");

  if (!top.says("ARRAY")) return list.read(1, sizes[0], sizes[2]);
  scanner in{file};
  in.skip_title();
  in.word(), in.word();
  entries read{.announced_size = sizes[0]};
  for (variable column = 1; column <= sizes[0]; ++column) {
    for (variable row = top.says("SYMMETRIC") ? column : 1; row <= sizes[0]; ++row) {
      in.skip_comments();
      if (const double weight = in.number("a weight"); weight != 0)
        read.add(column, row, weight, {});
    }
  }
  in.skip_comments();
  in.expect_end("more numbers than the matrix holds");
  return read;
}

/// Blank cells are 0. The items are numbered from `first`, in the order of the columns.
inline entries read_square(const square& matrix, variable first) {
  entries read{.announced_size = matrix.size()};
  index_list order(matrix.size());
  std::iota(order.begin(), order.end(), 0U);
  if (!matrix.column_of.empty())
    std::ranges::sort(order, {}, [&](std::size_t k) { return matrix.column_of[k]; });
  const char decimal = matrix.decimal();
  const auto names = matrix.names();
  std::get<0>(read.all).reserve(order.size() * (order.size() + 1));
  for (std::size_t u = 0; u < order.size(); ++u) {
    if (!names.empty()) read.names.push_back(names[order[u]]);
    for (std::size_t v = 0; v < order.size(); ++v) {
      const auto text = matrix.cell(order[u], order[v]);
      const double weight =
          text.empty() ? 0 : finite_number(matrix.rows->source(), text, decimal, "a weight");
      if (weight != 0)
        read.add(first + static_cast<variable>(u), first + static_cast<variable>(v), weight, text);
    }
  }
  return read;
}

}  // namespace anneal::binary::detail
