#pragma once

#include <anneal/tsp/detail/io/table_layout.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

namespace anneal::tsp::detail {

/// Reads points or a square matrix from CSV or plain text.
class table_reader {
 public:
  table_reader(const anneal::detail::document& source, const read_options& how)
      : source_{source}, how_{how}, rows_{source}, layout_{rows_} {}

  problem read() {
    const bool undecided = how_.format == file_format::automatic && how_.columns.empty();
    return how_.format == file_format::matrix || (undecided && layout_.is_matrix()) ? read_matrix()
                                                                                    : read_points();
  }

 private:
  using column_list = std::vector<std::size_t>;

  void choose_decimal(const column_list& numeric) {
    decimal_ = static_cast<char>(how_.decimal);
    if (decimal_ != 0) return;
    anneal::detail::decimal_detector marks;
    for (const std::size_t i : layout_.data) {
      for (const std::size_t column : numeric) marks.consider(rows_.cell(i, column));
    }
    decimal_ = marks.verdict(source_, rows_.delimiter() == ';');
  }

  [[nodiscard]] double number(std::size_t row, std::size_t column, std::string_view what) const {
    return finite_number(source_, rows_.cell(row, column), decimal_, what);
  }

  problem read_matrix() {
    const auto& data = layout_.data;
    const std::size_t size = data.size();
    const std::size_t labels = layout_.label_width();
    for (const std::size_t i : data) {
      // The last row may stop short of an empty diagonal.
      if (rows_[i].size() == size + labels ||
          (i == data.back() && rows_[i].size() + 1 == size + labels))
        continue;
      rows_.fail(i, "a matrix of " + std::to_string(size) +
                        " rows needs as many distances in each, not " +
                        std::to_string(rows_[i].size() - labels));
    }
    column_list numeric(size);
    std::iota(numeric.begin(), numeric.end(), labels);
    choose_decimal(numeric);
    std::vector<std::vector<double>> matrix(size, std::vector<double>(size));
    std::vector<std::string> names;
    const bool headed = layout_.header && rows_[*layout_.header].size() >= size;
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < size; ++j) {
        if (i != j) matrix[i][j] = number(data[i], labels + j, "a distance");
      }
      const std::size_t top = headed ? rows_[*layout_.header].size() - size + i : 0;
      if (headed && labels == 1 &&
          anneal::detail::upper(rows_.cell(*layout_.header, top)) !=
              anneal::detail::upper(rows_[data[i]][0])) {
        rows_.fail(data[i], "the rows and the columns of the matrix are labelled differently");
      }
      if (headed || labels == 1)
        names.push_back(labels == 1 ? rows_.text(data[i], 0) : rows_.text(*layout_.header, top));
    }
    problem found = source_.checked(rows_[data[0]][0],
                                    [&] { return instance::from_matrix(std::move(matrix)); });
    found.names = std::move(names);
    return found;
  }

  [[nodiscard]] bool mostly(std::size_t column, auto holds) const {
    const std::size_t sample = (std::min)(layout_.data.size(), std::size_t{200});
    std::size_t count = 0;
    for (std::size_t k = 0; k < sample; ++k)
      count += holds(rows_.cell(layout_.data[k], column)) ? 1U : 0U;
    return 2 * count >= sample;
  }

  [[nodiscard]] columns find_columns() const {
    if (!how_.columns.empty()) return columns::from_list(how_.columns);
    columns found = layout_.named().complete() ? layout_.named() : columns{};
    column_list numeric;
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (mostly(column, is_number)) {
        numeric.push_back(column);
      } else if (!found.name && column != found.id &&
                 mostly(column, [](auto cell) { return !cell.empty(); })) {
        found.name = column;
      }
    }
    if (found.complete()) return found;
    if (numeric.size() == 3 && counts_rows(numeric[0])) {
      found.id = numeric[0];
      numeric.erase(numeric.begin());
    }
    if (numeric.size() != 2) {
      rows_.fail(layout_.data[0], std::to_string(layout_.data.size()) + " rows of " +
                                      std::to_string(numeric.size()) +
                                      " numbers are neither x and y nor a square matrix; name the "
                                      "columns, as in --columns id,x,y");
    }
    found.x = numeric[0];
    found.y = numeric[1];
    return found;
  }

  /// Whether a column holds whole numbers that could be the cities' own, from 0 or 1.
  [[nodiscard]] bool counts_rows(std::size_t column) const {
    return std::ranges::all_of(layout_.data, [&](std::size_t i) {
      const auto id = anneal::detail::parse_plain(rows_.cell(i, column));
      return id && *id == std::floor(*id) && *id >= 0 &&
             *id <= static_cast<double>(layout_.data.size());
    });
  }

  /// Refuses a repeated id. Ids that number the cities also give their order.
  void check_ids(std::size_t column) {
    const bool numbers = counts_rows(column);
    std::vector<std::tuple<double, std::string_view, std::size_t>> sorted;
    for (const std::size_t i : layout_.data) {
      const auto id = rows_.cell(i, column);
      sorted.emplace_back(numbers ? anneal::detail::parse_plain(id).value_or(0) : 0,
                          numbers ? "" : id, i);
    }
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t k = 0; k < sorted.size(); ++k) {
      const auto& [value, text, row] = sorted[k];
      if (k > 0 && value == std::get<0>(sorted[k - 1]) && text == std::get<1>(sorted[k - 1]) &&
          !rows_.cell(row, column).empty()) {
        rows_.fail(row, "the id " + anneal::detail::in_quotes(rows_.cell(row, column)) +
                            " is repeated; if it is no id, use --columns");
      }
      if (numbers) layout_.data[k] = row;
    }
  }

  problem read_points() {
    const columns at = find_columns();
    column_list numeric =
        at.spherical() ? column_list{*at.latitude, *at.longitude} : column_list{*at.x, *at.y};
    if (at.z && !at.spherical()) numeric.push_back(*at.z);
    choose_decimal(numeric);
    if (at.id) check_ids(*at.id);
    const std::size_t widest = layout_.header
                                   ? (std::max)(rows_[*layout_.header].size(),
                                                layout_.named().complete() ? 0 : layout_.width)
                                   : layout_.width;
    std::vector<point> points;
    for (const std::size_t i : layout_.data) {
      if (rows_[i].size() > widest && how_.columns.empty()) {
        rows_.fail(i, "this row has " + std::to_string(rows_[i].size()) + " fields where " +
                          std::to_string(widest) +
                          " are expected; quote a field that holds the separator");
      }
      const point p{number(i, numeric[0], "a coordinate"), number(i, numeric[1], "a coordinate"),
                    numeric.size() > 2 ? number(i, numeric[2], "a coordinate") : 0};
      if (at.spherical() && std::abs(p.x) > 90) rows_.fail(i, "a latitude must be from -90 to 90");
      if (at.spherical() && (p.y < -180 || p.y > 360))
        rows_.fail(i, "a longitude must be from -180 to 360");
      points.push_back(p);
    }
    problem found = source_.checked(rows_[layout_.data[0]][0], [&] {
      return instance{points, at.spherical() ? metric::great_circle : metric::euclidean};
    });
    for (const std::size_t i : layout_.data) {
      if (at.id) found.ids.push_back(rows_.text(i, *at.id));
      if (at.name) found.names.push_back(rows_.text(i, *at.name));
    }
    return found;
  }

  const anneal::detail::document& source_;
  const read_options& how_;
  table rows_;
  table_layout layout_;
  char decimal_ = '.';
};

}  // namespace anneal::tsp::detail
