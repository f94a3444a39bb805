#pragma once

#include <anneal/tsp/detail/io/reading.hpp>
#include <anneal/tsp/detail/io/table_layout.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Reads a table that has a row for each city.
class point_reader {
 public:
  point_reader(const table& rows, table_layout layout, const read_options& how)
      : source_{rows.source()}, how_{how}, rows_{rows}, layout_{std::move(layout)} {}

  reading read() {
    const columns at = find_columns();
    problem found = read_points(at);
    if (how_.columns.empty() && !layout_.named().complete()) refuse_hinted_degrees(found.cities);
    const auto column = [&](columns::column i) {
      const bool is_headed = layout_.header && how_.columns.empty() && layout_.named().complete() &&
                             rows_[*layout_.header][0] != "#";
      return is_headed ? anneal::detail::in_quotes(rows_.cell(*layout_.header, *i))
                       : "column " + std::to_string(*i + 1);
    };
    std::string description = std::to_string(found.cities.size()) + " points";
    description += at.spherical() ? " on the globe, with " + column(at.latitude) +
                                        " as latitude and " + column(at.longitude) + " as longitude"
                                  : std::string{at.z ? " in space" : " in a plane"} + ", with " +
                                        column(at.x) + " as x and " + column(at.y) + " as y";
    if (layout_.units) description += ", without a row of units";
    if (layout_.has_total) description += ", without a row of totals";
    if (const std::size_t count = layout_.commented_out(); count > 0)
      description += ", without " + std::to_string(count) + " commented out";
    return {std::move(found), std::move(description)};
  }

 private:
  [[nodiscard]] double number(std::size_t row, std::size_t column, std::string_view what) const {
    return finite_number(source_, rows_.cell(row, column), decimal_, what);
  }

  /// Degrees taken for a plane, or radians for degrees, would give a wrong route and no sign of it.
  void refuse_doubtful_headings() const {
    const columns& named = layout_.named();
    const auto says = [&](columns::column i, std::string_view known) {
      return i && std::ranges::any_of(std::array{layout_.header, layout_.units}, [&](auto row) {
               return row &&
                      std::ranges::any_of(words_of(rows_.cell(*row, *i)),
                                          [&](const auto& word) { return is_among(known, word); });
             });
    };
    const auto refuse = [&](const std::string& cause) {
      rows_.fail(*layout_.header, cause + "; name the columns, as in --columns name,lat,lon");
    };
    if (!named.rival.empty())
      refuse("more than one column could be " + anneal::detail::in_quotes(named.rival));
    if (!named.complete() && (named.latitude || named.longitude))
      refuse("only one of latitude and longitude is headed so");
    if (!named.spherical() &&
        says(named.x,
             " LAT LON LNG LONG LATITUDE LONGITUDE DEG DEGREE DEGREES \xc2\xb0 \xc2\xb0"
             "E "))
      refuse("x and y are in degrees, and either could be the latitude");
    if (says(named.latitude, " RAD RADIANS "))
      rows_.fail(*layout_.header, "latitude and longitude must be in degrees, not radians");
  }

  /// For a comment that speaks of degrees, but does not line up with the columns.
  void refuse_hinted_degrees(const instance& cities) const {
    const auto may_be_degrees = [](point p) {
      return std::abs(p.x) <= 360 && std::abs(p.y) <= 360;
    };
    if (!std::ranges::all_of(cities.points(), may_be_degrees)) return;
    for (std::size_t i = 0; i < layout_.data[0]; ++i) {
      if (!rows_.is_comment(i)) continue;
      const auto words = words_of(rows_[i][0]);
      const std::vector<std::string_view> headings{words.begin(), words.end()};
      if (columns::from_headings(headings).spherical())
        rows_.fail(i,
                   "this comment speaks of latitude and longitude; name the columns, as in "
                   "--columns lat,lon or --columns x,y");
    }
  }

  [[nodiscard]] columns find_columns() const {
    if (!how_.columns.empty()) return columns::from_list(how_.columns);
    if (layout_.header) refuse_doubtful_headings();
    columns found = layout_.named().complete() ? layout_.named() : columns{};
    index_list numeric;
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (layout_.mostly(column, is_number)) {
        numeric.push_back(column);
      } else if (!found.name && column != found.id &&
                 layout_.mostly(column, [](auto cell) { return !cell.empty(); })) {
        found.name = column;
      }
    }
    if (found.complete()) return found;
    if (numeric.size() == 3 && counts_rows(numeric[0])) {
      found.id = numeric[0];
      numeric.erase(numeric.begin());
    }
    if (!found.id) refuse_spoilt_numbers(numeric);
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

  /// Were "8.5 km" taken for a name, the rows' own numbers would pass for x.
  void refuse_spoilt_numbers(const index_list& numeric) const {
    if (numeric.size() != 2 || !begin_with_their_numbers(rows_, layout_.data)) return;
    const auto begins_as_number = [](std::string_view cell) {
      return is_number(cell.substr(0, cell.find_first_not_of("+-.,0123456789")));
    };
    for (std::size_t column = 1; column < layout_.width; ++column) {
      if (column == numeric[1] || !layout_.mostly(column, begins_as_number)) continue;
      rows_.fail(layout_.data[0],
                 "column " + std::to_string(column + 1) +
                     " may be names, or coordinates with text after them; remove that text, or "
                     "name the columns, as in --columns x,y,name");
    }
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

  problem read_points(const columns& at) {
    index_list numeric =
        at.spherical() ? index_list{*at.latitude, *at.longitude} : index_list{*at.x, *at.y};
    if (at.z && !at.spherical()) numeric.push_back(*at.z);
    decimal_ = decimal_of(rows_, how_, [&](auto consider) {
      for (const std::size_t i : layout_.data) {
        for (const std::size_t column : numeric) consider(rows_.cell(i, column));
      }
    });
    if (at.id) check_ids(*at.id);
    std::vector<point> points;
    for (const std::size_t i : layout_.data) {
      layout_.require_width(i, how_);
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
  const table& rows_;
  table_layout layout_;
  char decimal_ = '.';
};

}  // namespace anneal::tsp::detail
