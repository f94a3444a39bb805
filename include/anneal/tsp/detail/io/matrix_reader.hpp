#pragma once

#include <anneal/tsp/detail/io/distance_table.hpp>
#include <anneal/tsp/detail/io/matrix_layout.hpp>

#include <cstddef>
#include <string>
#include <utility>

namespace anneal::tsp::detail {

inline reading read_matrix(const matrix_layout& layout, const read_options& how) {
  const table& rows = *layout.rows;
  const std::size_t size = layout.size();
  const bool has_totals = !layout.headings().empty() && is_total_word(rows[*layout.header].back());
  std::size_t cells = 0;
  for (const std::size_t i : layout.body) {
    cells += rows[i].size();
    if (rows[i].size() <= layout.labels + size + (has_totals ? 1 : 0)) continue;
    rows.fail(i, "a matrix of " + std::to_string(size) +
                     " rows needs as many distances in each, not " +
                     std::to_string(rows[i].size() - layout.labels));
  }
  // Or a few long rows and many short ones could ask for any amount of memory.
  if (size > 3 && 4 * cells < size * size && (size > 4096 || how.format == file_format::matrix))
    rows.fail(layout.body[0],
              "a matrix of " + std::to_string(size) + " rows needs as many distances in each");
  const auto for_each_cell = [&](auto visit) {
    for (std::size_t a = 0; a < size; ++a) {
      for (std::size_t b = 0; b < size; ++b)
        visit(static_cast<city>(a), static_cast<city>(b), layout.cell(a, b));
    }
  };
  const char decimal = decimal_of(rows, how, [&](auto consider) {
    for_each_cell([&](city, city, std::string_view cell) { consider(cell); });
  });
  distance_table distances{rows.source(), static_cast<city>(size), how};
  for_each_cell([&](city a, city b, std::string_view cell) { distances.set(a, b, cell, decimal); });

  std::string description = "a matrix of distances between " + std::to_string(size) + " cities";
  const bool is_named = layout.labels == 1 || layout.is_headed();
  if (is_named)
    description += layout.labels == 0   ? ", with labels above"
                   : layout.is_headed() ? ", with labels on both sides"
                                        : ", with labels to the left";
  if (!layout.column_of.empty()) description += ", its columns matched to its rows by name";
  reading read = std::move(distances).finish(std::move(description), /*is_list=*/false);
  for (std::size_t c = 0; c < size && is_named; ++c)
    read.found.names.push_back(table::unquoted(layout.name(c)));
  return read;
}

}  // namespace anneal::tsp::detail
