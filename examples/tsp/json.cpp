#include "tsp/json.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <map>
#include <ostream>
#include <sstream>

#include "common/json.hpp"
#include "tsp/files.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;

/// Both formats put the longitude first.
tsp::point place_at(const json& position) {
  require(position.is_array() && position.size() >= 2 && position[0].is_number() &&
              position[1].is_number(),
          "a position must be a longitude and a latitude");
  const tsp::point place{position[1].get<double>(), position[0].get<double>()};
  require(std::abs(place.x) <= 90 && place.y >= -180 && place.y <= 360,
          "a position must be a longitude and then a latitude, in degrees");
  return place;
}

std::string label_of(const json& value) {
  return value.is_string() ? value.get<std::string>() : value.is_number() ? value.dump() : "";
}

void drop_if_blank(std::vector<std::string>& labels) {
  if (std::ranges::all_of(labels, &std::string::empty)) labels.clear();
}

class geojson_reader {
 public:
  tsp_input read(const json& top) {
    const auto system = label_of(member(member(member(top, "crs"), "properties"), "name"));
    require(system.empty() || system.ends_with("CRS84") || system.ends_with(":4326"),
            "its crs is not WGS 84; convert it to longitude and latitude");
    add(top, json{}, 0);
    require(!places_.empty(), "this GeoJSON has no Point or MultiPoint");
    tsp_input found{tsp::instance{places_, tsp::metric::great_circle},
                    "GeoJSON, " + std::to_string(places_.size()) + " points on the globe", places_};
    if (others_ > 0) found.description += ", without " + std::to_string(others_) + " other shapes";
    drop_if_blank(found.problem.ids = std::move(ids_));
    drop_if_blank(found.problem.names = std::move(names_));
    return found;
  }

 private:
  void add(const json& object, const json& feature, int depth) {
    require(depth < 20, "its collections lie too deep within each other");
    const auto type = label_of(member(object, "type"));
    const auto each_of = [&](const char* key) -> const json& {
      require(member(object, key).is_array(), "a " + type + " needs an array of " + key);
      return member(object, key);
    };
    if (type == "Feature") {
      add(member(object, "geometry"), object, depth + 1);
    } else if (type == "FeatureCollection" || type == "GeometryCollection") {
      for (const json& part : each_of(type[0] == 'F' ? "features" : "geometries"))
        add(part, feature, depth + 1);
    } else if (type == "MultiPoint") {
      for (const json& position : each_of("coordinates")) add_point(position, json{});
    } else if (type == "Point") {
      add_point(each_of("coordinates"), feature);
    } else {
      require(object.is_null() || type.ends_with("LineString") || type.ends_with("Polygon"),
              "an object has no type that GeoJSON knows");
      ++others_;
    }
  }

  void add_point(const json& position, const json& feature) {
    places_.push_back(place_at(position));
    const auto first_of = [&](std::string label, std::initializer_list<const char*> keys) {
      for (const char* key : keys)
        label = label.empty() ? label_of(member(member(feature, "properties"), key)) : label;
      return label;
    };
    ids_.push_back(first_of(label_of(member(feature, "id")), {"id", "ID"}));
    names_.push_back(first_of("", {"name", "Name", "NAME", "title", "label"}));
  }

  std::vector<tsp::point> places_;
  std::vector<std::string> ids_;
  std::vector<std::string> names_;
  int others_ = 0;
};

/// Reads one of an answer's two tables. It goes by way of CSV, so that its gaps and marks mean what
/// they do in any matrix.
tsp_input read_table(const json& tables, const std::string& service, const std::string& name,
                     std::string table, tsp::read_options how) {
  require(
      !table.empty() || !tables.contains("distances") || !tables.contains("durations"),
      "it has both distances and durations; say which with --table distances or --table durations");
  if (table.empty()) table = tables.contains("distances") ? "distances" : "durations";
  const json& rows = member(tables, table.c_str());
  require(rows.is_array() && !rows.empty(), "it has no " + table);
  std::stringstream text;
  for (const json& row : rows) {
    require(row.is_array() && row.size() == rows.size(),
            "its " + table + " must be a square table, from each place to each");
    for (const json& cell : row) {
      require(cell.is_number() || cell.is_null(), "its " + table + " must be numbers or null");
      require(cell.is_null() || cell >= 0 || cell == -1 || !how.no_road.empty(),
              "some of its " + table +
                  " are negative; say what that means with --no-road negative or --no-road none");
      text << cell << ';';
    }
    text << '\n';
  }
  how.format = tsp::file_format::matrix;
  how.decimal = tsp::decimal_mark::point;
  how.labels = false;
  tsp_input found = read_text(text, name, how);
  found.description = service + "'s " + table + ": " + found.description;
  return found;
}

tsp_input read_osrm(const json& answer, const std::string& name, const std::string& table,
                    const tsp::read_options& how) {
  const auto code = label_of(member(answer, "code"));
  require(code.empty() || code == "Ok", "the routing service answered " + json(code).dump());
  tsp_input found = read_table(answer, "OSRM", name, table, how);
  if (const auto guessed = member(answer, "fallback_speed_cells").size(); guessed > 0)
    found.description += ", " + std::to_string(guessed) + " of them estimated as the crow flies";
  const auto places_of = [&](const char* key) {
    std::vector<tsp::point> places;
    for (const json& waypoint : member(answer, key))
      places.push_back(place_at(member(waypoint, "location")));
    return places;
  };
  found.places = places_of("sources");
  require(found.places == places_of("destinations") &&
              (found.places.empty() || std::ssize(found.places) == found.problem.cities.size()),
          "its sources and destinations must be the same places, one for each row");
  for (const json& waypoint : member(answer, "sources"))
    found.problem.names.push_back(label_of(member(waypoint, "name")));
  drop_if_blank(found.problem.names);
  for (const tsp::point& place : found.places) found.problem.display.push_back({place.y, place.x});
  return found;
}

tsp_input read_google(const json& answer, const std::string& name, const std::string& table,
                      const tsp::read_options& how) {
  const json& status = member(answer, "status");
  require(status.is_null() || status == "OK", "the routing service answered " + status.dump());
  const json& places = member(answer, "origin_addresses");
  require(places == member(answer, "destination_addresses") &&
              places.size() == member(answer, "rows").size(),
          "its origins and destinations must be the same places, one for each row");
  json tables;
  for (const std::string key : {"distance", "duration"}) {
    json rows;
    for (const json& row : member(answer, "rows")) {
      rows.push_back(json::array());
      for (const json& element : member(row, "elements")) {
        rows.back().push_back(member(member(element, key.c_str()), "value"));
        if (element.contains(key)) tables[key + "s"] = {};
      }
    }
    if (tables.contains(key + "s")) tables[key + "s"] = std::move(rows);
  }
  tsp_input found = read_table(tables, "Google", name, table, how);
  for (const json& place : places) found.problem.names.push_back(label_of(place));
  return found;
}

/// Objects become rows and their keys headings, which then mean what they do in any table. An
/// object within one, such as a "location", adds its own keys.
tsp_input read_stops(const json& stops, const std::string& name, const tsp::read_options& how) {
  constexpr std::size_t most_keys = 200;  // Each takes memory for every stop.
  std::map<std::string, std::vector<std::string>> columns;
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const auto add = [&](const std::string& key, const json& cell) {
      require(columns.size() < most_keys, "its objects have too many different keys");
      columns.try_emplace(key, stops.size()).first->second[i] = label_of(cell);
    };
    for (const auto& [key, value] : stops[i].items()) {
      if (!value.is_object()) add(key, value);
      for (auto part = value.begin(); value.is_object() && part != value.end(); ++part)
        add(key + "." + part.key(), *part);
    }
  }
  std::stringstream text;
  const auto write = [&](const std::string& cell) { text << std::quoted(cell, '"', '"') << '\t'; };
  for (const auto& column : columns) write(column.first);
  for (std::size_t i = 0; i < stops.size(); ++i) {
    text << '\n';
    for (const auto& column : columns) write(column.second[i]);
  }
  tsp_input found = read_text(text, name, how);
  // Keys have no order, so a column that is known only by its place is not known.
  require(found.description.find("with column") == std::string::npos,
          "its objects need keys such as lat and lon, or x and y");
  return found;
}

/// A leg that crosses the antimeridian is cut there.
json lines_through(const std::vector<tsp::point>& stops) {
  json lines = json::array({json::array()});
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const tsp::point& from = stops[i > 0 ? i - 1 : 0];
    const tsp::point& to = stops[i];
    if (std::abs(to.y - from.y) > 180) {
      const double side = std::copysign(180.0, from.y);
      const double span = to.y + 2 * side - from.y;
      const double latitude = span == 0 ? from.x : std::lerp(from.x, to.x, (side - from.y) / span);
      lines.back().push_back({side, latitude});
      lines.push_back(json::array({json::array({-side, latitude})}));
    }
    lines.back().push_back({to.y, to.x});
  }
  return lines;
}

}  // namespace

tsp_input read_json(const std::string& bytes, const std::string& name, const std::string& table,
                    const tsp::read_options& how) {
  return with_json(bytes, name, [&](const json& top) {
    if (top.contains("code") || top.contains("distances") || top.contains("durations"))
      return read_osrm(top, name, table, how);
    if (top.contains("origin_addresses")) return read_google(top, name, table, how);
    if (top.contains("type")) return geojson_reader{}.read(top);
    const auto lists_objects = [](const json& value) {
      return value.is_array() && !value.empty() && std::ranges::all_of(value, &json::is_object);
    };
    if (lists_objects(top)) return read_stops(top, name, how);
    require(std::ranges::count_if(top, lists_objects) == 1,
            "this JSON is not GeoJSON, a table from OSRM or Google, or one array of stops");
    return read_stops(*std::ranges::find_if(top, lists_objects), name, how);
  });
}

void write_geojson(std::ostream& out, const tsp_input& given, std::span<const tsp::city> order) {
  const tsp::problem& problem = given.problem;
  const auto feature = [](const char* type, const json& coordinates, const json& properties) {
    return json{{"type", "Feature"},
                {"geometry", {{"type", type}, {"coordinates", coordinates}}},
                {"properties", properties}};
  };
  json features = json::array({nullptr});
  std::vector<tsp::point> stops;
  for (const tsp::city c : order) {
    const auto i = static_cast<std::size_t>(c);
    stops.push_back({given.places[i].x, std::remainder(given.places[i].y, 360)});
    json properties{{"stop", stops.size()}, {"number", c + 1}};
    if (!problem.ids.empty()) properties["id"] = problem.ids[i];
    if (!problem.names.empty()) properties["name"] = problem.names[i];
    features.push_back(feature("Point", {stops.back().y, stops.back().x}, properties));
  }
  if (!problem.open || stops.size() == 1) stops.push_back(stops.front());
  const json lines = lines_through(stops);
  const json properties{
      {"name", problem.name},
      {"length", static_cast<double>(problem.length_of(order)) * problem.cities.unit()}};
  features[0] = lines.size() == 1 ? feature("LineString", lines[0], properties)
                                  : feature("MultiLineString", lines, properties);
  out << json{{"type", "FeatureCollection"}, {"features", features}}.dump(
             -1, ' ', false, json::error_handler_t::replace)
      << '\n';
}

}  // namespace examples
