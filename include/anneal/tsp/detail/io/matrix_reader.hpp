#pragma once

#include <anneal/detail/text/square_fit.hpp>
#include <anneal/tsp/detail/io/distance_table.hpp>

#include <cmath>
#include <string>
#include <utility>

namespace anneal::tsp::detail {

inline reading read_matrix(const square& matrix, const read_options& how) {
  const char decimal = matrix.decimal();
  distance_table distances{matrix.rows->source(), static_cast<city>(matrix.size()), how};
  matrix.for_each_cell([&](std::size_t a, std::size_t b, std::string_view cell) {
    distances.set(static_cast<city>(a), static_cast<city>(b), cell, decimal);
  });
  const std::string cities = "the distances between " + std::to_string(matrix.size()) + " cities";
  reading read = std::move(distances).finish(cities + ", as " + matrix.name(), /*is_list=*/false);
  read.found.names = matrix.names();
  return read;
}

/// With 0 in the corner, labels that rise look like the distances from one more city. They are in
/// doubt if the other distances could not hold beside those.
inline bool may_be_labels(const square& matrix) {
  const auto label = [&](std::size_t k) { return any_number(matrix.label(k)).value_or(0); };
  const bool is_count = count_up(matrix.headings);
  std::size_t unlike = 0;  // Distances that a way by that city would undercut, or be undercut by.
  for (std::size_t k = 1; k < matrix.size(); ++k) {
    if (label(k) <= label(k - 1)) return false;
    for (std::size_t j = 0; j < k; ++j)
      unlike += std::abs(any_number(matrix.cell(k, j)).value_or(0) - label(k)) > label(j) ? 1U : 0U;
  }
  return is_count ? matrix.size() > 2 && unlike > 0
                  : matrix.size() > 4 && 4 * unlike >= matrix.size() * (matrix.size() - 1);
}

/// `is_headed` says that the headings are those of points or pairs.
inline void offer_matrices(layouts<reading>& all, const table& rows, const read_options& how,
                           bool is_headed) {
  auto found = squares_in(rows, diagonal::idle);
  const bool has_rival =
      !is_headed && rows.widest() > 3 && std::ranges::any_of(found, &square::may_lack_labels);
  for (square& matrix : found) {
    fit& degree = matrix.found.degree;
    const bool has_both = matrix.labels != square::side::none && !matrix.headings.empty();
    if (how.labels == false && matrix.labels != square::side::none) continue;
    if (matrix.may_lack_labels && any_number(rows[matrix.body[0] - 1][0]) == 0.0)
      degree = may_be_labels(matrix) ? fit::confirmed : fit::barely;
    if (degree != fit::none && how.labels == true) degree = has_both ? fit::named : fit::barely;
    // Three points may have their zeros on the diagonal by chance.
    if (how.format != file_format::matrix && degree != fit::none && degree != fit::named &&
        matrix.size() <= 3 && (degree == fit::barely || is_headed))
      continue;
    all.offer(matrix.name(),
              matrix.may_lack_labels ? "read_options.labels = true"
              : has_rival            ? "read_options.labels = false"
                                     : "read_options.format = matrix",
              matrix.found, [&how, matrix] { return read_matrix(matrix, how); });
  }
}

}  // namespace anneal::tsp::detail
