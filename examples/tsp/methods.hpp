#pragma once

#include <anneal/options.hpp>
#include <anneal/tsp/instance.hpp>
#include <anneal/tsp/solver_options.hpp>

#include <functional>
#include <map>
#include <string>

namespace examples {

struct tsp_method {
  /// Solves within the limits, whose time includes the set-up. Without a budget it picks its own.
  std::function<anneal::tsp::solution(const anneal::tsp::instance&, const anneal::options&,
                                      const anneal::tsp::solver_options&)>
      solve;
  bool anneals = true;  ///< The baselines run one chain and keep no checkpoint.

  anneal::tsp::solution operator()(const anneal::tsp::instance& cities,
                                   const anneal::options& limits) const {
    return solve(cities, limits, {});
  }
};

inline constexpr const char* default_tsp_method = "anneal";

/// The methods of `anneal-tsp --method`, by name.
const std::map<std::string, tsp_method>& tsp_methods();

}  // namespace examples
