#pragma once

#include <anneal/detail/text/format.hpp>
#include <anneal/tsp/detail/io/tsplib_reader.hpp>
#include <anneal/tsp/problem.hpp>

#include <algorithm>
#include <ostream>
#include <span>
#include <string>

namespace anneal::tsp {

namespace detail {

using anneal::detail::to_text;

inline std::string on_one_line(std::string text) {
  std::ranges::replace_if(text, anneal::detail::is_blank, ' ');
  return text;
}

inline std::string distance_text(const instance& cities, city a, city b) {
  if (cities.is_forbidden(a, b)) return "inf";
  const length d = cities.distance(a, b);
  return cities.unit() == 1 ? std::to_string(d) : to_text(static_cast<double>(d) * cities.unit());
}

inline bool is_flat(std::span<const point> points) {
  return std::ranges::all_of(points, [](const point& p) { return p.z == 0; });
}

inline void write_points(std::ostream& out, std::span<const point> points) {
  const bool flat = is_flat(points);
  for (city id = 0; const point& p : points) {
    out << std::to_string(++id) << ' ' << to_text(p.x) << ' ' << to_text(p.y)
        << (flat ? "" : " " + to_text(p.z)) << '\n';
  }
}

}  // namespace detail

/// Writes the instance, its fixed edges and its display data. Distances for which TSPLIB has no
/// formula are written as a matrix.
inline void write_tsplib(std::ostream& out, const problem& given) {
  const instance& cities = given.cities;
  out << "NAME: " << detail::on_one_line(given.name)
      << "\nTYPE: " << (cities.symmetric() ? "TSP" : "ATSP")
      << "\nDIMENSION: " << std::to_string(cities.size());
  const int dimensions = detail::is_flat(cities.points()) ? 2 : 3;
  std::string_view formula;
  for (const auto& type : detail::weight_types) {
    if (type.rule == cities.metric() && type.dimensions == dimensions) formula = type.name;
  }
  if (!formula.empty()) {
    out << "\nEDGE_WEIGHT_TYPE: " << formula << "\nNODE_COORD_SECTION\n";
    detail::write_points(out, cities.points());
  } else {
    out << "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
    for (city a = 0; a < cities.size(); ++a) {
      for (city b = 0; b < cities.size(); ++b)
        out << detail::distance_text(cities, a, b) << (b + 1 < cities.size() ? ' ' : '\n');
    }
    const std::span<const point> shown = given.display.empty() ? cities.points() : given.display;
    if (!shown.empty()) detail::write_points(out << "DISPLAY_DATA_SECTION\n", shown);
  }
  if (!given.fixed_edges.empty()) {
    out << "FIXED_EDGES_SECTION\n";
    for (const auto& [a, b] : given.fixed_edges)
      out << std::to_string(a + 1) << ' ' << std::to_string(b + 1) << '\n';
    out << "-1\n";
  }
  out << "EOF\n";
}

/// Writes a TSPLIB tour, which numbers cities from 1.
inline void write_tour(std::ostream& out, std::span<const city> order,
                       const std::string& name = "tour") {
  out << "NAME: " << detail::on_one_line(name)
      << "\nTYPE: TOUR\nDIMENSION: " << std::to_string(order.size()) << "\nTOUR_SECTION\n";
  for (const city c : order) out << std::to_string(c + 1) << '\n';
  out << "-1\nEOF\n";
}

/// Writes CSV with a row for each stop: its number from 1, whatever id, name and coordinates it
/// has, and the distance to the next. A spreadsheet shows the names as text.
inline void write_route(std::ostream& out, const problem& given, std::span<const city> order) {
  const auto points = given.cities.points();
  const bool flat = detail::is_flat(points);
  const auto is_ascii = [](const std::string& text) {
    return std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; });
  };
  // Without this mark Excel takes UTF-8 for a legacy code page.
  if (!std::ranges::all_of(given.names, is_ascii) || !std::ranges::all_of(given.ids, is_ascii))
    out << "\xef\xbb\xbf";
  const char* axes = is_spherical(given.cities.metric()) ? ",latitude,longitude"
                     : flat                              ? ",x,y"
                                                         : ",x,y,z";
  out << "number" << (given.ids.empty() ? "" : ",id") << (given.names.empty() ? "" : ",name")
      << (points.empty() ? "" : axes) << ",to_next\n";
  for (std::size_t stop = 0; stop < order.size(); ++stop) {
    const auto c = static_cast<std::size_t>(order[stop]);
    out << std::to_string(c + 1);
    for (const auto* texts : {&given.ids, &given.names}) {
      if (!texts->empty())
        out << ',' << anneal::detail::csv_text(detail::on_one_line(texts->at(c)));
    }
    if (!points.empty())
      out << ',' << detail::to_text(points[c].x) << ',' << detail::to_text(points[c].y);
    if (!flat) out << ',' << detail::to_text(points[c].z);
    const bool at_end = given.open && stop + 1 == order.size();
    out << ','
        << (at_end ? ""
                   : detail::distance_text(given.cities, order[stop],
                                           order[(stop + 1) % order.size()]))
        << '\n';
  }
}

}  // namespace anneal::tsp
