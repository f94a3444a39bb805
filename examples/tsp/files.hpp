#pragma once

#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read_options.hpp>

#include <span>
#include <string>
#include <vector>

namespace examples {

/// Reads a file, or for "-" standard input. A problem without a name gets the file's.
anneal::tsp::problem load_problem(const std::string& path,
                                  const anneal::tsp::read_options& how = {});

/// The principal cities of the world's time zones.
anneal::tsp::problem world_problem();

std::vector<anneal::tsp::city> load_tour(const std::string& path, anneal::tsp::city size);

/// Where to draw each city, x to the right and y upwards. Empty if the problem does not say.
std::vector<anneal::tsp::point> map_of(const anneal::tsp::problem& given);

/// A picture of the route through `order`.
std::string route_svg(const anneal::tsp::problem& given, std::span<const anneal::tsp::city> order,
                      const std::string& caption);

}  // namespace examples
