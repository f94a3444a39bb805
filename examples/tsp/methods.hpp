#pragma once

#include <anneal/options.hpp>
#include <anneal/result.hpp>
#include <anneal/tsp/instance.hpp>

#include <map>
#include <string>
#include <vector>

namespace examples {

using tsp_result = anneal::result<std::vector<anneal::tsp::city>, anneal::tsp::length>;

/// Solves within `limits`, whose time includes the set-up. Without a budget it picks its own.
using tsp_method = tsp_result (*)(const anneal::tsp::instance&, anneal::options limits);

/// The methods of `anneal-tsp --method`, by name.
const std::map<std::string, tsp_method>& tsp_methods();

}  // namespace examples
