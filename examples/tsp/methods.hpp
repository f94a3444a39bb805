#pragma once

#include <anneal/options.hpp>
#include <anneal/result.hpp>
#include <anneal/tsp/instance.hpp>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace examples {

using tsp_result = anneal::result<std::vector<anneal::tsp::city>, anneal::tsp::length>;

/// Solves within `limits`, whose time includes the set-up. Without a budget it picks its own.
using tsp_method =
    std::function<tsp_result(const anneal::tsp::instance&, const anneal::options& limits)>;

inline constexpr const char* default_tsp_method = "anneal";

/// The methods of `anneal-tsp --method`, by name.
const std::map<std::string, tsp_method>& tsp_methods();

}  // namespace examples
