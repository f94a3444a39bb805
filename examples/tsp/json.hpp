#pragma once

#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read_options.hpp>

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

namespace examples {

/// A problem, and what else a program knows of its file.
struct tsp_input {
  anneal::tsp::problem problem;
  std::string description;
  std::vector<anneal::tsp::point>
      places{};  ///< Latitudes and longitudes in degrees, if it has them.
};

/// Reads GeoJSON's points, an array of stops, or a table from OSRM or Google. `table` chooses
/// between its "distances" and "durations".
tsp_input read_json(const std::string& bytes, const std::string& name, const std::string& table,
                    const anneal::tsp::read_options& how);

/// The route as a line, and each stop as a point (RFC 7946).
void write_geojson(std::ostream& out, const tsp_input& given,
                   std::span<const anneal::tsp::city> order);

}  // namespace examples
