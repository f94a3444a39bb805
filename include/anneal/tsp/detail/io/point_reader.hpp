#pragma once

#include <anneal/tsp/detail/io/reading.hpp>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Reads a table that has a row for each city.
class point_reader {
 public:
  fitting found;

  point_reader(const table& rows, city_rows& layout, const read_options& how)
      : found{layout.found}, how_{how}, rows_{rows}, layout_{layout} {
    if (!how.columns.empty()) at_ = columns::from_list(how.columns);
    if (how.columns.empty() && found.degree != fit::none) find_columns(), doubt_headings();
  }

  reading read() {
    problem given = read_points();
    if (how_.columns.empty() && !layout_.named.complete() && !at_.spherical())
      refuse_hinted_degrees(given.cities);
    const bool is_headed =
        how_.columns.empty() && layout_.named.complete() && rows_[*layout_.header][0] != "#";
    const auto name = [&](columns::column i) {
      return is_headed ? in_quotes(rows_.cell(*layout_.header, *i))
                       : "column " + std::to_string(*i + 1);
    };
    std::string description = std::to_string(given.cities.size()) + " points ";
    description += at_.spherical() ? "on the globe" : at_.z ? "in space" : "in a plane";
    description += at_.spherical() ? ", with " + name(at_.latitude) + " as latitude and " +
                                         name(at_.longitude) + " as longitude"
                                   : ", with " + name(at_.x) + " as x and " + name(at_.y) + " as y";
    if (layout_.units) description += ", without a row of units";
    if (layout_.has_total) description += ", without a row of totals";
    if (const std::size_t count = layout_.commented_out(); count > 0)
      description += ", without " + std::to_string(count) + " commented out";
    return {std::move(given), std::move(description)};
  }

 private:
  /// Degrees may have a compass letter, which must be one of `compass`.
  [[nodiscard]] double coordinate(std::string_view text, std::string_view compass) const {
    const auto angle = at_.spherical() && !is_number(text) ? parse_angle(text) : std::nullopt;
    if (angle && (angle->compass == 0 || compass.find(angle->compass) < 2)) return angle->degrees;
    return finite_number(rows_.source(), text, decimal_, "a coordinate");
  }

  void doubt(fit degree, const std::string& cause, const char* example = "name,lat,lon") {
    found = {degree, found.where,
             cause + "; name the columns, as in read_options.columns = " + example};
  }

  /// Degrees taken for a plane, or radians for degrees, would give a wrong route and no sign of it.
  void doubt_headings() {
    if (!layout_.header) return;
    const columns& named = layout_.named;
    const auto says = [&](columns::column i, std::string_view known) {
      if (!i) return false;
      std::string text{rows_.cell(*layout_.header, *i)};
      if (layout_.units) text.append(" ").append(rows_.cell(*layout_.units, *i));
      return std::ranges::any_of(words_of(text),
                                 [&](const auto& word) { return is_among(known, word); });
    };
    if (!named.rival.empty())
      doubt(found.degree, "more than one column could be " + in_quotes(named.rival));
    if (!named.complete() && (named.latitude || named.longitude))
      doubt(fit::barely, "only one of latitude and longitude is headed so");
    if (!named.spherical() &&
        says(named.x,
             " LAT LON LNG LONG LATITUDE LONGITUDE DEG DEGREE DEGREES \xc2\xb0 \xc2\xb0\x45 "))
      doubt(found.degree, "x and y are in degrees, and either could be the latitude");
    if (says(named.latitude, " RAD RADIANS "))
      found.fault = "latitude and longitude must be in degrees, not radians";
  }

  /// For a comment that speaks of degrees, but does not line up with the columns.
  void refuse_hinted_degrees(const instance& cities) const {
    const auto is_too_far = [](point p) { return std::abs(p.x) > 360 || std::abs(p.y) > 360; };
    if (std::ranges::any_of(cities.points(), is_too_far)) return;
    for (std::size_t i = 0; i < layout_.data[0]; ++i) {
      if (!rows_.is_comment(i)) continue;
      const auto words = words_of(rows_[i][0]);
      if (columns::from_headings(cell_list{words.begin(), words.end()}).spherical())
        rows_.fail(i,
                   "this comment speaks of latitude and longitude; name the columns, as in "
                   "read_options.columns = lat,lon or x,y");
    }
  }

  void find_columns() {
    const bool is_headed = layout_.named.complete();
    if (is_headed) at_ = layout_.named;
    index_list numeric;
    bool is_spoilt = false;  // Were "8.5 km" taken for a name, the ids would pass for x.
    for (std::size_t j = 0; j < layout_.width; ++j) {
      const auto points_to = [&](std::string_view compass) {
        return !is_headed && layout_.mostly(j, [&](auto cell) {
          return is_value(cell) && compass.find(parse_angle(cell).value_or(angle{}).compass) < 2;
        });
      };
      if (layout_.mostly(j, is_number)) {
        numeric.push_back(j);
      } else if (points_to("NS") || points_to("EW")) {
        if (std::exchange(points_to("NS") ? at_.latitude : at_.longitude, j))
          doubt(fit::shape, "each row has several places");
      } else if (j != at_.id && j != at_.latitude && j != at_.longitude &&
                 layout_.mostly(j, std::not_fn(&std::string_view::empty))) {
        at_.name = at_.name.value_or(j);
        is_spoilt |= layout_.mostly(j, [](auto cell) {
          return is_number(cell.substr(0, cell.find_first_not_of("+-.,0123456789")));
        });
      }
    }
    if (at_.complete()) return;
    if (numeric.size() == 3 && counts_rows(numeric[0])) at_.id = numeric[0];
    if (numeric.size() != (at_.id ? 3 : 2))
      return doubt(fit::none,
                   std::to_string(layout_.data.size()) + " rows of " +
                       std::to_string(numeric.size()) +
                       " numbers are neither x and y nor a square matrix",
                   "id,x,y");
    at_.x = numeric.end()[-2], at_.y = numeric.back();
    if (rows_.cell(layout_.data.back(), *at_.y).empty()) found.degree = fit::barely;
    if (at_.id || !layout_.is_numbered()) return;
    if (is_spoilt)
      doubt(fit::shape, "a column may be names, or coordinates with text after them", "x,y,name");
    if (at_.x == 0U && may_be_one_column())
      doubt(fit::shape, "this may be an index and one column, which are no points", "x,y");
  }

  /// As R and pandas write a vector. One of distances has a row for each pair of cities.
  [[nodiscard]] bool may_be_one_column() const {
    if (layout_.header && (layout_.named.id == 0U || rows_[*layout_.header][0].empty()))
      return true;
    const double root = std::sqrt(8 * layout_.data.size() + 1);
    return root == std::floor(root) && (layout_.header || layout_.data.size() > 3) &&
           std::ranges::all_of(layout_.data,
                               [&](std::size_t i) { return any_number(rows_[i].back()) > 0.0; });
  }

  /// Whether a column holds whole numbers that could be the cities' own, from 0 or 1.
  [[nodiscard]] bool counts_rows(std::size_t column) const {
    return std::ranges::all_of(layout_.data, [&](std::size_t i) {
      const auto id = rows_.cell(i, column);
      return is_whole(id) && any_number(id) <= static_cast<double>(layout_.data.size());
    });
  }

  /// Refuses a repeated id. Ids that number the cities also give their order.
  void check_ids(std::size_t column) {
    const bool numbers = counts_rows(column);
    const auto key = [&](std::size_t i) {
      const auto id = rows_.cell(i, column);
      return std::pair{numbers ? parse_plain(id) : 0.0, numbers ? "#" : id};
    };
    index_list sorted = layout_.data;
    if (numbers && count_up(sorted, [&](std::size_t i) { return rows_.cell(i, column); })) return;
    std::ranges::sort(sorted, {}, [&](std::size_t i) { return std::pair{key(i), i}; });
    for (std::size_t k = 1; k < sorted.size(); ++k) {
      if (key(sorted[k]) == key(sorted[k - 1]) && !key(sorted[k]).second.empty())
        rows_.fail(sorted[k], "the id " + in_quotes(rows_.cell(sorted[k], column)) +
                                  " is repeated; if it is no id, use read_options.columns");
    }
    if (numbers) layout_.data = std::move(sorted);
  }

  problem read_points() {
    index_list numeric =
        at_.spherical() ? index_list{*at_.latitude, *at_.longitude} : index_list{*at_.x, *at_.y};
    if (at_.z && !at_.spherical()) numeric.push_back(*at_.z);
    decimal_ = layout_.decimal_in(numeric);
    if (at_.id) check_ids(*at_.id);
    std::vector<point> points;
    for (const std::size_t i : layout_.data) {
      if (how_.columns.empty()) layout_.require_width(i);
      point p{coordinate(rows_.cell(i, numeric[0]), "NS"),
              coordinate(rows_.cell(i, numeric[1]), "EW")};
      if (numeric.size() > 2) p.z = coordinate(rows_.cell(i, numeric[2]), "");
      if (at_.spherical() && std::abs(p.x) > 90) rows_.fail(i, "a latitude must be from -90 to 90");
      if (at_.spherical() && (p.y < -180 || p.y > 360))
        rows_.fail(i, "a longitude must be from -180 to 360");
      points.push_back(p);
    }
    problem given = rows_.source().checked(rows_[layout_.data[0]][0], [&] {
      return instance{points, at_.spherical() ? metric::great_circle : metric::euclidean};
    });
    for (const std::size_t i : layout_.data) {
      if (at_.id) given.ids.push_back(table::unquoted(rows_.cell(i, *at_.id)));
      if (at_.name) given.names.push_back(table::unquoted(rows_.cell(i, *at_.name)));
    }
    return given;
  }

  const read_options& how_;
  const table& rows_;
  city_rows& layout_;
  columns at_;
  char decimal_ = '.';
};

}  // namespace anneal::tsp::detail
