#pragma once

#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read_options.hpp>

#include <span>
#include <string>
#include <vector>

#include "tsp/json.hpp"

namespace examples {

/// Any of the forms that the library reads.
tsp_input read_text(std::istream& in, const std::string& name, anneal::tsp::read_options how);

/// Those, or JSON.
tsp_input read_input(std::istream& in, const std::string& name,
                     const anneal::tsp::read_options& how = {}, const std::string& table = {});

/// Reads a file, or for "-" standard input. A problem without a name gets the file's.
tsp_input load_input(const std::string& path, const anneal::tsp::read_options& how = {},
                     const std::string& table = {});

/// The principal cities of the world's time zones.
tsp_input world_input();

std::vector<anneal::tsp::city> load_tour(const std::string& path, anneal::tsp::city size);

/// Where to draw each city, x to the right and y upwards. Empty if the problem does not say.
std::vector<anneal::tsp::point> map_of(const anneal::tsp::problem& given);

/// A picture of the route through `order`.
std::string route_svg(const anneal::tsp::problem& given, std::span<const anneal::tsp::city> order,
                      const std::string& caption);

}  // namespace examples
