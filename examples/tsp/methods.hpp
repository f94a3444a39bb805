#pragma once

#include <anneal/options.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/solver_options.hpp>

#include <string>
#include <vector>

namespace examples {

inline constexpr const char* default_tsp_method = "anneal";

/// The names that `anneal-tsp --method` takes.
std::vector<std::string> tsp_methods();

/// Solves within `limits`, whose time includes the set-up; without a budget a method picks its own.
/// What the method cannot honour it refuses by name. One that anneals fills `trace`.
anneal::tsp::solution solve_by(const std::string& method, const anneal::tsp::problem& given,
                               const anneal::options& limits,
                               const anneal::tsp::solver_options& how = {},
                               anneal::trace* trace = nullptr);

/// The Held-Karp bound.
double bound_of(const anneal::tsp::problem& given, const anneal::options& limits);

}  // namespace examples
