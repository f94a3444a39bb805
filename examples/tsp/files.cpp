#include "tsp/files.hpp"

#include <anneal/tsp/read.hpp>

#include <sstream>

#include "common/files.hpp"
#include "world.hpp"

namespace examples {

namespace tsp = anneal::tsp;

tsp::problem load_problem(const std::string& path, const tsp::read_options& how) {
  auto found = read_file(path, [&](std::istream& in, const std::string& name) {
    return tsp::read_problem(in, name, how);
  });
  if (found.name.empty())
    found.name = path == "-" ? "input" : std::filesystem::path{path}.stem().string();
  return found;
}

tsp::problem world_problem() {
  std::istringstream in{world_tsp};
  return tsp::read_problem(in);
}

std::vector<tsp::city> load_tour(const std::string& path, tsp::city size) {
  return read_file(path, [&](std::istream& in, const std::string& name) {
    return tsp::read_tour(in, size, name);
  });
}

}  // namespace examples
