#pragma once

#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read_options.hpp>

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace examples {

/// A problem, and what else a program knows of its file.
struct tsp_input {
  anneal::tsp::problem problem;
  std::string description;
  std::vector<anneal::tsp::point>
      places{};  ///< Latitudes and longitudes in degrees, if it has them.
};

/// Whether a file that begins with these bytes is a JSON object.
bool begins_json(std::string_view bytes);

/// Reads GeoJSON's points, or the answer of OSRM's table service. `table` chooses between its
/// "distances" and "durations".
tsp_input read_json(const std::string& bytes, const std::string& name, const std::string& table,
                    anneal::tsp::read_options how);

/// The route as a line, and each stop as a point (RFC 7946).
void write_geojson(std::ostream& out, const tsp_input& given,
                   std::span<const anneal::tsp::city> order);

}  // namespace examples
