#pragma once

#include <anneal/tsp/detail/io/label_matching.hpp>
#include <anneal/tsp/detail/io/matrix_layout.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace anneal::tsp::detail {

/// A triangle without its diagonal, as in a road atlas or as R prints a `dist`. The names above it
/// are those to its left, shifted by one.
inline std::optional<matrix_layout> find_chart(const table& rows, std::size_t header,
                                               index_list body) {
  const std::size_t count = body.size();
  if (count < 3 || rows[header].size() < count || rows[header].size() > count + 1)
    return std::nullopt;
  const auto above = rows[header].last(count);
  const auto same_name = [&](std::size_t row, std::size_t column) {
    return label_key(rows[body[row]][0]) == label_key(above[column]);
  };
  // The two end cities are each named once, and may differ as little as "1-11" and "11-1" do.
  bool is_lower = above.front() != rows[body.back()][0];
  bool is_upper = above.back() != rows[body.front()][0];
  for (std::size_t k = 0; k < count; ++k) {
    const auto cells = rows[body[k]].subspan(1);
    const auto filled = static_cast<std::size_t>(
        cells.end() - std::ranges::find_if_not(cells, &std::string_view::empty));
    is_lower = is_lower && cells.size() == k + 1 && (k + 1 == count || same_name(k, k + 1));
    is_upper =
        is_upper && filled == count - k && cells.size() <= count && (k == 0 || same_name(k, k - 1));
  }
  if (!is_lower && !is_upper) return std::nullopt;
  using shape = matrix_layout::shape;
  return matrix_layout{&rows, std::move(body), 1, is_lower ? shape::below : shape::above, header};
}

}  // namespace anneal::tsp::detail
