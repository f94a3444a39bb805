#include "tsp/files.hpp"

#include <anneal/tsp/read.hpp>

#include <cmath>
#include <sstream>

#include "common/files.hpp"
#include "world.hpp"

namespace examples {

namespace tsp = anneal::tsp;

tsp_input read_text(std::istream& in, const std::string& name, tsp::read_options how) {
  std::string description;
  how.description = &description;
  tsp_input found{tsp::read_problem(in, name, how), {}};
  found.description = std::move(description);
  const tsp::instance& cities = found.problem.cities;
  if (!is_spherical(cities.metric())) return found;
  const auto degrees = [&](double angle) {
    return cities.metric() == tsp::metric::geo
               ? std::trunc(angle) + (angle - std::trunc(angle)) / 0.6
               : angle;
  };
  for (const tsp::point& p : cities.points()) found.places.push_back({degrees(p.x), degrees(p.y)});
  return found;
}

tsp_input read_input(std::istream& in, const std::string& name, const tsp::read_options& how,
                     const std::string& table) {
  return read_either(
      in, [&](const std::string& bytes) { return read_json(bytes, name, table, how); },
      [&](std::istream& text) { return read_text(text, name, how); });
}

tsp_input load_input(const std::string& path, const tsp::read_options& how,
                     const std::string& table) {
  auto found = read_file(path, [&](std::istream& in, const std::string& name) {
    return read_input(in, name, how, table);
  });
  std::filesystem::path file{path == "-" ? "input" : path};
  if (file.extension() == ".gz") file = file.stem();
  if (found.problem.name.empty()) found.problem.name = file.stem().string();
  return found;
}

tsp_input world_input() {
  std::istringstream in{world_tsp};
  return read_text(in, "world", {});
}

std::vector<tsp::city> load_tour(const std::string& path, tsp::city size) {
  return read_file(path, [&](std::istream& in, const std::string& name) {
    return tsp::read_tour(in, size, name);
  });
}

}  // namespace examples
